# It changes the working directory, so the paths in its command must be absolute.
with_gimp = find_program('with-gimp')
run_tests = meson.current_source_dir() / 'run-tests'
run_examples = meson.current_source_dir() / 'run-examples'
have_image_tools = (find_program('gegl', required: false).found() and
                    find_program('compare', required: false).found())
summary('examples for GIMP (need gegl, ImageMagick)', have_image_tools,
        section: 'Parts', bool_yn: true)
sources_for = {
  '2': 'gimp2/progress_test.cc',
  '3': ['gimp3/effect_test.cc', 'gimp3/scene_effect_test.cc'],
}
compares_hosts = have_cli and have_all_photo_formats
gimp_env = test_env
if compares_hosts
  gimp_env.set('PHASOR', phasor_command.full_path())
endif
# For the benchmark: each GIMP that can be run, by its major version.
runnable_gimps = {}

foreach major, host : plugin_hosts
  series = host['version'].split('.')
  series = '@0@.@1@'.format(series[0], series[1])
  gimp = find_program('gimp-' + series, required: false)
  console = find_program('gimp-console-' + series, required: false)
  summary('tests in GIMP @0@ (needs gimp-console-@1@)'.format(major, series), console.found(),
          section: 'Parts', bool_yn: true)
  if not console.found()
    continue
  endif

  harness_libraries = [dependency('x11'), host['dependency'], pictures_dep]
  harness_dep = declare_dependency(
    link_whole: static_library('harness' + major,
      'desktop.cc', 'document.cc', 'harness.cc', 'gimp@0@/harness.cc'.format(major),
      dependencies: harness_libraries,
      override_options: test_options,
    ),
    dependencies: harness_libraries,
  )
  runnable_gimps += {major: host + {'program': gimp, 'harness': harness_dep}}

  tests = executable('tests-in-gimp' + major,
    'blur_procedure_test.cc', 'bokeh_procedure_test.cc', 'color_test.cc', 'dither_test.cc',
    'estimate_test.cc', 'interface_test.cc', 'main.cc', 'new_layer_test.cc', 'rules_test.cc',
    sources_for[major],
    have_all_photo_formats ? 'file_depth_test.cc' : [],
    compares_hosts ? 'agreement_test.cc' : [],
    dependencies: [gtest, harness_dep, stand_ins_dep, get_variable('photos_dep', []),
                   compares_hosts ? cli_dep : []],
    override_options: test_options,
    cpp_args: fixtures_argument,
  )
  installed = [host['version'], host['plugin'], tests, '--']
  options = {'suite': 'gimp', 'env': gimp_env, 'timeout': 600,
             'depends': [phasor_module, phasor_scene, compares_hosts ? phasor_command : []]}

  # The longest test starts first, and those that run alone come last, so that no core idles.
  test('batch in GIMP ' + major, with_gimp, kwargs: options, priority: 1,
       args: [installed, 'env', 'GTEST_FILTER=-Interface*:WithoutTheModule.*', run_tests,
              console.full_path()])
  test('no module in GIMP ' + major, with_gimp, kwargs: options,
       args: [installed, 'env', 'GTEST_FILTER=Arguments.*:WithoutTheModule.*',
              'GEGL_PATH=' + gegl.get_variable('pluginsdir'), run_tests, console.full_path()])
  if have_image_tools
    test('examples in GIMP ' + major, with_gimp, kwargs: options,
         args: [host['version'], host['plugin'], '--', preloaded.full_path(), run_examples, major,
                meson.project_source_root() / 'docs/gimp-scripting.md', phasor_scene.full_path()])
  endif
  if have_desktop and gimp.found()
    test('interface in GIMP ' + major, with_gimp, kwargs: options, is_parallel: false, priority: -1,
         args: [installed, 'env', 'GTEST_FILTER=Interface*', on_desktop.full_path(), run_tests,
                gimp.full_path()])
  endif
endforeach
