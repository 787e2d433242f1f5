/* The engine's two kinds of image file. Both are a chain of images, which are listed, measured and unpacked. */
#pragma once

#include "core/picture.h"
#include "core/probe.h"
#include "core/source.h"

#define RA_HG_HEADER_SIZE 12

typedef struct {
  gint32 id;
  gboolean any_id;   /* it is the file's only image, and answers to every id */
  gsize offset, end; /* of the image in the file */
} RaHgEntry;

typedef struct {
  guint32 width, height, bits_per_pixel;
  gint64 x, y; /* its offset less its base */
} RaHgInfo;

typedef struct {
  const char *signature, *codec;
  /* Reads the id of the image that `reader` stands at, and returns the distance to the next: 0 for the last, or -1 if
   * it makes no sense. */
  gint64 (*read_link)(RaReader *reader, RaHgEntry *entry);
  gboolean (*read_info)(GBytes *file, const RaHgEntry *entry, RaHgInfo *info, GError **error);
  /* `picture` has the size that the entry's info gives. */
  gboolean (*load)(GBytes *file, const RaHgEntry *entry, RaPicture *picture, GError **error);
} RaHgKind;

extern const RaHgKind ra_hg2, ra_hg3;

RaMatch ra_hg2_probe(const RaProbe *probe);
RaMatch ra_hg3_probe(const RaProbe *probe);

/* NULL if the file is of neither kind. */
const RaHgKind *ra_hg_kind_of(GBytes *file);

/* An array of RaHgEntry in stored order, with at least one. A broken link ends it, with a warning. */
GArray *ra_hg_list(GBytes *file, RaSource *source, GError **error);
