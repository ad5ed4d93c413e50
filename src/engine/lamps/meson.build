engine_sources += files('background.cc', 'cores.cc', 'distance.cc', 'finder.cc', 'lamps.cc', 'levels.cc', 'search.cc')
