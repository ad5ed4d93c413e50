engine_sources += files('lamps.cc')
