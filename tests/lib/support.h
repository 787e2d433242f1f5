/* Opening clips from bytes, and looking at what they show. Everything returned lasts until the test ends. */
#pragma once

#include "check.h"
#include "core/clip.h"
#include "core/probe.h"

typedef struct {
  RaSource *source;
  RaClip *clip;
  GError *error;
} Opened;

/* Takes `file`, which is named "input.ext". `folder` may be NULL. The caller opens the clip. */
Opened *opening(GByteArray *file, const char *folder);

/* A new folder with an empty file for each of the words. One without a dot is a BAM. */
const char *folder_with(const char *names);

/* The clip, which must have opened without a warning. */
RaClip *clip_of(const Opened *opened);

#define assert_fails(opened, code, part) check_failure(opened, RA_ERROR_##code, part, G_STRLOC)
void check_failure(const Opened *opened, RaErrorCode code, const char *part, const char *place);

/* The clip, which must have opened with that warning. */
#define assert_warns(opened, part) check_warning(opened, part, G_STRLOC)
RaClip *check_warning(const Opened *opened, const char *part, const char *place);

/* As 0xAARRGGBB, at a place in the scene's coordinates. */
guint32 pixel_at(RaClip *clip, guint frame, gint64 x, gint64 y);

/* The canvas, as rows between slashes: a dot where transparent, else the last hexadecimal digit of red, which with
 * colours_plain() is the index. */
const char *frame_text(RaClip *clip, guint frame);

/* Every frame's text, between spaces. */
const char *clip_text(RaClip *clip);

/* "left,top widthxheight" */
const char *canvas_text(const RaClip *clip);

/* "number:title@first+frames", between spaces. */
const char *chapters_text(const RaClip *clip);

/* A field of RaObject on every tick, between spaces; several channels between bars. */
#define trace_of(clip, field) trace_text(clip, offsetof(RaObject, field))
const char *trace_text(RaClip *clip, gsize offset);

/* The frame shows `image` with its anchor at (0, 0), each component within `tolerance`. */
void assert_shows(RaClip *clip, guint frame, const Image *image, const Colours *colours, guint tolerance);

Image *image_copy(const Image *image);

/* Takes `file`. */
RaMatch match_of(RaProbeFunc probe, GByteArray *file);

/* One that watches for changes. It is the same throughout a test. */
RaCache *test_cache(void);

/* Of a file that `files` has, or 0. Takes `files`. */
gsize size_beside(RaFiles *files, const char *name, GError **error);
