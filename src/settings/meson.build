settings_libraries = [base_dep, image_dep, kernel_dep]
settings_dep = declare_dependency(
  link_with: static_library('settings',
    'declarations.cc', 'preset_format.cc', 'presets.cc', 'settings.cc',
    dependencies: settings_libraries,
    gnu_symbol_visibility: 'inlineshidden',
  ),
  dependencies: settings_libraries,
)
