settings_library = static_library('settings',
  'error.cc',
  'operations.cc',
  'preset_format.cc',
  'presets.cc',
  'render.cc',
  'settings.cc',
  '../gegl/properties.cc',
  cpp_args: '-DPHASOR_SYSTEM_GEGL_DIR="@0@"'.format(gegl.get_variable('pluginsdir')),
  include_directories: includes,
  dependencies: [gegl, intl, kernel_dep],
)

settings_dep = declare_dependency(
  link_with: settings_library,
  include_directories: includes,
  dependencies: [gegl, intl, kernel_dep],
)
