test('matte',
  executable('matte_test', 'jumps_test.cc', 'pairs_test.cc', 'unmix_test.cc',
    dependencies: [gtest, gtest_main, rapidcheck, support_dep],
    override_options: test_options,
  ),
  env: seeded_env,
  timeout: 900,
)
