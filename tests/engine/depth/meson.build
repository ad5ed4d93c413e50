test('depth',
  executable('depth_test', 'depth_test.cc',
    dependencies: [gtest, gtest_main, rapidcheck, support_dep],
  ),
  env: seeded_env,
  timeout: 1800,
)
