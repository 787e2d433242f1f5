/* What one game, or one folder of a mod, calls its creatures, animations and sprites. One thread uses it at a time. */
#pragma once

#include "core/source.h"
#include "infinity/names/tlk.h"

typedef struct {
  GPtrArray *names;     /* sorted, each once */
  GPtrArray *own_names; /* those of them that it does not have only through an item's ability */
  gboolean is_icon;     /* else an effect or a projectile */
} RaSpriteNames;

typedef struct RaCatalogue RaCatalogue;

/* It keeps a reference to `place`, whose files it reads and which collects the damage met. `records` are the names of
 * the files there, of which the items and spells count. It takes that array. */
RaCatalogue *ra_catalogue_new(RaSource *place, GPtrArray *records);

/* The same for a mod's folder, whose `place` has the game's files after its own. It uses the game's texts and all that
 * the game's catalogue has read, so many folders cost little more than one. `game` must last as long. */
RaCatalogue *ra_catalogue_new_for_mod(RaCatalogue *game, RaSource *place, GPtrArray *records);

void ra_catalogue_free(RaCatalogue *catalogue);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RaCatalogue, ra_catalogue_free)

/* Without them, only animations have names. */
void ra_catalogue_use_texts(RaCatalogue *catalogue, const RaRange *tlk, gboolean is_utf8);

/* The name of the CRE or the animation's INI that has these contents and this file name; or NULL. */
const char *ra_catalogue_name_creature(RaCatalogue *catalogue, GBytes *file, const char *file_name);

/* Those of the items and spells that lead to a BAM; or NULL. The first call reads them all. */
const RaSpriteNames *ra_catalogue_name_sprite(RaCatalogue *catalogue, const char *file_name);
