gtk = dependency('gtk+-3.0', version: '>= 3.24', required: get_option('gimp'), include_type: 'system')
summary('dialog (needs GTK 3)', gtk.found(), section: 'Parts', bool_yn: true)
if not gtk.found()
  subdir_done()
endif

ui_libraries = [estimates_dep, gtk, buffers_dep]
ui_library = static_library('ui',
  'background_thread.cc',
  'controls/brush_page.cc',
  'controls/depth_map_list.cc',
  'controls/disc.cc',
  'controls/disc_view.cc',
  'controls/focus_page.cc',
  'controls/form.cc',
  'controls/matte_list.cc',
  'controls/model_list.cc',
  'controls/panel.cc',
  'controls/preset_bar.cc',
  'controls/search_status.cc',
  'controls/slider.cc',
  'controls/zone_view.cc',
  'depth_search.cc',
  'dialog.cc',
  'history.cc',
  'host.cc',
  'model.cc',
  'notice.cc',
  'preview/canvas.cc',
  'preview/handles.cc',
  'preview/marks.cc',
  'preview/preview.cc',
  'preview/renderer.cc',
  'preview/viewport.cc',
  'preview/views.cc',
  'retoucher.cc',
  'widgets.cc',
  dependencies: ui_libraries,
)

ui_dep = declare_dependency(link_with: ui_library, dependencies: ui_libraries)
