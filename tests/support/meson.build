support_dependencies = [engine_dep, scene_dep, buffers_dep]
support_dep = declare_dependency(
  link_with: static_library('support',
    'graph.cc', 'picture.cc', 'spot.cc', 'twin.cc',
    dependencies: support_dependencies,
  ),
  dependencies: support_dependencies,
)
