if not have_all_photo_formats
  subdir_done()
endif

# Files with depth inside, for any test that needs one.
photos_dep = declare_dependency(
  link_with: static_library('photos', 'photos.cc', dependencies: photo_files_libraries,
                            override_options: test_options),
  dependencies: photo_files_dep,
)

executable('fuzz_seeds', 'fuzz_seeds.cc', dependencies: photos_dep, override_options: test_options)

if have_files
  test('files',
    executable('files_test',
      'embedded_test.cc', 'raster_test.cc', 'readers_test.cc', 'samples_test.cc', 'xmp_test.cc',
      dependencies: [fuzz_target_deps['embedded'], fuzz_target_deps['pictures'], photos_dep,
                     files_libraries, gtest, gtest_main, rapidcheck],
      override_options: test_options,
    ),
    env: seeded_env,
    timeout: 600,
  )
endif
