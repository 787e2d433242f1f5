# The elements, as a library that both the plugin and the command link in.
elements = static_library('elements',
  'formats.c',
  'base/chapters.c', 'base/common.c', 'base/context.c', 'base/decoder.c', 'base/loader.c', 'base/negotiation.c', 'base/upstream.c', 'base/output.c',
  'base/pads.c', 'base/playback.c', 'base/playhead-queries.c', 'base/playhead.c', 'base/remote.c', 'base/settings.c',
  'base/timing.c',
  'elements/amaldec.c', 'elements/amberdec.c', 'elements/anmdec.c', 'elements/bamdec.c', 'elements/retroanimparse.c',
  'elements/retroanimsrc.c', 'elements/spidyani-push.c', 'elements/spidyani-reading.c', 'elements/spidyani-streams.c',
  'elements/spidyanidemux.c',
  dependencies: [lib_dep, gst, gst_base, gst_video])
elements_dep = declare_dependency(link_with: elements, include_directories: '.', dependencies: [lib_dep, gst, gst_video])

plugin_dir = get_option('plugindir') != '' ? get_option('plugindir') : get_option('libdir') / 'gstreamer-1.0'
plugin = shared_module('gstretroanim', 'plugin.c',
  dependencies: elements_dep,
  link_args: cc.get_supported_link_arguments('-Wl,--exclude-libs,ALL'), # GCC does not hide functions that it clones
  install: true,
  install_dir: plugin_dir)
