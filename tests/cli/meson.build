make_hostile = executable('make-hostile', 'make-hostile.c', dependencies: check_dep)

make_input = executable('make-input', 'make-input.c', dependencies: check_dep)
test('units', executable('units', 'units.c', '../../cli/outputs/video/missing.c', '../../cli/thread-pool.c',
  include_directories: '../../cli', dependencies: check_dep),
  suite: 'cli', protocol: 'tap', env: test_env)

read_webp = executable('read-webp', 'read-webp.c', dependencies: [glib, dependency('libwebpdemux')])
compare_frames = executable('compare-frames', 'compare-frames.c', dependencies: glib)

cli_env = environment(test_env)
cli_env.set('RETROANIM_READ_WEBP', read_webp.full_path())
cli_env.set('RETROANIM_COMPARE_FRAMES', compare_frames.full_path())
cli_env.set('RETROANIM_INPUT', make_input.full_path())
cli_env.prepend('PATH', meson.project_build_root() / 'cli')
cli_env.set('RETROANIM_HOSTILE', make_hostile.full_path())
cli_env.set('RETROANIM_SANITIZED', sanitized.to_string())

scripts = [
  'advice', 'archives', 'batch', 'commands', 'creatures', 'crossed', 'downloads', 'editors', 'formats', 'limits',
  'manual', 'pictures', 'stock',
]
if sanitized
  scripts += 'leaks'
endif
foreach name : scripts
  test(name, find_program(name), suite: 'cli', protocol: 'tap', env: cli_env,
    depends: [cli, plugin, samples, serve, make_hostile, make_input, read_webp, compare_frames], timeout: 600)
endforeach
