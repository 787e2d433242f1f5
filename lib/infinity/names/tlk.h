/* dialog.tlk: all of a game's texts, by number. It is megabytes long, so only the entries that are needed are read. */
#pragma once

#include "core/range.h"

typedef struct {
  RaVolume file;
  guint32 count, texts_offset;
  gboolean is_utf8; /* else Windows-1252 */
} RaTlk;

gboolean ra_tlk_open(RaTlk *tlk, const RaRange *file, gboolean is_utf8, GError **error);
void ra_tlk_close(RaTlk *tlk);

/* A text as a name on one line. NULL for an empty one or a number past the count, and with an error. */
char *ra_tlk_name(const RaTlk *tlk, guint32 number, GError **error);

/* Any bytes as such a name, or NULL. What is not UTF-8 is taken as Windows-1252. */
char *ra_name_from_text(const char *text, gsize length, gboolean is_utf8);
