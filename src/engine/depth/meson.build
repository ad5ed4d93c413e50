engine_sources += files(
  'composite.cc',
  'depth_map.cc',
  'depth_of_field.cc',
  'enclose.cc',
  'focus_shape.cc',
  'ladder.cc',
  'mirror.cc',
  'outlines.cc',
  'scan.cc',
  'scene.cc',
  'slice.cc',
  'surface.cc',
)
