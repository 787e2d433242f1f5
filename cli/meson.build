page = custom_target('page', output: 'page.inc',
  input: ['site/page/common.js', 'site/page/controls.js', 'site/page/gallery.css', 'site/page/gallery.js',
    'site/page/grid.js', 'site/page/index.html', 'site/page/viewer.js'],
  command: [find_program('../scripts/embed'), '@INPUT@'], capture: true)

cli_sources = files(
  'arguments.c', 'cli.c', 'main.c', 'thread-pool.c',
  'commands/browse.c',
  'commands/export.c', 'commands/extract.c', 'commands/gallery.c', 'commands/info.c', 'commands/thumbnail.c',
  'commands/trace.c',
  'inputs/advice.c', 'inputs/catalogues.c', 'inputs/foreign.c', 'inputs/identify.c', 'inputs/input.c', 'inputs/inputs.c', 'inputs/query.c',
  'inputs/skipped.c',
  'outputs/batch.c', 'outputs/formats.c', 'outputs/job.c', 'outputs/json.c', 'outputs/naming.c', 'outputs/progress.c',
  'outputs/target.c', 'outputs/wav.c', 'outputs/write.c',
  'outputs/pictures/animation.c', 'outputs/pictures/apng.c', 'outputs/pictures/aseprite.c',
  'outputs/pictures/bin-packing.c', 'outputs/pictures/deflate.c', 'outputs/pictures/encoder.c',
  'outputs/pictures/frames.c', 'outputs/pictures/gif.c', 'outputs/pictures/palette.c', 'outputs/pictures/png.c',
  'outputs/pictures/png-sequence.c', 'outputs/pictures/quantise.c', 'outputs/pictures/regions.c',
  'outputs/pictures/renderer.c', 'outputs/pictures/sheet.c', 'outputs/pictures/thumbnail.c', 'outputs/pictures/webp.c',
  'site/command.c', 'site/describe.c', 'site/page.c', 'site/site.c', 'site/stamp.c', 'site/things.c',
)
cli_dependencies = [lib_dep, zlib, optional['DEFLATE'], optional['GIF'], optional['WEBP'], optional['JSON']]
if optional['HTTP'].found() and optional['JSON'].found()
  cli_sources += files('site/render.c', 'site/routes.c', 'site/server.c')
  cli_dependencies += [optional['HTTP'], optional['ARCHIVE']]
endif
if gst.found()
  cli_sources += files('outputs/video/missing.c', 'outputs/video/mp4-header.c', 'outputs/video/pipeline.c',
    'outputs/video/players.c', 'outputs/video/video.c')
  cli_dependencies += gst_base_dep
endif

if system == 'windows'
  cli_sources += import('windows').compile_resources('../data/windows/retroanim.rc',
    depend_files: '../data/windows/retroanim.manifest', include_directories: include_directories('../data/windows'))
endif

cli = executable('retroanim', cli_sources, page, dependencies: cli_dependencies, install: true)
