engine_sources += files(
  'color_scale.cc',
  'examine.cc',
  'holes.cc',
  'mistakes.cc',
  'reading.cc',
  'refine.cc',
  'values.cc',
)
