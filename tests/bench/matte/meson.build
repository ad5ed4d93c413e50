if have_files
  # It needs photos: meson test --benchmark matte --test-args 'FOLDER BACKGROUND...'
  benchmark('matte',
    executable('matte_bench', 'matte_bench.cc', dependencies: [file_providers_dep, support_dep]),
    timeout: 0,
  )
endif
