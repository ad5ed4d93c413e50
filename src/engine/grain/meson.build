engine_sources += files('grain.cc', 'measure.cc', 'texture.cc')
