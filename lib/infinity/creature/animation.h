/* An animation: a set of BAMs that creatures share, known by a number. An Enhanced Edition describes each in an INI. */
#pragma once

#include "core/probe.h"
#include "core/source.h"
#include "infinity/creature/kinds.h"
#include "infinity/resources.h"

#define RA_MAX_PARTS 9

typedef struct {
  const RaKind *kind;
  RaResref prefix;
  RaResref new_palette, palette1, palette2;  /* bitmaps whose colours replace the body's */
  RaResref height_code, helmet_code, shadow; /* the prefixes of overlays */
  RaResref base_letter, specific_letter;     /* either takes the place of the prefix's last, by the armour's level */
  guint specific_level, parts;
  gboolean has_false_colours, glows, draws_helmet, hides_weapons;
} RaAnimation;

/* Fills in what a description may leave out. */
void ra_animation_complete(RaAnimation *animation);

/* A text that is the same for animations that look alike. */
char *ra_animation_likeness(RaAnimation animation, RaSource *source);

/* What the names of its BAMs start with, those of its weapons and its shadow too. One may come twice. */
GPtrArray *ra_animation_prefixes(const RaAnimation *animation);
