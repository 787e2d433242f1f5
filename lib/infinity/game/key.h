/* The index of an Infinity Engine game: which resource is in which BIF archive. */
#pragma once

#include "core/range.h"

/* The types of resource that are of use. */
typedef enum {
  RA_KEY_PICTURES, /* BAM, PVRZ and BMP */
  RA_KEY_RECORDS,  /* creatures, items, spells, and the tables that join them */
} RaKeyTypes;

typedef struct {
  char *name; /* NAME.EXT */
  guint archive, number;
} RaKeyResource;

typedef struct {
  GPtrArray *archives; /* their relative paths, with slashes; NULL for one that could lead out of the game */
  GArray *resources;   /* of RaKeyResource, of the types that were asked for */
} RaKey;

gboolean ra_key_read(RaKey *key, const RaRange *file, RaKeyTypes wanted, GError **error);
void ra_key_clear(RaKey *key);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RaKey, ra_key_clear)

gboolean ra_key_recognise(const RaReader *head);

/* Whether a loose file's name has the extension of one of those types. */
gboolean ra_key_is_resource_name(const char *name, RaKeyTypes wanted);
