if have_files
  # It needs a folder of photos: meson test --benchmark focus --test-args FOLDER
  benchmark('focus',
    executable('focus_bench', 'focus_bench.cc', dependencies: [file_providers_dep, support_dep]),
    timeout: 0,
  )
endif
