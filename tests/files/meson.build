subdir('depth')

if have_files
  test('files',
    executable('files_test', 'header_test.cc', 'raster_test.cc', 'samples_test.cc',
      dependencies: [fuzz_target_deps['headers'], gtest, gtest_main, rapidcheck],
      override_options: test_options,
    ),
    env: seeded_env,
    timeout: 600,
  )
endif
