executable('make-seeds', 'make-seeds.c', dependencies: [writers_dep, lib_dep])

# Without libFuzzer they are still compiled, so that the warnings and clang-tidy see them.
shared = static_library('fuzz', 'archive.c', 'fuzz.c', dependencies: lib_dep)
foreach target : ['adf', 'amal', 'amber', 'amos', 'anm', 'bam', 'compressed', 'creature', 'hg3', 'key', 'kif', 'names', 'pacpic', 'scene', 'spidyani']
  if get_option('fuzzers')
    executable('fuzz-' + target, target + '.c', link_with: shared, dependencies: [lib_dep, zlib], link_args: '-fsanitize=fuzzer')
  else
    static_library('fuzz-' + target, target + '.c', dependencies: [lib_dep, zlib])
  endif
endforeach
