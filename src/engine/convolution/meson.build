engine_sources += files('convolution.cc', 'fft_plan.cc', 'grid.cc', 'interpolate.cc')
vector_sources += files('direct.cc', 'fourier.cc', 'resample.cc', 'sliding.cc', 'sparse.cc')
