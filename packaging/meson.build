install_data('org.gimp.GIMP.Plugin.Phasor.metainfo.xml',
  install_dir: get_option('datadir') / 'metainfo',
)

if have_cli and meson.can_run_host_binaries()
  manual_page = custom_target(
    input: 'phasor.1.in',
    output: 'phasor.1',
    command: [executable('manual', 'manual.cc', dependencies: cli_dep), '@INPUT@'],
    capture: true,
    install: true,
    install_dir: get_option('mandir') / 'man1',
  )
endif
