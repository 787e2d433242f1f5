/* The games' palettes: the stored forms, and those that live only in their programs. Amberstar's have 16 colours. */
#pragma once

#include "amber/entry.h"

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

/* The sky shows through one index. This gives each of its rows an index of its own, and the palette their colours. */
void ra_amber_index_sky(RaPicture *picture);
void ra_amber_colour_sky(RaAmberSky sky, RaPalette *palette);

/* Ambermoon's, of 32 colours. FALSE if it is cut off. */
gboolean ra_ambermoon_read_palette(RaReader reader, RaPalette *palette);
void ra_ambermoon_interface_palette(RaPalette *palette);
