# The lower part, which the GIMP plug-in links: the readers of the formats that hold depth.
photo_files_sources = files(
  'core/faults.cc',
  'core/file.cc',
  'core/memory.cc',
  'core/pixels.cc',
  host_machine.system() == 'windows' ? 'core/system_windows.cc' : 'core/system_posix.cc',
  'embedded.cc',
  'read/signatures.cc',
  'read/stored_picture.cc',
  'tags/directory.cc',
  'tags/exif.cc',
  'tags/gain_scale.cc',
  'tags/iptc.cc',
  'tags/xmp.cc',
  'tags/xmp_text.cc',
)
photo_files_libraries = [base_dep, image_dep, kernel_dep]
photo_files_arguments = []

# Builds of GIMP differ in the sonames of libjpeg and OpenEXR, so the portable plug-in carries the
# one inside and does without the other.
photo_formats = {
  'JPEG': {
    'libraries': {'libjpeg': '0', 'libpng': '1.6', 'zlib': '1.2.9'},
    'sources': files('read/jpeg.cc', 'read/jpeg_apple.cc', 'read/jpeg_gain_map.cc',
                     'read/jpeg_google.cc', 'read/jpeg_segments.cc', 'read/png.cc',
                     'read/png_chunks.cc'),
  },
  'HEIF': {
    'libraries': {'libheif': '1.14'},
    'sources': files('codecs/libheif.cc', 'read/heif.cc', 'read/heif_boxes.cc',
                     'read/heif_transforms.cc'),
  },
  'EXR': {
    'libraries': {'OpenEXR': '3.0'},
    'sources': files('codecs/openexr.cc', 'read/exr.cc', 'read/exr_channels.cc'),
  },
}
files_missing = []
foreach format, needs : photo_formats
  found = not (format == 'EXR' and get_option('portable'))
  libraries = []
  foreach name, version : needs['libraries']
    library = dependency(name, version: '>= ' + version, required: get_option('cli').enabled(),
                         static: name == 'libjpeg' and get_option('portable'), include_type: 'system')
    libraries += library
    found = found and library.found()
    files_missing += found ? [] : [name]
  endforeach
  if found
    photo_files_sources += needs['sources']
    photo_files_libraries += libraries
    photo_files_arguments += '-DPHASOR_HAVE_' + format
  endif
  summary('depth in ' + format, found, section: 'Parts', bool_yn: true)
endforeach
have_all_photo_formats = files_missing.length() == 0

photo_files_dep = declare_dependency(
  link_with: static_library('photo_files', photo_files_sources,
    cpp_args: photo_files_arguments,
    dependencies: photo_files_libraries,
    gnu_symbol_visibility: 'inlineshidden',
  ),
  dependencies: [base_dep, image_dep, kernel_dep],
)

# The upper part, for the command: the other readers, colour, and the writers.
files_libraries = photo_files_libraries
foreach name, version : {
  'libtiff-4': '4.5', 'libwebp': '1.0', 'libwebpdemux': '1.0', 'libwebpmux': '1.0', 'libjxl': '0.7',
  'libjxl_threads': '0.7', 'lcms2': '2.8', 'exiv2': '0.27.3',
}
  library = dependency(name, version: '>= ' + version, required: get_option('cli'),
                       include_type: 'system')
  files_libraries += library
  files_missing += library.found() ? [] : ['@0@ @1@'.format(name, version)]
endforeach
have_files = files_missing.length() == 0
if not have_files
  subdir_done()
endif

files_dep = declare_dependency(
  link_with: static_library('files',
    'codecs/libtiff.cc',
    'color/adapter.cc',
    'color/color.cc',
    'color/icc.cc',
    'color/samples.cc',
    'format.cc',
    'gain_map.cc',
    'picture.cc',
    'raster.cc',
    'read/jxl.cc',
    'read/netpbm.cc',
    'read/radiance.cc',
    'read/tiff.cc',
    'read/tiff_checksum.cc',
    'read/tiff_colors.cc',
    'read/tiff_rows.cc',
    'read/webp.cc',
    'write/exr.cc',
    'write/heif.cc',
    'write/jpeg.cc',
    'write/jpeg_header.cc',
    'write/jxl.cc',
    'write/output_file.cc',
    'write/png.cc',
    'write/result_exif.cc',
    'write/result_xmp.cc',
    'write/tiff.cc',
    'write/webp.cc',
    dependencies: [files_libraries, engine_dep, photo_files_dep],
  ),
  dependencies: [engine_dep, photo_files_dep],
)
