/* The limits that every format is held to, checked before allocating. docs/safety.md gives the reasons. */
#pragma once

#include "core/error.h"

#define RA_MIB ((gsize)1024 * 1024)
#define RA_MAX_INPUT (256 * RA_MIB)
#define RA_MAX_UNPACKED (256 * RA_MIB)
#define RA_MAX_SIDE 8192
#define RA_MAX_FRAMES 10000000

/* Steps of work (script instructions, pixels copied between textures) that opening one input may take. */
#define RA_MAX_WORK 80000000

/* A checksum would stop a fuzzer's every mutation. */
#ifdef FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION
#define RA_CHECKSUMS_COUNT FALSE
#else
#define RA_CHECKSUMS_COUNT TRUE
#endif

/* `what` starts the message: "the canvas", "frame 3". */
gboolean ra_check_sides(const char *what, gint64 width, gint64 height, GError **error);
gboolean ra_check_scaled(gint64 width, gint64 height, guint scale, GError **error);
gboolean ra_check_frames(guint64 frames, GError **error);
gboolean ra_check_input_size(guint64 size, GError **error);
