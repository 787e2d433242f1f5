/* A game's text files: INI, IDS and 2DA. */
#pragma once

#include "infinity/resources.h"

/* The contents of an IDS or 2DA file, unscrambled if need be. NULL as for ra_resource_read(), and after a warning if
 * the file is over the limit. */
GBytes *ra_table_read(RaSource *source, const char *stem, const char *extension);

/* A reader of a text that stands after any byte-order mark. */
RaReader ra_text_start(RaReader text);

/* The next line that is not blank, trimmed; a long one is cut. FALSE at the end. */
gboolean ra_read_line(RaReader *text, GString *line);

/* The words of a 2DA's next line that is not blank; none at the end. */
GStrv ra_read_row(RaReader *text);
