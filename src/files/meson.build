subdir('depth')

files_libraries = []
files_missing = []
foreach name, version : {
  'vips': '8.13', 'OpenEXR': '3.0', 'libheif': '1.14', 'libjxl': '0.7', 'libjxl_threads': '0.7',
  'libtiff-4': '4.5', 'lcms2': '2.8', 'exiv2': '0.27', 'zlib': '1.2',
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
    'color/adapter.cc',
    'color/color.cc',
    'color/icc.cc',
    'color/samples.cc',
    'file.cc',
    'format.cc',
    'formats/exr_read.cc',
    'formats/exr_write.cc',
    'formats/formats.cc',
    'formats/headers.cc',
    'formats/heif.cc',
    'formats/jpeg.cc',
    'formats/jxl.cc',
    'formats/plain.cc',
    'formats/png.cc',
    'formats/tiff.cc',
    'formats/tiff_read.cc',
    'formats/tiff_write.cc',
    'formats/vips.cc',
    'formats/webp.cc',
    'metadata.cc',
    'picture.cc',
    'raster.cc',
    'upright.cc',
    host_machine.system() == 'windows' ? 'system_windows.cc' : 'system_posix.cc',
    dependencies: [files_libraries, base_dep, image_dep],
  ),
  dependencies: [base_dep, image_dep],
)
