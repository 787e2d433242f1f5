# The elements, as a library that both the plugin and the command link in.
elements = static_library('elements',
  'amaldec.c', 'amberdec.c', 'anmdec.c', 'bamdec.c', 'chapters.c', 'decoder.c', 'formats.c', 'negotiation.c',
  'origin.c', 'output.c', 'pads.c', 'playback.c', 'playhead.c', 'playhead-queries.c', 'remote.c', 'settings.c',
  'spidyani-push.c', 'spidyani-streams.c', 'spidyanidemux.c', 'timing.c',
  dependencies: [lib_dep, gst, gst_base, gst_video])
elements_dep = declare_dependency(link_with: elements, include_directories: '.', dependencies: [lib_dep, gst, gst_video])

plugin_dir = get_option('plugindir') != '' ? get_option('plugindir') : get_option('libdir') / 'gstreamer-1.0'
plugin = shared_module('gstretroanim', 'plugin.c',
  dependencies: elements_dep,
  link_args: cc.get_supported_link_arguments('-Wl,--exclude-libs,ALL'), # GCC does not hide functions that it clones
  install: true,
  install_dir: plugin_dir)
