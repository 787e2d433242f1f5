/* Looking at archives. Everything returned lasts until the test ends. */
#pragma once

#include "archive/open.h"
#include "support.h"

/* "name=contents" for each file, between spaces; "name!" and the error for one that cannot be read. */
const char *archive_text(const char *path);

const char *archive_error(const char *path, RaErrorCode code);
const char *archive_warning(const char *path);

/* What is read under that name beside `input`, or "!" and the error. Both paths may be NULL. */
const char *text_beside(const char *input, const char *directory, const char *name);

const char *path_in(const char *folder, const char *name);
