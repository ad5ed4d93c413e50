if get_option('scope') == 'user'
  gegl_plugin_dir = get_option('prefix') / get_option('datadir') / 'gegl-0.4/plug-ins'
else
  gegl_plugin_dir = gegl.get_variable('pluginsdir')
endif

# Hidden visibility does not cover the standard library's templates; a version script does. GEGL
# unloads a module between uses, but the enumerations that this one registers must outlive that.
exports = meson.current_source_dir() / 'exports.map'
phasor_module = shared_module('phasor',
  'bokeh.cc',
  'buffers.cc',
  'depth_of_field.cc',
  'module.cc',
  'operation.cc',
  'properties.cc',
  'regions.cc',
  'state.cc',
  name_prefix: '',
  dependencies: [engine_dep, gegl, intl],
  gnu_symbol_visibility: 'inlineshidden',
  link_args: cpp.get_supported_link_arguments('-Wl,--version-script=' + exports, '-Wl,-z,nodelete'),
  link_depends: exports,
  install: true,
  install_dir: gegl_plugin_dir,
)
