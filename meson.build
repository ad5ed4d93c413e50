project('phasor', 'cpp',
  version: '0.1.0',
  license: 'GPL-3.0-or-later',
  meson_version: '>= 0.61',
  default_options: [
    'cpp_std=c++20', 'buildtype=release', 'b_ndebug=if-release', 'warning_level=2',
    # Most of a file's compile time goes on its libraries' headers, which a unity build reads once.
    'unity=on', 'unity_size=64',
  ],
)

# A portable build has no folder of its own.
locale_dir = get_option('portable') ? '' : get_option('prefix') / get_option('localedir')

cpp = meson.get_compiler('cpp')
add_project_arguments(
  cpp.get_supported_arguments('-Wshadow', '-Wnon-virtual-dtor'),
  '-DPHASOR_VERSION="@0@"'.format(meson.project_version()),
  '-DGETTEXT_PACKAGE="phasor"',
  '-DPHASOR_LOCALE_DIR="@0@"'.format(locale_dir),
  language: 'cpp',
)
if get_option('portable')
  # The C++ library that a GIMP ships may be older than the compiler's. What is linked in stays
  # hidden, or GIMP's own libraries would use it in place of theirs.
  add_project_link_arguments('-static-libstdc++', '-static-libgcc', '-Wl,--exclude-libs,ALL',
                             language: 'cpp')
  add_project_arguments('-ffile-prefix-map=@0@/='.format(meson.project_build_root()), language: 'cpp')
endif

if get_option('libfuzzer')
  add_project_arguments('-fsanitize=fuzzer-no-link', language: 'cpp')
  add_project_link_arguments('-fsanitize=fuzzer-no-link', language: 'cpp')
endif

eigen = dependency('eigen3', version: '>= 3.4', include_type: 'system')
highway = dependency('libhwy', version: '>= 1.0', include_type: 'system')
gegl = dependency('gegl-0.4', version: '>= 0.4.34', required: get_option('gegl'), include_type: 'system')
threads = dependency('threads')

# Headers are named by their folder: "kernel/design.h", "ui/dialog.h".
includes = include_directories('src', '.')

subdir('src/image')
subdir('src/kernel')
subdir('src/engine')
if gegl.found()
  glib = dependency('gobject-2.0', include_type: 'system')
  intl = dependency('intl')
  subdir('src/base')
  subdir('src/files')
  subdir('src/models')
  subdir('src/settings')
  subdir('src/pipeline')
  subdir('src/gegl')
  subdir('src/cli')
  subdir('ui')
  subdir('plugin')
  subdir('po')
  subdir('packaging')
  subdir('tools')
endif
subdir('tests')
