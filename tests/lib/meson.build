lib_support = static_library('support', 'looking.c', 'support.c', dependencies: [lib_dep, check_dep])
foreach name : [
  'adf', 'amal', 'amber', 'ambermoon', 'amos', 'animations', 'anm', 'bam', 'compressed', 'core', 'creatures', 'game',
  'hg3', 'kif', 'loading', 'looks', 'media', 'names', 'options', 'pacpic', 'painter', 'poses', 'truncated',
  'scene', 'spidyani', 'system', system,
]
  test(name, executable(name, name + '.c', link_whole: lib_support, dependencies: [lib_dep, check_dep]),
    suite: 'lib', protocol: 'tap', env: test_env, timeout: 600)
endforeach
