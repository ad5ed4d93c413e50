subdir('depth')

if have_files
  test('files',
    executable('files_test', 'header_fuzzer.cc', 'header_test.cc', 'raster_test.cc', 'samples_test.cc',
      dependencies: [files_dep, gtest, gtest_main, rapidcheck],
    ),
    env: seeded_env,
    timeout: 600,
  )
endif
