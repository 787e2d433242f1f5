/* A whole creature, from its CRE or from an animation's INI: parts joined, east mirrored, equipment drawn. */
#pragma once

#include "core/clip.h"
#include "core/probe.h"

#define RA_USUAL_FACING "sw"

typedef struct {
  const char *action; /* or NULL for all; "walk-se" chooses a facing too */
  const char *facing; /* or "all"; NULL for the usual one, or the nearest to it that the creature has */
  const char *colors; /* or NULL */
} RaCreatureOptions;

RaMatch ra_creature_probe(const RaProbe *probe);
RaClip *ra_creature_open(RaSource *source, const RaCreatureOptions *options, GError **error);

/* Adds the names of all its actions, and of the distinct facings that the chosen ones have. They are not copies. */
void ra_creature_list_choices(RaSource *source, const RaCreatureOptions *options, GPtrArray *actions,
                              GPtrArray *facings);
