fixtures_argument = '-DPHASOR_FIXTURES="@0@"'.format(meson.project_source_root() / 'tests/fixtures')

test('settings',
  executable('settings_test',
    'presets_test.cc', 'settings_test.cc',
    cpp_args: fixtures_argument,
    dependencies: [gtest, gtest_main, settings_dep],
    override_options: test_options,
  ),
  timeout: 300,
)
