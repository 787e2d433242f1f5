page = not optional['JSON'].found() ? [] : import('gnome').compile_resources('page',
  'outputs/gallery/page.gresource.xml', source_dir: 'outputs/gallery')

cli = executable('retroanim', page,
  'cli.c', 'crew.c', 'main.c',
  'commands/batch.c', 'commands/export.c', 'commands/extract.c', 'commands/gallery.c', 'commands/info.c',
  'commands/job.c', 'commands/progress.c', 'commands/thumbnail.c', 'commands/trace.c',
  'inputs/facts.c', 'inputs/film.c', 'inputs/identify.c', 'inputs/input.c', 'inputs/inputs.c', 'inputs/properties.c',
  'inputs/shows.c', 'inputs/values.c',
  'outputs/aseprite.c', 'outputs/encodings.c', 'outputs/json.c', 'outputs/missing.c', 'outputs/mp4-header.c',
  'outputs/naming.c', 'outputs/output.c', 'outputs/pipeline.c', 'outputs/target.c', 'outputs/visibility.c',
  'outputs/write-frames.c', 'outputs/write-movie.c', 'outputs/write-sheet.c',
  'outputs/gallery/shell.c', 'outputs/gallery/site.c',
  'outputs/pictures/animation.c', 'outputs/pictures/apng.c', 'outputs/pictures/colours.c', 'outputs/pictures/deflate.c',
  'outputs/pictures/easel.c', 'outputs/pictures/gif.c', 'outputs/pictures/packing.c', 'outputs/pictures/png.c',
  'outputs/pictures/press.c', 'outputs/pictures/quantise.c', 'outputs/pictures/reel.c', 'outputs/pictures/regions.c',
  'outputs/pictures/webp.c',
  dependencies: [elements_dep, zlib, optional['DEFLATE'], optional['GIF'], optional['WEBP'], optional['JSON']],
  install: true)
