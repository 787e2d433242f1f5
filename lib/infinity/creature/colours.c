#include "infinity/creature/colours.h"

#include "infinity/bam/look.h"
#include "infinity/bam/table.h"
#include "infinity/text.h"

#define FIRST_RANDOM_ROW 200
#define RANDCOLR_HEADER_LINES 3

/* The game draws by lot from a column of RANDCOLR.2DA. This takes the column's first choice. */
static guint first_choice(RaSource *source, guint row) {
  g_autoptr(GBytes) file = row >= FIRST_RANDOM_ROW ? ra_table_read(source, "RANDCOLR", ".2DA") : NULL;
  if (!file)
    return row;
  RaReader text = ra_text_start(ra_reader_of(file));
  for (guint i = 0; i < RANDCOLR_HEADER_LINES; i++)
    g_strfreev(ra_read_row(&text));
  g_auto(GStrv) rows = ra_read_row(&text);
  g_auto(GStrv) choices = ra_read_row(&text);
  guint64 choice;
  for (guint i = 0; rows[i] && choices[i]; i++)
    if (i > 0 && g_ascii_strtoull(rows[i], NULL, 10) == row &&
        g_ascii_string_to_unsigned(choices[i], 10, 0, G_MAXUINT16, &choice, NULL))
      return (guint)choice;
  return row;
}

static gboolean choose_gradients(RaCreatureColours *self, GError **error) {
  RaBamGradients usual, chosen;
  ra_bam_choose_gradients(&usual, NULL, self->source, NULL);
  chosen = usual;
  if (self->colors && !ra_bam_choose_gradients(&chosen, self->colors, self->source, error))
    return FALSE;
  g_auto(RaBamTable) table = {0};
  gboolean has_table = ra_bam_table_open(&table, self->source, NULL);
  for (RaRole role = 0; role < RA_ROLES; role++) {
    self->gradients[role] = chosen;
    for (guint i = 0; has_table && i < RA_BAM_GRADIENTS; i++) {
      guint worn = self->equipment->rows[role][i];
      RaPixel *shades = self->gradients[role].shades[i];
      if ((worn || (self->own_rows && !self->colors)) &&
          !ra_bam_table_row(&table, first_choice(self->source, worn ? worn - 1 : self->own_rows[i]), shades,
                            RA_BAM_SHADES, NULL))
        memcpy(shades, usual.shades[i], sizeof usual.shades[i]);
    }
  }
  return TRUE;
}

static char *name_replacement(const RaAnimation *animation, const char *suffix) {
  if (animation->kind->palette_by_file && *animation->new_palette.text)
    return g_strdup_printf("%s%c", animation->new_palette.text, suffix[strcspn(suffix, G_CSET_DIGITS)]);
  if (*animation->palette2.text && g_str_has_prefix(suffix, "G2"))
    return g_strdup(animation->palette2.text);
  return g_strdup(*animation->palette1.text ? animation->palette1.text : animation->new_palette.text);
}

static gboolean replace_palette(const RaCreatureColours *self, const char *suffix, RaPalette *palette) {
  g_autofree char *stem = name_replacement(self->animation, suffix);
  g_autofree char *name = g_strconcat(stem, ".BMP", NULL);
  GBytes *file = ra_resource_read(self->source, stem, ".BMP");
  g_auto(RaBamTable) bitmap = {0};
  g_autoptr(GError) error = NULL;
  if (file && !(ra_bam_table_read(&bitmap, file, name, &error) && ra_bam_table_palette(&bitmap, palette, &error)))
    ra_source_warn(self->source, "%s, so the body has its own colours", error->message);
  return file && !error;
}

gboolean ra_creature_colour(RaCreatureColours *self, RaBam *bam, const RaLayer *layer, const char *suffix,
                            GError **error) {
  bam->glows = self->animation->glows;
  gboolean is_final = !bam->has_lookup ||
                      (layer->role == RA_ROLE_BODY && !layer->is_below && replace_palette(self, suffix, &bam->palette));
  gboolean recolours = !is_final && (self->animation->has_false_colours || ra_bam_has_false_colours(&bam->palette));
  if ((recolours || self->colors) && !self->has_gradients && !(self->has_gradients = choose_gradients(self, error)))
    return FALSE;
  if (recolours)
    ra_bam_recolour(&bam->palette, &self->gradients[layer->role]);
  RaPixel *colours = bam->palette.colours;
  if (bam->glows)
    ra_bam_make_glow(colours, G_N_ELEMENTS(bam->palette.colours));
  else
    colours[RA_BAM_SHADOW_INDEX] = RA_BAM_SHADOW;
  colours[bam->transparent_index] = 0;
  return TRUE;
}
