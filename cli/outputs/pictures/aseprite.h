/* A sprite sheet's JSON, in the layout of Aseprite, which game engines import. It needs Jansson. */
#pragma once

#include "media/media.h"

typedef struct {
  const RaRect *place; /* on the sheet */
  RaRect region;       /* of the canvas */
} CliSheetFrame;

/* `frames` holds a CliSheetFrame for each, and `box` is the sheet. It also gets what Phaser and PixiJS read. */
GBytes *cli_describe_sheet(const GArray *frames, const RaMedia *media, const char *picture_path, RaRect box);
