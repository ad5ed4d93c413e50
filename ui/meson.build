gtk = dependency('gtk+-3.0', version: '>= 3.24', required: get_option('gimp'), include_type: 'system')
summary('dialog (needs GTK 3)', gtk.found(), section: 'Parts', bool_yn: true)
if not gtk.found()
  subdir_done()
endif

ui_library = static_library('ui',
  'background_thread.cc',
  'controls/depth_map_list.cc',
  'controls/disc.cc',
  'controls/disc_view.cc',
  'controls/focus_page.cc',
  'controls/form.cc',
  'controls/panel.cc',
  'controls/preset_bar.cc',
  'controls/slider.cc',
  'dialog.cc',
  'host.cc',
  'model.cc',
  'notice.cc',
  'preview/canvas.cc',
  'preview/handles.cc',
  'preview/preview.cc',
  'preview/renderer.cc',
  'preview/viewport.cc',
  'widgets.cc',
  dependencies: [engine_dep, gtk, buffers_dep],
)

ui_dep = declare_dependency(link_with: ui_library, dependencies: [engine_dep, gtk, buffers_dep])
