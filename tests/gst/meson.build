gio = dependency('gio-2.0', include_type: 'system')
gst_check = dependency('gstreamer-check-1.0', include_type: 'system')
serve = executable('serve', 'serve.c', dependencies: gio)
test_env += {'RETROANIM_SERVE': serve.full_path()}

gst_test_deps = [check_dep, gio, gst, gst_base, gst_check, gst_video]
gst_support = static_library('support', 'support.c', dependencies: gst_test_deps)
foreach name : ['decoder', 'demuxer', 'negotiation', 'players', 'playlists', 'seeking', 'stress', 'typefind']
  test(name, executable(name, name + '.c', link_whole: gst_support, dependencies: gst_test_deps),
    suite: 'gst', protocol: 'tap', env: test_env, depends: [plugin, samples, serve], timeout: 600)
endforeach

