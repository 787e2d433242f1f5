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

subdir('lib')
subdir('gst')
subdir('cli')
subdir('fuzz')
subdir('bench')
