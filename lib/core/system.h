/* What differs between systems. */
#pragma once

#include <glib.h>
#include <netinet/in.h>

/* From the system's generator, so that nobody can guess them. */
gboolean ra_random_bytes(guint8 *out, gsize count);

/* Whether a program for that could be started. */
gboolean ra_open_in_browser(const char *address);
