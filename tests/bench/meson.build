google_benchmark = dependency('benchmark', required: false, include_type: 'system')
summary('benchmarks', google_benchmark.found(), section: 'Parts', bool_yn: true)
if not google_benchmark.found()
  subdir_done()
endif

tables_dep = declare_dependency(
  link_with: static_library('tables', 'tables.cc',
    include_directories: includes,
    dependencies: google_benchmark,
  ),
  dependencies: google_benchmark,
)

graph_timing_dep = declare_dependency(
  link_with: static_library('graph_timing', 'graph_timing.cc',
    dependencies: [tables_dep, support_dep],
  ),
  dependencies: [tables_dep, support_dep],
)

# Debian ships OpenCV's pkg-config file only with all of OpenCV, so look for the one module too.
opencv = dependency('opencv4', required: false, include_type: 'system')
if not opencv.found() and import('fs').exists('/usr/include/opencv4/opencv2/imgproc.hpp')
  opencv = declare_dependency(
    compile_args: ['-isystem', '/usr/include/opencv4'],
    dependencies: [cpp.find_library('opencv_core'), cpp.find_library('opencv_imgproc')],
  )
endif

benchmark('speed',
  executable('speed_bench', 'speed_bench.cc',
    cpp_args: opencv.found() ? ['-DPHASOR_HAVE_OPENCV'] : [],
    dependencies: [graph_timing_dep, opencv],
  ),
  env: test_env,
  depends: phasor_module,
  timeout: 0,
)

benchmark('memory',
  executable('memory_bench', 'memory_bench.cc', dependencies: support_dep),
  timeout: 0,
)

benchmark('cancel',
  executable('cancel_bench', 'cancel_bench.cc', dependencies: support_dep),
  timeout: 0,
)

if gtk.found()
  benchmark('preview',
    executable('preview_bench', 'preview_bench.cc',
      dependencies: [tables_dep, scene_dep, ui_dep],
    ),
    env: test_env,
    depends: phasor_module,
    timeout: 0,
  )
  benchmark('sketch',
    executable('sketch_bench', 'sketch_bench.cc', dependencies: [scene_dep, ui_dep]),
    env: test_env,
    timeout: 0,
  )
endif

subdir('command')
subdir('depth')
subdir('focus')
subdir('gimp')
subdir('lamps')
subdir('matte')
