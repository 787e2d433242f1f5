/* CatSystem2's scripts and images among the formats. */
#pragma once

#include "media/format.h"

extern const RaFormat ra_anm_format, ra_hg3_format, ra_hg2_format;
