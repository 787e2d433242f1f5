# What the elements share. The command's videos use its output pad too.
base = static_library('base',
  'base/chapters.c', 'base/common.c', 'base/context.c', 'base/decoder.c', 'base/downstream.c', 'base/loader.c',
  'base/negotiation.c', 'base/output.c', 'base/pads.c', 'base/playback.c', 'base/playhead-queries.c', 'base/playhead.c',
  'base/properties.c', 'base/remote.c', 'base/timing.c', 'base/upstream.c',
  dependencies: [lib_dep, gst, gst_video])
gst_base_dep = declare_dependency(link_with: base, include_directories: '.', dependencies: [lib_dep, gst, gst_video])

plugin_dir = get_option('plugindir') != '' ? get_option('plugindir') : get_option('libdir') / 'gstreamer-1.0'
plugin = shared_module('gstretroanim', 'plugin.c',
  'elements/decoders.c', 'elements/retroanimparse.c',
  'elements/retroanimsrc.c', 'elements/spidyani-push.c', 'elements/spidyani-reading.c', 'elements/spidyani-streams.c',
  'elements/spidyanidemux.c',
  dependencies: [gst_base_dep, gst_base],
  install: true,
  install_dir: plugin_dir)
