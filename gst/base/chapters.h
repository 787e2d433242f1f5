/* A clip's chapters as GStreamer's table of contents. */
#pragma once

#include <gst/gst.h>

#include "core/clip.h"

/* One edition, whose chapters have ids such as "cycle-3". With loops, they are those of the first round. */
GstToc *gst_ra_make_toc(const RaClip *clip, RaRate rate);

/* The seek that a TOC-select event on `pad` asks for, by the table that the pad has sent; NULL if there is none. */
GstEvent *gst_ra_chapter_seek(GstPad *pad, GstEvent *select);
