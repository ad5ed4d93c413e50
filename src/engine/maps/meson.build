engine_sources += files(
  'color_scale.cc', 'coverage.cc', 'detect.cc', 'encoding.cc', 'holes.cc', 'mistakes.cc',
  'values.cc',
)
