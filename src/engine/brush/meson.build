engine_sources += files('edges.cc', 'painted.cc', 'stroke.cc', 'strokes.cc')
