test('kernel',
  executable('kernel_test',
    'design_test.cc', 'kernel_test.cc', 'text_fuzzer.cc', 'text_test.cc',
    'outline_test.cc',
    dependencies: [gtest, gtest_main, kernel_dep, rapidcheck],
  ),
  env: seeded_env,
  timeout: 900,
)
