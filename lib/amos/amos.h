/* AMOS files: recorded movements, AMAL programs, sprites, packed pictures, and the scenes of saved programs. */
#pragma once

#include "amos/container.h"
#include "amos/options.h"
#include "core/clip.h"

RaClip *ra_amos_open(RaSource *source, const RaAmosOptions *options, GError **error);

extern const char *const ra_amos_show_names[RA_AMOS_SHOWS];

/* What a file has to show. */
typedef struct {
  gboolean shows[RA_AMOS_SHOWS];
  GArray *movements, *programs; /* their numbers, as guint */
} RaAmosContents;

/* This looks for a scene, unless the show that opening gave, `shown` or NULL, tells of that already. */
void ra_amos_survey(RaSource *source, const RaAmosOptions *options, const char *shown, RaAmosContents *contents);
void ra_amos_contents_clear(RaAmosContents *contents);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RaAmosContents, ra_amos_contents_clear)

/* The names of its shows, which are not copies. */
GPtrArray *ra_amos_list_shows(const RaAmosContents *contents);
