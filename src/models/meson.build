# ONNX Runtime and libcurl are opened when they are first needed. So a program starts as quickly as
# without them, and runs where they are missing.
curl = dependency('libcurl', version: '>= 7.62', required: false, include_type: 'system')
summary('downloading models (needs libcurl)', curl.found(), section: 'Parts', bool_yn: true)

models_libraries = [photo_files_dep, dependency('gmodule-no-export-2.0', include_type: 'system')]
models_dep = declare_dependency(
  link_with: static_library('models',
    'cache.cc',
    'digest.cc',
    'download.cc',
    'estimator.cc',
    'http.cc',
    'library.cc',
    'listing.cc',
    'network.cc',
    'runtime.cc',
    'store.cc',
    cpp_args: curl.found() ? '-DPHASOR_HAVE_CURL' : [],
    dependencies: [models_libraries, eigen, curl.partial_dependency(compile_args: true)],
  ),
  dependencies: models_libraries,
)
