settings_dep = declare_dependency(
  link_with: static_library('settings',
    'blur.cc',
    'declarations.cc',
    'depth.cc',
    'lens.cc',
    'preset_format.cc',
    'presets.cc',
    'settings.cc',
    dependencies: [base_dep, engine_dep],
    gnu_symbol_visibility: 'inlineshidden',
  ),
  dependencies: [base_dep, engine_dep],
)
