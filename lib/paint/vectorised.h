/* Marks a hot function to be compiled for AVX2 as well, with the choice made when the library is loaded. */
#pragma once

#include "config.h"

#ifdef HAVE_TARGET_CLONES
#define RA_VECTORISED __attribute__((target_clones("avx2", "default")))
#else
#define RA_VECTORISED
#endif
