gegl_test_main = files('main.cc')

test('settings',
  executable('settings_test',
    gegl_test_main, 'presets_test.cc', 'render_test.cc', 'settings_test.cc',
    cpp_args: '-DPHASOR_FIXTURES="@0@"'.format(meson.project_source_root() / 'tests/fixtures'),
    dependencies: [gtest, settings_dep],
  ),
  env: test_env,
  depends: phasor_module,
)
