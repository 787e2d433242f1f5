# The decoders. They know GLib and zlib but not GStreamer, and no format includes another.
lib_sources = files(
  'core/bounds.c', 'core/clip.c', 'core/error.c', 'core/files.c', 'core/inflate.c', 'core/listing.c', 'core/loading.c', 'core/names.c', 'paint/lookup.c',
  'paint/lookup-avx512.c', 'paint/painter.c',
  'core/picture.c', 'paint/planes.c', 'core/probe.c', 'paint/rows.c', 'core/script.c', 'core/source.c', 'core/spool.c',
  'core/text.c',
  'bam/bam.c', 'bam/look.c', 'bam/pages.c', 'bam/pvrz.c', 'bam/v1.c', 'bam/v2.c',
  'spidyani/blocks.c', 'spidyani/delays.c', 'spidyani/film.c', 'spidyani/header.c', 'spidyani/input.c',
  'spidyani/lzss.c', 'spidyani/rle.c', 'spidyani/screen.c', 'spidyani/tracks.c',
  'amos/amos.c', 'amos/bank.c', 'amos/container.c', 'amos/expression.c', 'amos/machine.c', 'amos/parser.c',
  'amos/scanner.c', 'amos/sprites.c', 'amos/trail.c',
  'cs2/cards.c', 'cs2/cs2.c', 'cs2/hg.c', 'cs2/hg2.c', 'cs2/hg3.c', 'cs2/images.c', 'cs2/jpeg.c', 'cs2/machine.c', 'cs2/parser.c',
  'cs2/png.c', 'cs2/slices.c', 'cs2/table.c', 'cs2/webp.c',
  'amber/amber.c', 'amber/container.c', 'amber/lob.c', 'amber/palettes.c', 'amber/pictures.c',
)
lib_includes = include_directories('.', '..')

lib = static_library('retroanim', lib_sources,
  include_directories: lib_includes,
  dependencies: [glib, zlib, optional['PNG'], optional['JPEG'], optional['WEBP']])
lib_dep = declare_dependency(link_with: lib, include_directories: lib_includes, dependencies: glib)
