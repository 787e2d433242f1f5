/* Finds the banks in an AMOS file: one bank, a set of them, a saved or compiled program, or a ripped AMAL bank. */
#pragma once

#include "core/probe.h"
#include "core/source.h"

RaMatch ra_amos_probe(const RaProbe *probe);

typedef struct {
  guint32 number;
  RaReader body;
} RaAmosPictureBank;

/* Each reader stands at a bank's body, in `bytes`; its `data` is NULL if there is no such bank. */
typedef struct {
  GBytes *bytes;
  RaReader basic, amal, sprites, icons;
  GArray *pictures; /* of RaAmosPictureBank */
  GString *types;   /* of all its banks, for people */
} RaAmosBanks;

/* Damage that leaves some bank to use is noted in `damage`. */
RaAmosBanks *ra_amos_find_banks(GBytes *bytes, RaDamage *damage, GError **error);
void ra_amos_banks_free(RaAmosBanks *banks);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RaAmosBanks, ra_amos_banks_free)

/* To end a message with: "its banks are ..." or "it has no banks". */
char *ra_amos_describe_banks(const RaAmosBanks *banks);
