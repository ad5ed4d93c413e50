cli_libraries = []
cli_missing = []
foreach name : ['cairo-svg', 'exiv2', 'gio-2.0', 'json-glib-1.0', 'zlib']
  library = dependency(name, required: get_option('cli'), include_type: 'system')
  cli_libraries += library
  cli_missing += library.found() ? [] : [name]
endforeach
have_cli = cli_missing.length() == 0
if not have_cli
  reason = get_option('cli').disabled() ? 'turned off' : 'needs ' + ', '.join(cli_missing)
  summary('phasor command', [false, reason], section: 'Parts', bool_yn: true, list_sep: ', ')
  subdir_done()
endif
summary('phasor command', true, section: 'Parts', bool_yn: true)

cli_library = static_library('cli',
  'batch.cc',
  'blur.cc',
  'command.cc',
  'design.cc',
  'design_report.cc',
  'interruption.cc',
  'messages.cc',
  'picture/complaints.cc',
  'picture/container.cc',
  'picture/encoding.cc',
  'picture/file_format.cc',
  'picture/load.cc',
  'picture/metadata.cc',
  'picture/orientation.cc',
  'picture/save.cc',
  'plot.cc',
  'replacement.cc',
  'setting_options.cc',
  'supervisor.cc',
  'terminal.cc',
  'worker.cc',
  dependencies: [cli_libraries, buffers_dep],
)
cli_dep = declare_dependency(link_with: cli_library, dependencies: [cli_libraries, buffers_dep])

phasor_command = executable('phasor', 'main.cc', dependencies: cli_dep, install: true)
