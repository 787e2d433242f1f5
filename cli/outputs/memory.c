#include "outputs/memory.h"

#define MOST_ORDINARY_PIXELS (4096 * 2048)

static GMutex lock;

gboolean cli_memory_claim(CliMemoryClaim *claim, const CliFacts *facts, guint copies, GError **error) {
  guint64 pixels = (guint64)(facts->width * facts->height), bytes = pixels * sizeof(RaPixel) * copies;
  if (pixels <= MOST_ORDINARY_PIXELS)
    return TRUE;
  g_mutex_lock(&lock);
  claim->is_held = TRUE;
  g_autofree void *trial = bytes <= G_MAXSIZE ? g_try_malloc((gsize)bytes) : NULL;
  return trial || ra_fail(error, LIMIT,
                          "its canvas of %" G_GINT64_FORMAT "x%" G_GINT64_FORMAT " needs about %" G_GUINT64_FORMAT
                          " MiB of memory, which is not available",
                          facts->drawn_width, facts->drawn_height, bytes / RA_MIB);
}

void cli_memory_release(CliMemoryClaim *claim) {
  if (claim->is_held)
    g_mutex_unlock(&lock);
  claim->is_held = FALSE;
}
