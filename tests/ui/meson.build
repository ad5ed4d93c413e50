pictures_dep = declare_dependency(
  link_with: static_library('pictures', 'pictures.cc', dependencies: ui_dep),
  dependencies: ui_dep,
)

on_desktop = find_program('on-desktop')
have_desktop = true
foreach program : ['xvfb-run', 'openbox', 'xdotool']
  have_desktop = have_desktop and find_program(program, required: false).found()
endforeach
summary('tests of the interface (need xvfb-run, openbox, xdotool)', have_desktop,
        section: 'Parts', bool_yn: true)

test('preview',
  executable('preview_test',
    gegl_test_main, 'geometry_test.cc', 'background_thread_test.cc', 'renderer_test.cc',
    dependencies: [gtest, pictures_dep],
    override_options: test_options,
  ),
  env: test_env,
  suite: 'threads',
  timeout: 900,
)

if have_desktop
  test('dialog', on_desktop,
    args: executable('dialog_test', 'dialog_test.cc', 'touch_up_test.cc', 'user.cc',
      curl.found() ? 'subject_test.cc' : [],
      dependencies: [gtest, pictures_dep, stand_ins_dep],
      override_options: test_options,
    ),
    env: test_env,
    suite: 'threads',
    is_parallel: false,
    priority: -1,
    timeout: 900,
  )
endif
