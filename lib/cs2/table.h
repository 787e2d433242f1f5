/* anmtable.csv, by which one script serves images of other names. Tabs part its fields: an image, then its script. */
#pragma once

#include <glib.h>

#define RA_ANM_TABLE_NAME "anmtable.csv"

/* The names, without extension, of the first few images that the table gives that script. None is a path. */
GPtrArray *ra_anm_table_images(GBytes *table, const char *script);
