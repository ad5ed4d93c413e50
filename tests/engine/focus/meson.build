test('focus',
  executable('focus_test', 'subject_test.cc',
    dependencies: [gtest, gtest_main, rapidcheck, support_dep],
    override_options: test_options,
  ),
  env: seeded_env,
  timeout: 600,
)
