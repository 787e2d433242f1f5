/* What the page is about. A game's creature is its animation, with those who use it and the BAMs behind it folded away;
 * a container of monsters is a thing for each. Every input is one of the things, whether it gets a tile or not. */
#pragma once

#include "inputs/inputs.h"

typedef struct CliThing {
  const CliInput *input;
  guint input_index;
  guint number;                   /* its place among the things */
  gint entry;                     /* in its container, or RA_ALL */
  char *title;                    /* an entry's */
  gboolean is_monster;            /* of a container */
  gboolean is_unasked;            /* a creature that only the page takes */
  const struct CliThing *user_of; /* or NULL: the thing whose animation this creature has */
  guint behind;                   /* 0, or the number of the set of files that it is one of */
  GArray *sets;                   /* or NULL: the numbers of those that it is drawn from */
} CliThing;

/* In the order in which they are shown: those with names first, and the users last. It borrows `inputs`. */
GPtrArray *cli_things_find(const CliInputs *inputs, const RaOptions *options);

/* Its first name, or NULL. */
const char *cli_thing_name(const CliThing *thing);

/* Its best show, unless the options choose one. */
RaMedia *cli_thing_open(const CliThing *thing, const RaOptions *options, GError **error);

/* The same with as little as a tile needs. */
RaMedia *cli_thing_open_for_preview(const CliThing *thing, const RaOptions *options, GError **error);
