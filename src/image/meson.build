image_dep = declare_dependency(
  link_with: static_library('image',
    'blocks.cc', 'geometry.cc', 'padding.cc', 'plane.cc', 'workers.cc',
    include_directories: includes,
    dependencies: threads,
    gnu_symbol_visibility: 'inlineshidden',
  ),
  include_directories: includes,
  dependencies: threads,
)
