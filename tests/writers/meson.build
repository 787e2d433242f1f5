writers = static_library('writers',
  'adf.c', 'amber.c', 'ambermoon.c', 'amos.c', 'anm.c', 'bam.c', 'basic.c', 'bytes.c', 'hg3.c', 'image.c', 'infinity.c', 'kif.c', 'lha.c',
  'compilers.c', 'packed.c', 'pacpic.c', 'records.c', 'sample-fighter.c', 'sample-film.c', 'sample-game.c', 'sample-knight.c', 'samples.c', 'spidyani.c',
  dependencies: [glib, zlib, optional['PNG'], optional['JPEG'], optional['WEBP'], optional['NETTLE'], optional['ARCHIVE'],
    cc.find_library('m', required: false)])
writers_dep = declare_dependency(link_with: writers, include_directories: '.', dependencies: [glib, zlib])

make_samples = executable('make-samples', 'make-samples.c', dependencies: writers_dep)
samples = custom_target('samples', output: 'samples', command: [make_samples, '@OUTPUT@'], build_by_default: true)
