support_sources = files('picture.cc', 'reference.cc', 'spot.cc')
if gegl.found()
  support_sources += files('graph.cc', 'scene.cc')
  support_dependencies = [engine_dep, scene_dep, buffers_dep]
else
  support_sources += files('plain_scene.cc')
  support_dependencies = [engine_dep]
endif
support_dep = declare_dependency(
  link_with: static_library('support', support_sources, dependencies: support_dependencies),
  dependencies: support_dependencies,
)
