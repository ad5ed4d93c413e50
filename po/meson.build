# "meson compile phasor-pot" writes the template, po/phasor.pot. To add a language, put its
# catalogue here and its code in LINGUAS.
if find_program('msgfmt', required: false).found()
  import('i18n').gettext('phasor', preset: 'glib')
endif
