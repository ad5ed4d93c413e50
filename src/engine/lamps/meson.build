engine_sources += files(
  'background.cc', 'cores.cc', 'distance.cc', 'finder.cc', 'lamps.cc', 'search.cc',
)
vector_sources += files('levels.cc')
