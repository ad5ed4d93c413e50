engine_sources += files('convolution.cc', 'fft_plan.cc', 'grid.cc')
vector_sources += files('direct.cc', 'fourier.cc', 'resample.cc')
