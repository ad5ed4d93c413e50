plugin = executable('phasor-bokeh', 'main.cc', kwargs: plugin_options)
