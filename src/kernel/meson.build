kernel_lib = static_library('kernel',
  'aperture.cc', 'design.cc', 'discs.cc', 'kernel.cc', 'minimax.cc', 'number.cc', 'outline.cc',
  'profile.cc', 'refusal.cc', 'table.cc', 'taps.cc', 'text.cc',
  cpp_args: [
    '-DEIGEN_NO_DEBUG',
    # Lets plain loops with a root or a comparison vectorise. No result changes.
    cpp.get_supported_arguments('-fno-trapping-math', '-fno-math-errno'),
  ],
  dependencies: eigen,
  include_directories: includes,
  gnu_symbol_visibility: 'inlineshidden',
)
kernel_dep = declare_dependency(link_with: kernel_lib, include_directories: includes)
