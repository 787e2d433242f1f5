/* The body of an AMAL bank: movements, numbered from 1, and program texts, numbered from 0. */
#pragma once

#include "core/probe.h"
#include "core/source.h"

typedef struct {
  gboolean defined;
  gint16 ticks_per_step;
  guint32 lists[2];   /* the offsets of the X and Y lists' opening zeros */
  const guint8 *name; /* 8 bytes of Latin-1 */
} RaAmalMovement;

typedef struct {
  guint number;
  const guint8 *text;
  gsize length;
} RaAmalText;

/* It points into the file's bytes. A zeroed one is a bank without movements or programs. */
typedef struct {
  RaReader file;
  RaAmalMovement *movements; /* movement n is at n - 1 */
  guint movement_count;
  RaAmalText *programs; /* those that are not empty, in order */
  guint program_count;
} RaAmalBank;

/* Whether the tables of a body at `offset` all hold together; for a file without a signature. */
gboolean ra_amal_bank_looks_sound(const RaProbe *probe, gsize offset);

/* A damaged movement or program is left out, with a note in `damage`. */
gboolean ra_amal_bank_read(RaAmalBank *bank, const RaReader *body, RaDamage *damage, GError **error);
void ra_amal_bank_clear(RaAmalBank *bank);

/* NULL unless it is defined. */
const RaAmalMovement *ra_amal_bank_movement(const RaAmalBank *bank, gint number);
const RaAmalText *ra_amal_bank_program(const RaAmalBank *bank, gint number);

/* Ascending guint. */
GArray *ra_amal_bank_movement_numbers(const RaAmalBank *bank);
GArray *ra_amal_bank_program_numbers(const RaAmalBank *bank);
