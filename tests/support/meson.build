support_sources = files('picture.cc')
if gegl.found()
  support_sources += files('graph.cc', 'scene.cc')
  support_dependencies = [engine_dep, scene_dep, buffers_dep]
else
  support_sources += files('plain_scene.cc')
  support_dependencies = [engine_dep]
endif
# These are the tests' own arithmetic, and would take most of a run under the sanitizers.
references = static_library('references', 'reference.cc', 'spot.cc', dependencies: engine_dep,
                            override_options: ['b_sanitize=none', 'optimization=2'])
support_dep = declare_dependency(
  link_with: static_library('support', support_sources, link_whole: references,
                            dependencies: support_dependencies),
  dependencies: support_dependencies,
)
