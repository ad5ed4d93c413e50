engine_sources += files(
  'cat_eye.cc', 'even_blur.cc', 'fringe.cc', 'lens.cc', 'light_reader.cc', 'plane_blur.cc',
)
vector_sources += files('pixels.cc')
