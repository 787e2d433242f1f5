/* A pipeline of encoders, a muxer and a sink, into which an input's frames and sound are pushed. It is described by
 * fixed text; no file name ever goes into that. GStreamer is started with the first one. */
#pragma once

#include <gst/gst.h>

#include "outputs/output.h"

typedef struct CliPipeline CliPipeline;

gboolean cli_has_element(const char *name);

/* `video` starts with an element named "frames". `audio` is used if there is sound. The last two elements get the names
 * "muxer" and "sink". An element that is missing is an error that names its package. */
CliPipeline *cli_pipeline_new(const RaMedia *media, const char *video, const char *audio, const char *muxer,
                              GError **error);
void cli_pipeline_free(CliPipeline *pipeline);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CliPipeline, cli_pipeline_free)

/* Borrowed; NULL if there is none of that name. */
GstElement *cli_pipeline_element(CliPipeline *pipeline, const char *name);

/* Plays the output's input to the end, and stops. */
gboolean cli_pipeline_run(CliPipeline *pipeline, const CliOutput *output, GError **error);
