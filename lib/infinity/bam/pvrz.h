/* A PVRZ page: a PVR 3 texture in BC1 or BC3, wrapped in zlib. Only the rectangles asked for are decoded. */
#pragma once

#include "core/picture.h"
#include "core/source.h"

typedef struct {
  guint32 width, height;
  gboolean bc3;
  GBytes *texture; /* NULL while only the size is known */
  const guint8 *blocks;
} RaPvrzPage;

/* Reads the file `name` beside the source into a page without a texture; without `pixels`, only its header. */
gboolean ra_pvrz_page_read(RaPvrzPage *page, RaSource *source, const char *name, gboolean pixels, GError **error);

/* Decodes `part`, which lies inside the page, to `out`, whose rows are `stride` pixels apart. */
void ra_pvrz_page_copy(const RaPvrzPage *page, RaRect part, RaPixel *out, gsize stride);
