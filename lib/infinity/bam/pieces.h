/* Stills that are stored in pieces: paperdolls, and the drawings of items. */
#pragma once

#include "infinity/bam/file.h"

/* Sets the file's pieces if it is one. `name` may be NULL. */
void ra_bam_find_pieces(RaBam *bam, const char *name);
