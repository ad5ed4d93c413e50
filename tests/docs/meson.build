if have_cli and find_program('convert', required: get_option('tests')).found()
  test('examples in the manual', preloaded,
    args: [files('run-examples'), phasor_scene, phasor_command,
           files('../../docs/depth-of-field.md', '../../docs/scripting.md')],
    env: test_env,
    depends: phasor_module,
    timeout: 1200,
  )
endif
