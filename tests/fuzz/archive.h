/* What the targets for archives share. They work on real files, in a temporary folder. */
#pragma once

#include "archive/kinds.h"
#include "fuzz.h"

/* Replaces a file of that folder with one of `total` bytes that has `data` at `offset`, and returns its path. */
char *fuzz_save(const char *name, const guint8 *data, gsize size, gsize offset, gsize total);

/* Loads the archive, checks that its names are safe, and reads its members. */
void fuzz_archive(const RaArchiveKind *kind, const char *path);
