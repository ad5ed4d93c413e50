if not have_all_embedded_depth
  subdir_done()
endif

# Files with depth inside, for any test that needs one.
depth_samples_dep = declare_dependency(
  link_with: static_library('depth_samples', 'samples.cc', dependencies: embedded_depth_libraries),
  dependencies: embedded_depth_dep,
)

executable('fuzz_seeds', 'fuzz_seeds.cc', dependencies: depth_samples_dep)

test('embedded-depth',
  executable('embedded_depth_test', 'embedded_test.cc',
    dependencies: [depth_samples_dep, fuzz_target_deps['embedded'], gtest, gtest_main],
    override_options: test_options,
  ),
  timeout: 600,
)
