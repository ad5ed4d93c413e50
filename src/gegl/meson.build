# What the module shares with programs that blur GEGL's buffers themselves.
buffers_dep = declare_dependency(
  link_with: static_library('buffers', 'buffers.cc', 'ditherer.cc', 'names.cc', 'properties.cc',
    dependencies: [gegl, pipeline_dep],
    gnu_symbol_visibility: 'inlineshidden',
  ),
  dependencies: [gegl, pipeline_dep],
)

if get_option('scope') == 'user'
  gegl_plugin_dir = get_option('prefix') / get_option('datadir') / 'gegl-0.4/plug-ins'
elif get_option('scope') == 'bundle'
  gegl_plugin_dir = get_option('prefix') / 'module'
else
  gegl_plugin_dir = gegl.get_variable('pluginsdir')
endif

# Hidden visibility does not cover the standard library's templates; a version script does. GEGL
# unloads a module between uses, but the enumerations that this one registers must outlive that.
exports = meson.current_source_dir() / 'exports.map'
phasor_module = shared_module('phasor',
  'depth_of_field.cc',
  'filters.cc',
  'frame.cc',
  'module.cc',
  'operation.cc',
  'state.cc',
  name_prefix: '',
  name_suffix: host_machine.system() == 'darwin' ? 'dylib' : [],
  dependencies: buffers_dep,
  gnu_symbol_visibility: 'inlineshidden',
  link_args: cpp.get_supported_link_arguments('-Wl,--version-script=' + exports, '-Wl,-z,nodelete'),
  link_depends: exports,
  install: true,
  install_dir: gegl_plugin_dir,
)
