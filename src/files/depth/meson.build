# Apart from the rest of src/files, because the GIMP plug-in links it, and must do without libvips.
embedded_depth_sources = files('embedded.cc', 'formats.cc', 'jpeg_structure.cc', 'xmp.cc')
embedded_depth_libraries = [base_dep]
embedded_depth_arguments = []

# Builds of GIMP differ in the sonames of libjpeg and OpenEXR, so the portable plug-in carries the
# one inside and does without the other.
embedded_depth_formats = {
  'JPEG': {
    'libraries': [
      dependency('libjpeg', static: get_option('portable'), required: false, include_type: 'system'),
      dependency('libpng', version: '>= 1.6', required: false, include_type: 'system'),
    ],
    'sources': files('google.cc', 'grey_picture.cc', 'jpeg.cc'),
  },
  'HEIF': {
    'libraries': [dependency('libheif', version: '>= 1.14', required: false, include_type: 'system')],
    'sources': files('heif.cc'),
  },
  'EXR': {
    'libraries': [dependency('OpenEXR', version: '>= 3.0', required: false, include_type: 'system')],
    'sources': files('exr.cc', 'z_channel.cc'),
  },
}
have_all_embedded_depth = true
foreach format, needs : embedded_depth_formats
  found = not (format == 'EXR' and get_option('portable'))
  foreach library : needs['libraries']
    found = found and library.found()
  endforeach
  if found
    embedded_depth_sources += needs['sources']
    embedded_depth_libraries += needs['libraries']
    embedded_depth_arguments += '-DPHASOR_HAVE_' + format
  endif
  have_all_embedded_depth = have_all_embedded_depth and found
  summary('depth in ' + format, found, section: 'Parts', bool_yn: true)
endforeach

embedded_depth_dep = declare_dependency(
  link_with: static_library('embedded_depth', embedded_depth_sources,
    cpp_args: embedded_depth_arguments,
    dependencies: embedded_depth_libraries,
    gnu_symbol_visibility: 'inlineshidden',
  ),
  dependencies: base_dep,
)
