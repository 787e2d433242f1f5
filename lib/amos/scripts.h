/* Shows that run AMAL without a stage: movements, a bank's programs, and the user's own text. */
#pragma once

#include "amos/bank.h"
#include "amos/container.h"
#include "amos/options.h"
#include "core/clip.h"

/* Takes `bank`, which is that of `banks` or zeroed. Without a choice in `options`, its `show` says which kind. */
RaClip *ra_amos_show_scripts(const RaAmosBanks *banks, RaAmalBank *bank, const RaAmosOptions *options, RaSource *source,
                             GError **error);
