engine_sources += files(
  'frame.cc', 'lost_light.cc', 'marks.cc', 'pyramid.cc', 'rule.cc', 'survey.cc',
)
vector_sources += files('clipping.cc')
