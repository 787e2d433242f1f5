/* Ambermoon's picture files. Most entries are bare frames, so only a file's name says what they are. */
#pragma once

#include "amber/kind.h"

/* NULL if the name, which may be NULL too, is none of theirs. */
const RaAmberKind *ra_ambermoon_kind_of(const char *file_name);
