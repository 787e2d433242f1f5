/* SpidyAni among the formats. */
#pragma once

#include "media/format.h"
#include "spidyani/film.h"

extern const RaFormat ra_spidyani_format;

/* The options as a film takes them. It borrows `name`. */
gboolean ra_spidy_options_of(const RaOptions *options, const char *name, RaSpidyOptions *own, GError **error);
