test('maps',
  executable('maps_test', 'encoding_test.cc', 'refine_test.cc',
    dependencies: [gtest, gtest_main, support_dep],
  ),
  timeout: 900,
)
