/* What a written page and a served one share: its files, and how a tile's picture is made. */
#pragma once

#include "outputs/write.h"

typedef struct {
  const char *name;
  const unsigned char *bytes;
  gsize size;
} CliPageFile;

/* Ended by one without a name. */
extern const CliPageFile cli_page_files[];

CliSelection cli_choose_preview(RaMedia *media);
