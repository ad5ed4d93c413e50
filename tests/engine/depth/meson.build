test('depth',
  executable('depth_test', 'depth_test.cc', 'reference.cc', 'reference_test.cc',
    dependencies: [gtest, gtest_main, rapidcheck, support_dep],
    override_options: test_options,
  ),
  env: seeded_env,
  timeout: 1800,
)
