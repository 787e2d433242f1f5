/* The resources that one of a game's files names in its contents. */
#pragma once

#include "core/source.h"

#define RA_RESREF_SIZE 8

/* A resource's name without its extension, in UTF-8 and padded with zeros; empty for none. */
typedef struct {
  char text[3 * RA_RESREF_SIZE + 1];
} RaResref;

/* From up to `length` bytes. Text that cannot be such a name, as one with a slash cannot, gives none. */
RaResref ra_resref_of(const char *text, gsize length);
RaResref ra_read_resref(RaReader *reader);

/* NULL if it is not there, which is common; and after a warning if it cannot be read. */
GBytes *ra_resource_read(RaSource *source, const char *stem, const char *extension);

gboolean ra_has_bam(RaSource *source, const char *stem);
