benchmark('depth',
  executable('depth_bench', 'depth_bench.cc', dependencies: graph_timing_dep),
  env: test_env,
  depends: phasor_module,
  timeout: 0,
)
