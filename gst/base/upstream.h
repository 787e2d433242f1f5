/* Where an element's input comes from: its URI, name and path, and messages that say which file they mean. */
#pragma once

#include <gst/gst.h>

#include "media/options.h"

#define GST_RA_SCHEME "retroanim"

/* The URI that upstream reads, or NULL. With `stream_start`, that of this stream, even if upstream has gone on. */
char *gst_ra_upstream_uri(GstPad *sinkpad, GstEvent *stream_start);

/* Takes a stream-start event that has reached `sinkpad`, and returns it with the URI in it. */
GstEvent *gst_ra_note_uri(GstPad *sinkpad, GstEvent *stream_start);

/* The file's base name, as bytes; NULL for a pipe or a NULL `uri`. */
char *gst_ra_uri_name(const char *uri);

/* The path that a URI of our scheme or of a file stands for, without options; NULL for any other, or for NULL. */
char *gst_ra_uri_path(const char *uri);

/* Where the options start in a URI of our scheme, at the question mark; or NULL. */
const char *gst_ra_uri_query(const char *uri);

/* The path that it stands for if that mark is part of a name. */
char *gst_ra_uri_whole_path(const char *uri);

/* Adds the options in a URI of our scheme to those that have not been given. `taken` are those of the element.
 */
gboolean gst_ra_uri_options(const char *uri, RaOptionList taken, RaOptions *options, GError **error);

/* The text is "FILE: REASON"; the message's details hold the bare "reason". The first is for a streaming thread, and
 * the second for a change of state, which then fails. */
void gst_ra_post_error(GstElement *element, const char *uri, const GError *error);
void gst_ra_post_error_at_once(GstElement *element, const char *uri, const GError *error);
void gst_ra_post_warning(GstElement *element, const char *uri, const char *reason);
