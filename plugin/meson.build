# Each GIMP that was found, by its major version.
plugin_hosts = {}

# libgimpui-2.0 would bring GTK 2 with it.
libgimps = {'2': 'gimp-2.0', '3': 'gimpui-3.0'}
plugin_color = files('color.cc')
plugin_sources = plugin_color + files('apply.cc', 'last_values.cc', 'procedure.cc', 'target.cc')

foreach major, package : libgimps
  libgimp = dependency(package, version: '>= 2.10', include_type: 'system',
                       required: get_option('gimp').disabled() ? get_option('gimp') : false)
  found = libgimp.found() and gtk.found()
  summary('plug-in for GIMP @0@ (needs @1@)'.format(major, package), found,
          section: 'Parts', bool_yn: true)
  if not found
    continue
  endif

  if get_option('scope') == 'user'
    config_home = run_command('sh', '-c', 'printf %s "${XDG_CONFIG_HOME:-$HOME/.config}"', check: true)
    version = libgimp.version().split('.')
    gimp_dir = config_home.stdout() / 'GIMP' / '@0@.@1@'.format(version[0], version[1])
  else
    gimp_dir = dependency('gimp-@0@.0'.format(major)).get_variable('gimplibdir')
  endif
  # GIMP wants a plug-in in a folder of its own name.
  plugin_options = {
    'dependencies': [libgimp, ui_dep],
    'install': true,
    'install_dir': gimp_dir / 'plug-ins' / 'phasor-bokeh',
  }
  subdir('gimp' + major)
  plugin_hosts += {major: {'plugin': plugin, 'libgimp': libgimp, 'version': libgimp.version()}}
endforeach

if get_option('gimp').enabled() and plugin_hosts.keys().length() == 0
  error('The option gimp is enabled, but neither gimp-2.0 nor gimpui-3.0 was found')
endif
