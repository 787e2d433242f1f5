/* The game knows from other files whether a BAM is an effect. From the BAM alone it is a guess. */
#pragma once

#include "infinity/bam/file.h"

gboolean ra_bam_seems_an_effect(const RaBam *bam);
