# Each GIMP that was found, by its major version.
plugin_hosts = {}

# libgimpui-2.0 would bring GTK 2 with it.
libgimps = {'2': 'gimp-2.0', '3': 'gimpui-3.0'}
plugin_sources = files(
  'apply.cc',
  'ask.cc',
  'color.cc',
  'depth_maps.cc',
  'drawable.cc',
  'earlier.cc',
  'edits.cc',
  'file_depth.cc',
  'last_values.cc',
  'merge.cc',
  'new_layer.cc',
  'originals.cc',
  'procedures.cc',
  'run.cc',
  'target.cc',
  'ways.cc',
)
adapter_sources = {
  '2': files('gimp2/adapter.cc', 'gimp2/effects.cc'),
  '3': files('gimp3/adapter.cc', 'gimp3/effects.cc', 'gimp3/projections.cc'),
}

gimp_config_dir = get_option('gimp_config_dir')
if get_option('scope') == 'user' and gimp_config_dir == '' and gtk.found()
  # With the prefix that XDG gives a user, the configuration is in the folder beside it.
  if not get_option('prefix').endswith('/.local')
    error('Set the option gimp_config_dir to the folder that holds GIMP\'s profiles')
  endif
  gimp_config_dir = import('fs').parent(get_option('prefix')) / '.config' / 'GIMP'
endif

# Named before libgimp's libraries, or the linker takes parts of it from those and depends on them.
own_cpp_library = get_option('portable') ? cpp.find_library('stdc++', static: true) : []

foreach major, package : libgimps
  libgimp = dependency(package, version: '>= 2.10', include_type: 'system',
                       required: get_option('gimp').disabled() ? get_option('gimp') : false)
  found = libgimp.found() and gtk.found()
  summary('plug-in for GIMP @0@ (needs @1@)'.format(major, package), found,
          section: 'Parts', bool_yn: true)
  if not found
    continue
  endif

  if get_option('scope') == 'bundle'
    plug_ins_dir = get_option('prefix') / 'gimp-@0@'.format(major)
  elif get_option('scope') == 'user'
    version = libgimp.version().split('.')
    plug_ins_dir = gimp_config_dir / '@0@.@1@'.format(version[0], version[1]) / 'plug-ins'
  else
    plug_ins_dir = dependency('gimp-@0@.0'.format(major)).get_variable('gimplibdir') / 'plug-ins'
  endif

  # All but main(), which the tests and the benchmark have their own of.
  plugin_libraries = [own_cpp_library, photo_files_dep, libgimp, ui_dep]
  plugin_dep = declare_dependency(
    link_with: static_library('plugin' + major,
      plugin_sources, adapter_sources[major],
      dependencies: plugin_libraries,
    ),
    dependencies: plugin_libraries,
  )
  # GIMP wants a plug-in in a folder of its own name.
  plugin_options = {
    'dependencies': plugin_dep,
    'install': true,
    'install_dir': plug_ins_dir / 'phasor-bokeh',
    'win_subsystem': 'windows',
  }
  subdir('gimp' + major)
  plugin_hosts += {major: {'plugin': plugin, 'dependency': plugin_dep, 'version': libgimp.version()}}
endforeach

if get_option('gimp').enabled() and plugin_hosts.keys().length() == 0
  error('The option gimp is enabled, but neither gimp-2.0 nor gimpui-3.0 was found')
endif
