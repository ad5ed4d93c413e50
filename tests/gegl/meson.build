gegl_test_main = files('main.cc')

test('gegl',
  executable('gegl_test',
    gegl_test_main,
    'aperture_test.cc',
    'buffer_blur_test.cc',
    'format_test.cc',
    'interface_test.cc',
    'operation_test.cc',
    'properties_test.cc',
    'stored_test.cc',
    cpp_args: fixtures_argument,
    dependencies: [gtest, support_dep],
  ),
  env: test_env,
  depends: phasor_module,
  timeout: 1800,
)
