engine_sources += files(
  'band.cc',
  'colors.cc',
  'doubt.cc',
  'found.cc',
  'given.cc',
  'jumps.cc',
  'outlines.cc',
  'small_map.cc',
  'unmix.cc',
)
vector_sources += files('pairs.cc')
