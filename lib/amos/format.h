/* AMOS among the formats. */
#pragma once

#include "media/format.h"

extern const RaFormat ra_amos_format;
