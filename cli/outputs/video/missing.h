/* What to tell a user whose GStreamer lacks an element. */
#pragma once

#include <glib.h>

/* `system` and `kin` are ID and ID_LIKE of os-release, and may be NULL. */
char *cli_missing_element_advice(const char *element, const char *system, const char *kin);
