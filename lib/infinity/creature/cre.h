/* CRE: one creature's name, animation, colours and equipment. */
#pragma once

#include "infinity/bam/gradients.h"
#include "infinity/resources.h"

/* In the order in which their colours apply. The six after the shield are gloves, rings, amulet, belt and boots. */
enum { RA_SLOT_HELMET, RA_SLOT_ARMOUR, RA_SLOT_SHIELD, RA_SLOT_CLOAK = 9, RA_SLOT_WEAPON, RA_SLOTS };

typedef struct {
  const char *codec;
  gboolean is_of_torment;
  guint32 name, short_name; /* numbers of texts */
  guint animation;
  guint gradients[RA_BAM_GRADIENTS];
} RaCre;

gboolean ra_cre_recognise(const RaReader *head);
gboolean ra_cre_read(GBytes *file, RaCre *cre, GError **error);

/* The items that it wears and holds. It may fail after some. */
gboolean ra_cre_read_items(GBytes *file, RaResref items[RA_SLOTS], GError **error);
