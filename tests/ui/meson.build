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
    gegl_test_main, 'geometry_test.cc', 'preview_thread_test.cc', 'renderer_test.cc',
    dependencies: [gtest, pictures_dep],
  ),
  env: test_env,
  depends: phasor_module,
  timeout: 300,
)

if have_desktop
  test('dialog', on_desktop,
    args: executable('dialog_test', 'dialog_test.cc', 'user.cc', dependencies: [gtest, pictures_dep]),
    env: test_env,
    depends: phasor_module,
    is_parallel: false,
    timeout: 300,
  )
endif
