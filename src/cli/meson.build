cli_libraries = []
cli_missing = files_missing
foreach name : ['cairo-svg', 'json-glib-1.0']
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

cli_dependencies = [cli_libraries, estimates_dep, file_providers_dep]
cli_dep = declare_dependency(
  link_with: static_library('cli',
    'batch/batch.cc',
    'batch/interruption.cc',
    'batch/job.cc',
    'batch/map_folder.cc',
    'batch/replacement.cc',
    'batch/streams.cc',
    'batch/strips.cc',
    'batch/threads.cc',
    'blur.cc',
    'command.cc',
    'depth.cc',
    'design/design.cc',
    'design/plot.cc',
    'design/report.cc',
    'dithering.cc',
    'gain_maps.cc',
    'messages.cc',
    'models.cc',
    'scene.cc',
    'setting_options.cc',
    'terminal.cc',
    dependencies: cli_dependencies,
  ),
  dependencies: cli_dependencies,
)

phasor_command = executable('phasor', 'main.cc', dependencies: cli_dep, install: true)
