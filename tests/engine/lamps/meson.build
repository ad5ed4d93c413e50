test('lamps',
  executable('lamps_test', 'grain_test.cc', 'lamps_test.cc', 'reference.cc',
    dependencies: [gtest, gtest_main, rapidcheck, support_dep],
    override_options: test_options,
  ),
  env: seeded_env,
  timeout: 1800,
)
