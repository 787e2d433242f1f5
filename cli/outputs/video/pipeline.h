/* A pipeline from an input through its element into a tail. The tail is described by fixed text, and has elements
 * named "video", "sink" and, for sound, "audio". No file name ever goes into a description. */
#pragma once

#include "inputs/facts.h"

typedef struct CliPipeline CliPipeline;

/* A decoder is handed the clip in `facts`, and a film is read from its file. An element that is missing is an error
 * that names its package. */
CliPipeline *cli_pipeline_new(const CliInput *input, const CliFacts *facts, const char *tail, GError **error);
void cli_pipeline_free(CliPipeline *pipeline);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CliPipeline, cli_pipeline_free)

/* Borrowed; NULL if the tail has none of that name. */
GstElement *cli_pipeline_element(CliPipeline *pipeline, const char *name);
GstPad *cli_pipeline_pad(CliPipeline *pipeline, const char *element, const char *pad);

/* Plays to the end, counting frames in the atomic `frames`, and stops. `warning` gets the element's, if it is NULL. */
gboolean cli_pipeline_run(CliPipeline *pipeline, gint *frames, char **warning, GError **error);
