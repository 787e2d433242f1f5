#include "core/bounds.h"

gboolean ra_check_sides(const char *what, gint64 width, gint64 height, GError **error) {
  if (width > RA_MAX_SIDE || height > RA_MAX_SIDE)
    return ra_fail(error, LIMIT, "%s is %" G_GINT64_FORMAT "x%" G_GINT64_FORMAT ", over the limit of %d pixels a side",
                   what, width, height, RA_MAX_SIDE);
  return TRUE;
}

gboolean ra_check_scaled(gint64 width, gint64 height, guint scale, GError **error) {
  return ra_check_sides("the scaled canvas", width * scale, height * scale, error);
}

gboolean ra_check_frames(guint64 frames, GError **error) {
  if (frames > RA_MAX_FRAMES)
    return ra_fail(error, LIMIT, "%" G_GUINT64_FORMAT " frames are over the limit of %d", frames, RA_MAX_FRAMES);
  return TRUE;
}

gboolean ra_check_input_size(guint64 size, GError **error) {
  if (size > RA_MAX_INPUT)
    return ra_fail(error, LIMIT, "the file is larger than the limit of %zu MiB", RA_MAX_INPUT / RA_MIB);
  return TRUE;
}
