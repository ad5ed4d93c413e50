gtest = dependency('gtest', required: get_option('tests'), include_type: 'system')
gmock = dependency('gmock', required: get_option('tests'), include_type: 'system')
if meson.is_cross_build()
  rapidcheck = declare_dependency(compile_args: '-DPHASOR_NO_RAPIDCHECK')
else
  rapidcheck = cpp.find_library('rapidcheck', has_headers: 'rapidcheck.h', required: get_option('tests'))
endif
have_tests = gtest.found() and gmock.found() and rapidcheck.found() and (not gegl.found() or cairo.found())
summary('tests', have_tests, section: 'Parts', bool_yn: true)
if not have_tests
  subdir_done()
endif
gtest = [gtest, gmock]
if get_option('b_sanitize').contains('undefined')
  # UBSan is for the product. In the tests' templates it would double the time to compile.
  gtest += declare_dependency(compile_args: '-fno-sanitize=undefined')
endif
gtest_main = dependency('gtest', main: true, include_type: 'system')

# RapidCheck gets a seed, so that a run repeats.
seeded_env = environment({'RC_PARAMS': 'seed=1'})

# Optimising the tests' own code further would take longer than all their runs.
test_options = get_option('optimization') == '0' ? [] : ['optimization=g']

subdir('sanitizers')
subdir('fuzz')
subdir('support')
subdir('kernel')
subdir('engine')
if not gegl.found()
  subdir_done()
endif

# GEGL_PATH replaces GEGL's own path.
test_env = environment({'GEGL_SWAP': 'RAM'})
test_env.set('GEGL_PATH', meson.project_build_root() / 'src/gegl', gegl.get_variable('pluginsdir'))

subdir('files')
subdir('models')
subdir('settings')
subdir('pipeline')
subdir('gegl')
subdir('cli')
if gtk.found()
  subdir('ui')
  subdir('plugin')
endif
subdir('docs')
subdir('package')
subdir('bench')
