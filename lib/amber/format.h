/* Thalion's containers among the formats. */
#pragma once

#include "media/format.h"

extern const RaFormat ra_amber_format;
