# The decoders. They know GLib and zlib but not GStreamer, and no format includes another.
lib_sources = files(
  'amber/amber.c', 'amber/ambermoon.c', 'amber/amberstar.c', 'amber/container.c', 'amber/entry.c', 'amber/format.c',
  'amber/lob.c', 'amber/palettes.c', 'amber/records.c', 'amber/siblings.c',
  'amos/amos.c', 'amos/bank.c', 'amos/basic.c', 'amos/cast.c', 'amos/colours.c', 'amos/compiled.c', 'amos/container.c',
  'amos/expression.c', 'amos/format.c', 'amos/machine.c', 'amos/pacpic.c', 'amos/parser.c', 'amos/pass.c',
  'amos/scanner.c', 'amos/scripts.c', 'amos/slides.c', 'amos/sprites.c', 'amos/squash.c', 'amos/stage.c',
  'amos/store.c', 'amos/trail.c', 'amos/values.c',
  'archive/adf.c', 'archive/archive.c', 'archive/charset.c', 'archive/compressed.c', 'archive/disks.c',
  'archive/gzip.c', 'archive/lha-header.c', 'archive/lha.c', 'archive/libarchive.c', 'archive/member-cache.c',
  'archive/nested.c', 'archive/open.c', 'archive/packed-formats.c', 'archive/siblings.c', 'archive/stream.c',
  'core/actions.c', 'core/bounds.c', 'core/cache.c', 'core/clip.c', 'core/cut.c', 'core/error.c', 'core/files.c',
  'core/inflate.c', 'core/layers.c', 'core/listing.c', 'core/loading.c', 'core/names.c', 'core/nearest.c',
  'core/picture.c', 'core/probe.c', 'core/range.c', 'core/script.c', 'core/source.c', 'core/spool.c', 'core/text.c',
  'core/visibility.c',
  'cs2/cards.c', 'cs2/cs2.c', 'cs2/format.c', 'cs2/hg.c', 'cs2/hg2.c', 'cs2/hg3.c', 'cs2/images.c', 'cs2/jpeg.c',
  'cs2/kif-cipher.c', 'cs2/kif.c', 'cs2/layers.c', 'cs2/machine.c', 'cs2/parser.c', 'cs2/png.c', 'cs2/slices.c',
  'cs2/table.c', 'cs2/webp.c',
  'formats.c',
  'infinity/format.c', 'infinity/resources.c', 'infinity/text.c',
  'infinity/bam/bam.c', 'infinity/bam/gradients.c', 'infinity/bam/guess.c', 'infinity/bam/look.c',
  'infinity/bam/pages.c', 'infinity/bam/pieces.c', 'infinity/bam/pvrz.c', 'infinity/bam/read.c', 'infinity/bam/table.c',
  'infinity/bam/v1.c', 'infinity/bam/v2.c',
  'infinity/creature/animation.c', 'infinity/creature/colours.c', 'infinity/creature/cre.c',
  'infinity/creature/creature.c', 'infinity/creature/equipment.c', 'infinity/creature/first-edition.c',
  'infinity/creature/infinity-animations.c', 'infinity/creature/ini.c', 'infinity/creature/item.c',
  'infinity/creature/kinds.c', 'infinity/creature/lists.c', 'infinity/creature/pose.c',
  'infinity/creature/prefixes.c', 'infinity/creature/sprites.c',
  'infinity/game/aliases.c', 'infinity/game/bif-reader.c', 'infinity/game/bif-temporary-file.c', 'infinity/game/bif.c',
  'infinity/game/dlc-zip.c', 'infinity/game/game.c', 'infinity/game/key.c',
  'infinity/names/catalogue.c', 'infinity/names/ids.c', 'infinity/names/query.c', 'infinity/names/tlk.c',
  'infinity/names/uses.c',
  'media/choices.c', 'media/media.c', 'media/options.c', 'media/preview.c', 'media/values.c',
  'paint/lookup-avx512.c', 'paint/lookup.c', 'paint/painter.c', 'paint/planes.c', 'paint/rows.c',
  'spidyani/blocks.c', 'spidyani/delays.c', 'spidyani/film.c', 'spidyani/format.c', 'spidyani/header.c',
  'spidyani/input.c', 'spidyani/lzss.c', 'spidyani/reader.c', 'spidyani/rle.c', 'spidyani/screen.c',
  'spidyani/tracks.c',
)
foreach part : ['files', 'process', 'text']
  lib_sources += files('core/system/@0@-@1@.c'.format(system, part))
endforeach
lib_includes = include_directories('.', '..')

lib = static_library('retroanim', lib_sources,
  include_directories: lib_includes,
  dependencies: [glib, zlib, optional['PNG'], optional['JPEG'], optional['WEBP'], optional['NETTLE'], optional['DEFLATE'],
    optional['ARCHIVE'], optional['LHASA'], system_libraries])
lib_dep = declare_dependency(link_with: lib, include_directories: lib_includes, dependencies: glib)
