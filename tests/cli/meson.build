if not have_cli or not meson.can_run_host_binaries()
  subdir_done()
endif

# These run the real command, and make and read its files with other programs. They also need
# ImageMagick's OpenEXR coder and Ghostscript's ICC profiles.
cli_tools = []
foreach name : ['python3', 'convert', 'exiftool', 'gegl', 'vips', 'heif-enc', 'cjxl', 'djxl',
                'exrheader', 'exrmaketiled', 'exrmultipart', 'avifenc', 'tiffcp', 'tiffset',
                'localedef']
  tool = find_program(name, required: get_option('tests'))
  if not tool.found()
    summary('tests of the command', [false, 'needs ' + name],
            section: 'Parts', bool_yn: true, list_sep: ', ')
    subdir_done()
  endif
  cli_tools += tool
endforeach

cli_env = test_env
cli_env.set('PHASOR', phasor_command.full_path())
cli_env.set('PHASOR_MANUAL', manual_page.full_path())
cli_env.set('PHASOR_STAND_INS', write_stand_ins.full_path())
cli_env.set('PHASOR_OLD_RUNTIME', old_runtime.full_path())
cli_env.set('PHASOR_SANITIZERS', get_option('b_sanitize'))

foreach name : ['batch', 'blur', 'depth', 'design', 'dither', 'estimate', 'examples', 'exr',
                'failures', 'formats', 'gain_map', 'kinds', 'loss', 'matte', 'memory', 'models']
  test('cli ' + name, cli_tools[0],
    args: ['-B', '-m', 'unittest', name + '_test'],
    workdir: meson.current_source_dir(),
    env: cli_env,
    depends: [phasor_command, phasor_module, manual_page, write_stand_ins, old_runtime],
    suite: name in ['batch', 'depth', 'estimate'] ? ['cli', 'threads'] : 'cli',
    timeout: 1200,
  )
endforeach
