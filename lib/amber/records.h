/* The records that describe Ambermoon's bare pictures: its monsters, and its first-person places. */
#pragma once

#include "core/reader.h"

#define RA_AMBERMOON_ACTIONS 8
#define RA_AMBERMOON_STEPS 32
#define RA_AMBERMOON_COLOURS 32

/* It borrows from the record. */
typedef struct {
  guint picture; /* its entry in Monster_gfx.amb */
  const guint8 *name, *steps, *step_counts, *recolouring;
  guint back_and_forth; /* a bit for each action */
  guint width, height;
} RaAmbermoonMonster;

gboolean ra_ambermoon_read_monster(RaReader record, RaAmbermoonMonster *monster);

/* NULL if it has none. */
char *ra_ambermoon_monster_name(const RaAmbermoonMonster *monster);

typedef enum { RA_AMBERMOON_FLOOR = 1, RA_AMBERMOON_OBJECT, RA_AMBERMOON_WALL, RA_AMBERMOON_OVERLAY } RaAmbermoonPart;

/* What the first place that uses a picture says of it. */
typedef struct {
  guint place;
  guint width, height, frames;
  gboolean is_clear, back_and_forth;
} RaAmbermoonUse;

/* An RaAmbermoonUse for each picture of that part, by GUINT_TO_POINTER() of its entry. */
GHashTable *ra_ambermoon_read_places(const GPtrArray *places, RaAmbermoonPart part);
