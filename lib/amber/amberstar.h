/* Amberstar's seven kinds of picture. No entry carries a type: a container is of a kind if all parse as that. */
#pragma once

#include "amber/kind.h"

/* NULL if it is of none. */
const RaAmberKind *ra_amberstar_kind_of(const GPtrArray *entries);
