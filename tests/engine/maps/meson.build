test('maps',
  executable('maps_test', 'encoding_test.cc', 'refine_test.cc',
    dependencies: [gtest, gtest_main, support_dep],
    override_options: test_options,
  ),
  timeout: 900,
)
