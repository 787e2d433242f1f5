subdir('writers')

check = static_library('check', 'check.c', dependencies: writers_dep)
check_dep = declare_dependency(link_with: check, include_directories: '.', dependencies: writers_dep)

test_env = {
  'G_DEBUG': 'fatal-warnings',
  'G_SLICE': 'always-malloc',
  'GST_PLUGIN_PATH': meson.project_build_root() / 'gst',
  'GST_REGISTRY': meson.current_build_dir() / 'registry.bin',
  'RETROANIM_SAMPLES': samples.full_path(),
  'UBSAN_OPTIONS': 'halt_on_error=1:print_stacktrace=1',
}

sanitized = get_option('b_sanitize') != 'none'
if sanitized
  test_env += {
    'RETROANIM_PRELOAD': run_command(cc.cmd_array(), '-print-file-name=libasan.so', check: true).stdout().strip(),
    'RETROANIM_SCANNER': gst.get_variable('pluginscannerdir') / 'gst-plugin-scanner',
    'GST_PLUGIN_SCANNER_1_0': meson.current_source_dir() / 'sanitized-scanner',
  }
endif

subdir('lib')
if not gst.found() or system == 'windows'
  subdir_done()
endif

# GLib and the encoders' libraries leak tables of their own. From here on, GStreamer's leak tracer and
# cli/leaks take over.
test_env += {'ASAN_OPTIONS': 'detect_leaks=0'}
subdir('gst')
subdir('cli')
subdir('promise')
subdir('fuzz')
subdir('bench')
