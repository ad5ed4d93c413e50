engine_sources += files(
  'composite.cc',
  'depth_map.cc',
  'depth_of_field.cc',
  'enclose.cc',
  'focus_shape.cc',
  'ladder.cc',
  'outlines.cc',
  'scene.cc',
  'slice.cc',
  'survey.cc',
)
