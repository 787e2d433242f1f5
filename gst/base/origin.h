/* Where an element's input comes from: its name, the files beside it, and messages that say which file they mean. */
#pragma once

#include <gst/gst.h>

#include "core/files.h"

/* The URI that upstream reads, or NULL. */
char *gst_ra_upstream_uri(GstPad *sinkpad);

/* The file's base name, as bytes; NULL for a pipe or a NULL `uri`. */
char *gst_ra_uri_name(const char *uri);

/* The files beside `uri`, or NULL. Fetching remote ones stops when `pad` is flushing. */
RaFiles *gst_ra_uri_files(const char *uri, GstPad *pad);

/* The text is "FILE: REASON"; the message's details hold the bare "reason". */
void gst_ra_post_error(GstPad *sinkpad, const GError *error);
void gst_ra_post_warning(GstPad *sinkpad, const char *reason);
