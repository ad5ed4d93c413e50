if not have_cli or not meson.can_run_host_binaries()
  subdir_done()
endif

# These run the real command, and make and read its files with other programs. They also need
# ImageMagick's OpenEXR coder and Ghostscript's ICC profiles.
cli_tools = [
  find_program('python3', required: get_option('tests')),
  find_program('convert', required: get_option('tests')),
  find_program('exiftool', required: get_option('tests')),
  find_program('gegl', required: get_option('tests')),
]
foreach tool : cli_tools
  if not tool.found()
    summary('tests of the command', [false, 'needs python3, ImageMagick, exiftool and gegl'],
            section: 'Parts', bool_yn: true, list_sep: ', ')
    subdir_done()
  endif
endforeach

cli_env = test_env
cli_env.set('PHASOR', phasor_command.full_path())
cli_env.set('PHASOR_MANUAL', manual_page.full_path())
cli_env.set('PHASOR_SANITIZERS', get_option('b_sanitize'))

foreach name : ['blur', 'design', 'examples', 'failures', 'formats']
  test('cli ' + name, cli_tools[0],
    args: ['-B', '-m', 'unittest', name + '_test'],
    workdir: meson.current_source_dir(),
    env: cli_env,
    depends: [phasor_command, phasor_module, manual_page],
    suite: 'cli',
    timeout: 1200,
  )
endforeach
