/* The PVRZ pages of one BAM. Each is read when it is first asked for, and only the latest few stay unpacked. */
#pragma once

#include "infinity/bam/pvrz.h"

typedef struct RaBamPages RaBamPages;

RaBamPages *ra_bam_pages_new(void);
void ra_bam_pages_free(RaBamPages *pages);

/* Valid until the next call. Without `pixels` only its size is known. Unpacking counts as the source's work. */
const RaPvrzPage *ra_bam_pages_get(RaBamPages *pages, guint32 number, gboolean pixels, RaSource *source,
                                   GError **error);

/* Frees every page's pixels. */
void ra_bam_pages_trim(RaBamPages *pages);
