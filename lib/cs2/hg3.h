/* An HG-3 file: a chain of images, each a chain of tags. */
#pragma once

#include "core/picture.h"
#include "core/source.h"

typedef struct {
  gint32 id;
  gsize offset, end; /* of the image in the file */
} RaHg3Entry;

typedef struct {
  guint32 width, height, bits_per_pixel;
  gint64 x, y; /* its offset less its base */
} RaHg3Info;

/* An array of RaHg3Entry in stored order, with at least one. A broken link ends it, with a warning. */
GArray *ra_hg3_list(GBytes *file, RaSource *source, GError **error);

gboolean ra_hg3_read_info(GBytes *file, const RaHg3Entry *entry, RaHg3Info *info, GError **error);

/* `picture` has the size that the entry's info gives. */
gboolean ra_hg3_load(GBytes *file, const RaHg3Entry *entry, RaPicture *picture, GError **error);
