describe_plugin = executable('describe-plugin', 'describe-plugin.c', dependencies: gst)

promise_env = environment(test_env + {'RETROANIM_DESCRIBE_PLUGIN': describe_plugin.full_path()})
promise_env.prepend('PATH', meson.project_build_root() / 'cli')
test('promise', find_program('promise'), suite: 'cli', protocol: 'tap', env: promise_env,
  depends: [cli, plugin, samples, describe_plugin], timeout: 600)
