test('engine',
  executable('engine_test',
    'dither_test.cc', 'geometry_test.cc', 'pixels_test.cc', 'spot_test.cc', 'reference_test.cc',
    'aperture_test.cc', 'brush_test.cc', 'instruction_set_test.cc', 'route_test.cc',
    dependencies: [gtest, gtest_main, rapidcheck, support_dep],
    override_options: test_options,
  ),
  env: seeded_env,
  timeout: 1800,
)

subdir('depth')
subdir('focus')
subdir('lamps')
subdir('maps')
subdir('matte')
