/* Programs from the compilers of AMOS 1.3 and AMOS Professional: Amiga executables whose later hunks are the banks. */
#pragma once

#include "core/probe.h"
#include "core/source.h"

gboolean ra_amos_is_compiled(const RaProbe *probe);

/* A whole AmSp or AmIc; or, with a number, a type and a body. */
typedef struct {
  gsize start, end;
  gboolean has_number;
  guint32 number;
} RaAmosHunk;

/* Adds an RaAmosHunk for each that may be a bank, and returns the bytes that they are in: the file, and after it those
 * that had to be unpacked or rearranged. What is left out is noted in `damage`. */
GBytes *ra_amos_read_compiled(GBytes *file, GArray *hunks, RaDamage *damage);
