executable('make-seeds', 'make-seeds.c', dependencies: [writers_dep, lib_dep])

# Without libFuzzer they are still compiled, so that the warnings and clang-tidy see them.
foreach target : ['amal', 'amber', 'amos', 'anm', 'bam', 'hg3', 'spidyani']
  if get_option('fuzzers')
    executable('fuzz-' + target, target + '.c', 'fuzz.c', dependencies: [lib_dep, zlib], link_args: '-fsanitize=fuzzer')
  else
    static_library('fuzz-' + target, target + '.c', 'fuzz.c', dependencies: [lib_dep, zlib])
  endif
endforeach
