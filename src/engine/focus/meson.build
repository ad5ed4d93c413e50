engine_sources += files('subject.cc', 'things.cc')
