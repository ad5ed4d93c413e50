engine_sources += files(
  'composite.cc',
  'depth_map.cc',
  'depth_of_field.cc',
  'enclose.cc',
  'focus_shape.cc',
  'ladder.cc',
  'mirror.cc',
  'outlines.cc',
  'scene.cc',
  'surface.cc',
)
vector_sources += files('scan.cc', 'slice.cc')
