base_dep = declare_dependency(
  link_with: static_library('base', 'message.cc',
    include_directories: includes,
    dependencies: glib,
    gnu_symbol_visibility: 'inlineshidden',
  ),
  include_directories: includes,
  dependencies: [glib, intl],
)
