/* Amberstar's palettes of 16 colours: the two stored forms, and those that live only in the game's program. */
#pragma once

#include "core/picture.h"
#include "core/reader.h"

#define RA_AMBER_SHORT_PALETTE_SIZE 32
#define RA_AMBER_LONG_PALETTE_SIZE 66

void ra_amber_read_short_palette(RaReader *reader, RaPalette *palette);

/* FALSE if it is not one. */
gboolean ra_amber_read_long_palette(RaReader *reader, RaPalette *palette);

void ra_amber_interface_palette(RaPalette *palette);

/* `variant` counts from 1; beyond the last it is the first. */
void ra_amber_combat_palette(guint variant, RaPalette *palette);

/* Which entry of COL_PALL.AMB colours an entry of first-person pictures, or of skies. The game goes by location. */
guint ra_amber_wall_palette_number(guint entry);
guint ra_amber_sky_palette_number(guint entry);
