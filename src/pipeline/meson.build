pipeline_libraries = [engine_dep, settings_dep, dependency('gio-2.0', include_type: 'system')]
pipeline_dep = declare_dependency(
  link_with: static_library('pipeline',
    'depth_samples.cc',
    'depth_stages.cc',
    'focusing.cc',
    'map_notes.cc',
    'parameters.cc',
    'pipeline.cc',
    'providers.cc',
    'proxies.cc',
    'resample.cc',
    'resolve.cc',
    'scene.cc',
    'stages.cc',
    'stored/grey_map.cc',
    'stored/read_scene.cc',
    'stored/write_scene.cc',
    'view_stages.cc',
    dependencies: pipeline_libraries,
    gnu_symbol_visibility: 'inlineshidden',
  ),
  dependencies: pipeline_libraries,
)

# Apart from the rest, because the GEGL module runs no model.
estimates_dep = declare_dependency(
  link_with: static_library('estimates', 'estimates.cc', 'thumbnail.cc',
                            dependencies: [models_dep, pipeline_dep]),
  dependencies: [models_dep, pipeline_dep],
)

# Apart from the rest, because the GEGL module and the plug-in must do without the writers and their libraries.
if have_files
  file_providers_libraries = [files_dep, pipeline_dep]
  file_providers_dep = declare_dependency(
    link_with: static_library('file_providers', 'file_providers.cc',
                              dependencies: file_providers_libraries),
    dependencies: file_providers_libraries,
  )
endif
