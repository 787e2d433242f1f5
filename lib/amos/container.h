/* Finds the banks in an AMOS file: one bank, a set of them, a saved program, or a ripped AMAL bank. */
#pragma once

#include "core/probe.h"
#include "core/source.h"

RaMatch ra_amos_probe(const RaProbe *probe);

/* Each reader stands at a bank's body, in the file's bytes; its `data` is NULL if there is no such bank. */
typedef struct {
  RaReader amal, sprites, icons;
  char other_type[9]; /* of the first bank of any other kind, as in the file */
} RaAmosBanks;

/* Damage that leaves some bank to use is noted in `damage`. */
gboolean ra_amos_find_banks(GBytes *bytes, RaAmosBanks *banks, RaDamage *damage, GError **error);

/* The error for a file that lacks the bank that is needed: "AMAL or sprite". */
void ra_amos_set_no_bank_error(GError **error, const RaAmosBanks *banks, const char *needed);
