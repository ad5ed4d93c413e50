engine_sources += files(
  'composite.cc',
  'depth_map.cc',
  'depth_of_field.cc',
  'enclose.cc',
  'focus_shape.cc',
  'layer_spacing.cc',
  'layer_stack.cc',
  'mirror.cc',
  'outlines.cc',
  'surface.cc',
)
vector_sources += files('layer.cc', 'scan.cc')
