engine_sources += files(
  'cache.cc',
  'color_scale.cc',
  'examine.cc',
  'holes.cc',
  'mistakes.cc',
  'reading.cc',
  'refine.cc',
  'upsample.cc',
  'values.cc',
  'vote.cc',
)
