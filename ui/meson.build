gtk = dependency('gtk+-3.0', version: '>= 3.24', required: get_option('gimp'), include_type: 'system')
summary('dialog (needs GTK 3)', gtk.found(), section: 'Parts', bool_yn: true)
if not gtk.found()
  subdir_done()
endif

ui_library = static_library('ui',
  'boost.cc',
  'canvas.cc',
  'dialog.cc',
  'form.cc',
  'job.cc',
  'light.cc',
  'light_view.cc',
  'model.cc',
  'notice.cc',
  'panel.cc',
  'preset_bar.cc',
  'preview.cc',
  'raster.cc',
  'reductions.cc',
  'renderer.cc',
  'viewport.cc',
  'widgets.cc',
  'worker.cc',
  dependencies: [engine_dep, gtk, buffers_dep],
)

ui_dep = declare_dependency(link_with: ui_library, dependencies: [engine_dep, gtk, buffers_dep])
