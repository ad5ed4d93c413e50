engine_sources += files(
  'color_scale.cc', 'detect.cc', 'encoding.cc', 'holes.cc', 'mistakes.cc', 'values.cc',
)
