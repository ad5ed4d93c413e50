gegl_test_main = files('main.cc')
fixtures_argument = '-DPHASOR_FIXTURES="@0@"'.format(meson.project_source_root() / 'tests/fixtures')

test('settings',
  executable('settings_test',
    gegl_test_main, 'operations_test.cc', 'presets_test.cc', 'render_test.cc', 'settings_test.cc',
    cpp_args: fixtures_argument,
    dependencies: [gtest, settings_dep],
  ),
  env: test_env,
  depends: phasor_module,
)
