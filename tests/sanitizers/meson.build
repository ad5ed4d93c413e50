preloaded = find_program('preloaded')

if gegl.found() and host_machine.system() == 'linux'
  glib_locks = shared_module('glib_locks', 'glib_locks.cc',
    dependencies: [glib.partial_dependency(compile_args: true), dependency('dl', required: false)],
    # It is loaded into every program that a test runs, with a sanitizer or without.
    override_options: 'b_sanitize=none',
  )
endif
