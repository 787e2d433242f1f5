cli = executable('retroanim',
  'cli.c', 'outputs/encodings.c', 'commands/export.c', 'commands/extract.c', 'inputs/facts.c', 'outputs/gif.c', 'inputs/identify.c', 'commands/info.c', 'inputs/inputs.c', 'commands/job.c',
  'main.c', 'outputs/missing.c', 'outputs/visibility.c', 'outputs/mp4-chapters.c', 'outputs/naming.c', 'outputs/pipeline.c', 'commands/progress.c', 'inputs/properties.c', 'outputs/quantise.c', 'outputs/target.c',
  'commands/thumbnail.c', 'commands/trace.c', 'outputs/write-frames.c', 'outputs/write-movie.c',
  dependencies: [elements_dep, optional['GIF'], optional['JSON']],
  install: true)
