/* Writes a gallery to a folder: the page, a preview of each input, and what the page knows of each. A page from file://
 * cannot fetch, so its data is in scripts: a short row for every entry in one, and the details in others that a click
 * loads. */
#pragma once

#include "outputs/batch.h"

/* Returns the exit status. Files of the page's names that are not a gallery's are kept, and are an error. */
int cli_site_write(const CliBatch *batch);
