# Each target's libraries.
fuzzed = {'text': kernel_dep}
if gegl.found()
  fuzzed += {'scene': pipeline_dep}
endif
if get_variable('have_files', false)
  fuzzed += {'pictures': files_dep}
endif
if get_variable('have_all_photo_formats', false)
  fuzzed += {'embedded': photo_files_dep}
endif

fuzz_target_deps = {}
foreach name, libraries : fuzzed
  target = declare_dependency(
    link_with: static_library('fuzz_' + name, name + '.cc', dependencies: libraries,
                              override_options: test_options),
    dependencies: libraries,
  )
  fuzz_target_deps += {name: target}
  executable(name + '_fuzzer', 'entry.cc',
    cpp_args: ['-DPHASOR_FUZZ_TARGET=' + name, get_option('libfuzzer') ? '-DPHASOR_LIBFUZZER' : []],
    link_args: get_option('libfuzzer') ? '-fsanitize=fuzzer' : [],
    dependencies: target,
    override_options: test_options,
  )
endforeach
