engine_sources += files(
  'bands.cc',
  'coarse_band.cc',
  'composite.cc',
  'depth_map.cc',
  'depth_of_field.cc',
  'focus_shape.cc',
  'glints.cc',
  'hidden.cc',
  'layer_blurs.cc',
  'layer_cells.cc',
  'layer_spacing.cc',
  'mirror.cc',
  'outlines.cc',
  'patches.cc',
  'reduce.cc',
  'surface.cc',
)
vector_sources += files('cut.cc', 'lay.cc', 'samples.cc', 'scan.cc')
