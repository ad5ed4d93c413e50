bench_python = find_program('python3', required: false)
if have_cli and bench_python.found() and find_program('vips', required: false).found()
  benchmark('command', bench_python,
    args: [files('command_bench.py'), phasor_command, phasor_scene],
    timeout: 0,
  )
  benchmark('estimate', bench_python,
    args: ['-B', files('estimate_bench.py'), phasor_command, phasor_scene],
    timeout: 0,
  )
  # It needs files: meson test --benchmark portrait --test-args 'PHOTO MAP MATTE'
  benchmark('portrait', bench_python,
    args: ['-B', files('portrait_bench.py'), phasor_command],
    timeout: 0,
  )
endif
