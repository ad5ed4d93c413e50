benchmark('lamps',
  executable('lamps_bench', 'lamps_bench.cc', dependencies: graph_timing_dep),
  env: test_env,
  depends: phasor_module,
  timeout: 0,
)

libvips = dependency('vips', required: false, include_type: 'system')
if libvips.found()
  # It needs a folder of HDR pictures: meson test --benchmark truth --test-args FOLDER
  benchmark('truth',
    executable('truth_bench', 'truth_bench.cc', dependencies: [libvips, support_dep]),
    env: test_env,
    depends: phasor_module,
    timeout: 0,
  )
endif
