preloaded = find_program('preloaded')

if gegl.found() and host_machine.system() == 'linux'
  # These are loaded into every program that a test runs, built with a sanitizer or without.
  shared_module('asan_first', 'asan_first.cc', link_args: '-Wl,-z,initfirst',
                override_options: 'b_sanitize=none')
  shared_module('glib_locks', 'glib_locks.cc',
    dependencies: [glib.partial_dependency(compile_args: true), dependency('dl', required: false)],
    override_options: 'b_sanitize=none',
  )
endif
