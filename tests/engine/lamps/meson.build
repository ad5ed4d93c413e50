test('lamps',
  executable('lamps_test', 'grain_test.cc', 'lamps_test.cc', 'reference.cc', 'survey_test.cc',
    dependencies: [gtest, gtest_main, rapidcheck, support_dep],
    override_options: test_options,
  ),
  env: seeded_env,
  timeout: 1800,
)
