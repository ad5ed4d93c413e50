engine_sources = []
# Highway has each of these include itself once for each instruction set, so a unity build cannot
# join them.
vector_sources = files('simd/instruction_set.cc')
subdir('convolution')
subdir('lens')
subdir('depth')
subdir('maps')
subdir('refine')
subdir('matte')
subdir('brush')
subdir('focus')
subdir('lamps')
subdir('grain')

# Every ARM64 has NEON, so there is nothing to choose at run time. Highway's NEON includes AES, and
# GCC cannot inline it into a struct's implicit constructor unless all the code may use AES. None
# does, so the result also runs on processors without it.
arm64_arguments = []
if host_machine.cpu_family() == 'aarch64'
  arm64_arguments += '-DHWY_COMPILE_ONLY_STATIC'
  arm64_arguments += cpp.get_id() == 'gcc' ? ['-march=armv8-a+crypto'] : []
endif

# The passes keep arrays of vectors in registers, which takes vectors of a known size.
unused_targets = ['SVE', 'SVE2', 'SVE_256', 'SVE2_128', 'RVV']
# For floats, these add nothing to SSE2 and AVX3 but their time to compile.
if highway.version().version_compare('>= 1.0.5')
  unused_targets += ['SSSE3', 'AVX3_ZEN4', 'AVX3_SPR']
elif get_option('b_sanitize') != 'none'
  unused_targets += 'SSSE3'  # SSE4 has vectors of the same size.
endif

engine_libraries = [highway, image_dep, kernel_dep]
engine_options = {
  'cpp_args': [
    arm64_arguments,
    '-DHWY_DISABLED_TARGETS=(HWY_@0@)'.format('|HWY_'.join(unused_targets)),
    # Lets plain loops with a division or a comparison vectorise. No result changes.
    cpp.get_supported_arguments('-fno-trapping-math', '-fno-math-errno'),
  ],
  'dependencies': engine_libraries,
  'gnu_symbol_visibility': 'inlineshidden',
}
vector_lib = static_library('vector', vector_sources, override_options: 'unity=off',
                            kwargs: engine_options)
engine_dep = declare_dependency(
  link_with: static_library('engine', engine_sources, link_whole: vector_lib, kwargs: engine_options),
  dependencies: engine_libraries,
)
