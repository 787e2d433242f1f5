/* The Infinity Engine's sprites and creatures among the formats. */
#pragma once

#include "media/format.h"

extern const RaFormat ra_bam_format, ra_creature_format;
