design_discs = executable('design-discs', 'design_discs.cc', dependencies: kernel_dep)
run_target('discs', command: [design_discs, files('../src/kernel/discs.inc')])

cairo = dependency('cairo', required: false, include_type: 'system')
summary('sample scene', cairo.found(), section: 'Parts', bool_yn: true)
if cairo.found()
  scene_dep = declare_dependency(
    link_with: static_library('scene', 'night_scene.cc',
      include_directories: includes,
      dependencies: [cairo, gegl],
    ),
    include_directories: includes,
    dependencies: [cairo, gegl],
  )
  phasor_scene = executable('phasor-scene', 'scene_main.cc', dependencies: scene_dep)
endif
