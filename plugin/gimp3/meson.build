plugin = executable('phasor-bokeh', 'adapter.cc', 'main.cc', plugin_sources, kwargs: plugin_options)
