stand_ins_libraries = [models_dep, dependency('gio-2.0', include_type: 'system')]
stand_ins_dep = declare_dependency(
  link_with: static_library('stand_ins', 'hub.cc', 'stand_ins.cc',
                            dependencies: stand_ins_libraries, override_options: test_options),
  dependencies: stand_ins_libraries,
)
write_stand_ins = executable('write_stand_ins', 'write_stand_ins.cc', dependencies: stand_ins_dep)
old_runtime = shared_module('old_runtime', 'old_runtime.cc', include_directories: includes)

test('models',
  executable('models_test',
    'cache_test.cc', 'estimator_test.cc', curl.found() ? ['download_test.cc', 'store_test.cc'] : [],
    cpp_args: have_cli ? '-DPHASOR_HAVE_CLI' : [],
    dependencies: [gtest, gtest_main, rapidcheck, stand_ins_dep, have_cli ? cli_dep : []],
    override_options: test_options,
  ),
  env: seeded_env,
  suite: 'threads',
  timeout: 600,
)

onnxruntime = dependency('libonnxruntime', required: false, method: 'pkg-config',
                         include_type: 'system')
if onnxruntime.found()
  static_library('header_test', 'header_test.cc', include_directories: includes,
                 dependencies: onnxruntime.partial_dependency(compile_args: true))
endif

python = find_program('python3', required: false)
if have_cli and python.found() and find_program('convert', required: false).found()
  test('the real model', python, args: [files('real_model_test.py'), phasor_command, phasor_scene],
       timeout: 600)
endif
