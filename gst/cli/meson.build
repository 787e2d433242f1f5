cli = executable('retroanim',
  'cli.c', 'encodings.c', 'export.c', 'extract.c', 'facts.c', 'gif.c', 'identify.c', 'info.c', 'inputs.c', 'job.c',
  'main.c', 'missing.c', 'visibility.c', 'mp4-chapters.c', 'naming.c', 'pipeline.c', 'progress.c', 'properties.c', 'quantise.c', 'target.c',
  'thumbnail.c', 'trace.c', 'write-frames.c', 'write-movie.c',
  dependencies: [elements_dep, optional['GIF'], optional['JSON']],
  install: true)
