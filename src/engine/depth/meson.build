engine_sources += files(
  'composite.cc',
  'cover.cc',
  'depth_map.cc',
  'depth_of_field.cc',
  'focus_shape.cc',
  'ladder.cc',
  'outlines.cc',
  'scene.cc',
  'slice.cc',
  'survey.cc',
)
