test('gegl',
  executable('gegl_test',
    gegl_test_main, 'aperture_test.cc', 'format_test.cc', 'interface_test.cc', 'operation_test.cc',
    dependencies: [gtest, support_dep],
  ),
  env: test_env,
  depends: phasor_module,
  timeout: 1800,
)
