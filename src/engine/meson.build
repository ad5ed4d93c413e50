engine_sources = []
subdir('depth')
subdir('grain')
subdir('lamps')
subdir('maps')

# Every ARM64 has NEON, so there is nothing to choose at run time. Highway's NEON includes AES, and
# GCC cannot inline it into a struct's implicit constructor unless all the code may use AES. None
# does, so the result also runs on processors without it.
arm64_arguments = []
if host_machine.cpu_family() == 'aarch64'
  arm64_arguments += '-DHWY_COMPILE_ONLY_STATIC'
  arm64_arguments += cpp.get_id() == 'gcc' ? ['-march=armv8-a+crypto'] : []
endif

engine_lib = static_library('engine',
  engine_sources,
  'blocks.cc',
  'bokeh.cc',
  'cat_eye.cc',
  'convolution.cc',
  'convolve.cc',
  'fft_plan.cc',
  'fourier.cc',
  'geometry.cc',
  'grid.cc',
  'instruction_set.cc',
  'lens.cc',
  'light.cc',
  'padding.cc',
  'pixels.cc',
  'plane.cc',
  'plane_blur.cc',
  'resample.cc',
  'tints.cc',
  'workers.cc',
  cpp_args: [
    arm64_arguments,
    # The passes keep arrays of vectors in registers, which takes vectors of a known size.
    '-DHWY_DISABLED_TARGETS=(HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV)',
    # Lets plain loops with a division or a comparison vectorise. No result changes.
    cpp.get_supported_arguments('-fno-trapping-math', '-fno-math-errno'),
  ],
  dependencies: [highway, kernel_dep, threads],
  gnu_symbol_visibility: 'inlineshidden',
)
engine_dep = declare_dependency(link_with: engine_lib, dependencies: [highway, kernel_dep, threads])
