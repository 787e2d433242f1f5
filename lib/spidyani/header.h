/* The 19 bytes that a SpidyAni film starts with. */
#pragma once

#include "core/error.h"
#include "core/probe.h"

#define RA_SPIDY_HEADER_SIZE 19

typedef struct {
  gboolean rle2, lzss;
  guint frames; /* as claimed; the blocks decide */
  guint width, height;
  guint language;
} RaSpidyHeader;

RaMatch ra_spidy_probe(const RaProbe *probe);
gboolean ra_spidy_header_read(RaReader *reader, RaSpidyHeader *header, GError **error);

/* An ISO 639-1 code, or NULL. */
const char *ra_spidy_language_code(const RaSpidyHeader *header);
const char *ra_spidy_codec_name(const RaSpidyHeader *header);

/* How many frames late the sound starts in the game's file of this base name, which may be NULL. */
guint ra_spidy_known_delay(const char *name, guint language);
