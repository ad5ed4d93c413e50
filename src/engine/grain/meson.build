engine_sources += files('measure.cc', 'texture.cc')
vector_sources += files('grain.cc')
