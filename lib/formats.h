/* The list of formats. */
#pragma once

#include "media/format.h"

/* The first for NULL, and NULL after the last. */
const RaFormat *ra_next_format(const RaFormat *format);

/* Those that any format takes. */
RaOptionList ra_all_options(void);

/* These give NULL if there is none. */
const RaFormat *ra_format_named(const char *name);
const RaFormat *ra_format_by_extension(const char *file_name);

/* The format that matches best, if that is more than `least`. */
const RaFormat *ra_format_by_content(const RaProbe *probe, RaMatch least);
