foreach major, host : get_variable('runnable_gimps', {})
  if not have_desktop or not host['program'].found()
    continue
  endif
  bench = executable('bench-in-gimp' + major, 'gimp_bench.cc', 'gimp@0@.cc'.format(major),
    dependencies: [host['harness'], scene_dep, tables_dep],
  )
  benchmark('GIMP ' + major, with_gimp,
    args: [host['version'], host['plugin'], bench, '--', on_desktop.full_path(), run_tests,
           host['program'].full_path()],
    env: test_env,
    depends: phasor_module,
    timeout: 0,
  )
endforeach
