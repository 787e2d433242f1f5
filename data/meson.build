data_dir = get_option('prefix') / get_option('datadir')
paths = {'bindir': get_option('prefix') / get_option('bindir'), 'version': meson.project_version()}

install_man(configure_file(input: 'retroanim.1.in', output: 'retroanim.1', configuration: paths))
install_data('completion.bash', rename: 'retroanim', install_dir: data_dir / 'bash-completion/completions')
install_data('retroanim.xml', install_dir: data_dir / 'mime/packages')
configure_file(input: 'retroanim.thumbnailer.in', output: 'retroanim.thumbnailer', configuration: paths,
  install_dir: data_dir / 'thumbnailers')
if optional['HTTP'].found() and optional['JSON'].found()
  configure_file(input: 'retroanim.desktop.in', output: 'retroanim.desktop', configuration: paths,
    install_dir: data_dir / 'applications')
endif
meson.add_install_script('update-mime', data_dir)
