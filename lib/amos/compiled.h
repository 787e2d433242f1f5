/* Programs from the AMOS Professional compiler: Amiga executables whose later hunks are the banks. */
#pragma once

#include "core/probe.h"

gboolean ra_amos_is_compiled(const RaProbe *probe);

/* Adds an RaReader for each hunk that may be a bank. FALSE if the file ends early. */
gboolean ra_amos_list_bank_hunks(RaReader file, GArray *hunks);
