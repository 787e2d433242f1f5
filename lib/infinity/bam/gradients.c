#include "infinity/bam/gradients.h"

#include "core/text.h"
#include "infinity/bam/table.h"

#define TELLING_INDEX 16
#define FIRST_BLACK 2
#define FIRST_SHADE 4
#define MIXED_SHADES 8
#define FIRST_MIXED_SHADE 2
#define OWN_SHADE 4 /* where a gradient that is made from one colour has that colour */

/* The same person from the game's table, and from colours of our own. */
static const guint usual_rows[RA_BAM_GRADIENTS] = {30, 37, 57, 12, 23, 28, 0};
static const guint32 usual_colours[RA_BAM_GRADIENTS] = {0x9AA0A8, 0xB89A50, 0x4664A0, 0xD29B78,
                                                        0x8C5F37, 0x82878C, 0x5A4128};

gboolean ra_bam_has_false_colours(const RaPalette *palette) {
  return ra_with_alpha(palette->colours[TELLING_INDEX], 0) == ra_rgba(246, 255, 255, 0);
}

/* Halfway to white at one end, and nearly black at the other. */
static guint shade_of(guint level, guint shade) {
  if (shade < OWN_SHADE)
    return level + (255 - level) * (OWN_SHADE - shade) / (2 * OWN_SHADE);
  return level * (RA_BAM_SHADES - shade) / (RA_BAM_SHADES - OWN_SHADE);
}

static void make_gradient(RaPixel *shades, guint32 rgb) {
  RaPixel colour = ra_from_argb(rgb);
  for (guint i = 0; i < RA_BAM_SHADES; i++)
    shades[i] = ra_rgba(shade_of(ra_red(colour), i), shade_of(ra_green(colour), i), shade_of(ra_blue(colour), i), 255);
}

static void choose_usual(RaBamGradients *gradients, RaSource *source) {
  g_autoptr(GError) problem = NULL;
  g_auto(RaBamTable) table = {0};
  gboolean found = ra_bam_table_open(&table, source, &problem);
  for (guint i = 0; found && i < RA_BAM_GRADIENTS; i++)
    found = ra_bam_table_row(&table, usual_rows[i], gradients->shades[i], RA_BAM_SHADES, &problem);
  for (guint i = 0; !found && i < RA_BAM_GRADIENTS; i++)
    make_gradient(gradients->shades[i], usual_colours[i]);
  if (problem && !ra_error_is(problem, MISSING))
    ra_source_warn(source, "%s, so the colours are not the game's", problem->message);
}

static gboolean choose_one(RaPixel *shades, const char *text, RaBamTable *table, RaSource *source, GError **error) {
  guint64 number;
  if (strlen(text) == strlen("#rrggbb") && *text == '#' && !text[1 + strspn(text + 1, "0123456789abcdefABCDEF")]) {
    make_gradient(shades, (guint32)g_ascii_strtoull(text + 1, NULL, 16));
    return TRUE;
  }
  g_autofree char *shown = ra_text_printable(text);
  if (!g_ascii_string_to_unsigned(text, 10, 0, G_MAXINT, &number, NULL))
    return ra_fail(error, CHOICE, "'%s' in colors is neither a row's number nor #rrggbb", shown);
  return (table->file || ra_bam_table_open(table, source, error)) &&
         ra_bam_table_row(table, (guint)number, shades, RA_BAM_SHADES, error);
}

gboolean ra_bam_choose_gradients(RaBamGradients *gradients, const char *colors, RaSource *source, GError **error) {
  if (!colors) {
    choose_usual(gradients, source);
    return TRUE;
  }
  g_auto(GStrv) items = g_strsplit(colors, ",", -1);
  if (g_strv_length(items) != RA_BAM_GRADIENTS)
    return ra_fail(error, CHOICE,
                   "colors has %u values, but needs 7 between commas, for metal, minor colour, major colour, skin, "
                   "leather, armour and hair; each is a row of the game's table or #rrggbb",
                   g_strv_length(items));
  g_auto(RaBamTable) table = {0};
  for (guint i = 0; i < RA_BAM_GRADIENTS; i++)
    if (!choose_one(gradients->shades[i], g_strstrip(items[i]), &table, source, error))
      return FALSE;
  return TRUE;
}

static RaPixel mean_of(RaPixel a, RaPixel b) {
  return ra_rgba((ra_red(a) + ra_red(b)) / 2, (ra_green(a) + ra_green(b)) / 2, (ra_blue(a) + ra_blue(b)) / 2, 255);
}

void ra_bam_recolour(RaPalette *palette, const RaBamGradients *gradients) {
  const RaPalette stored = *palette;
  for (guint i = FIRST_BLACK; i < FIRST_SHADE; i++)
    palette->colours[i] = ra_rgba(0, 0, 0, 255);
  memcpy(palette->colours + FIRST_SHADE, gradients->shades, sizeof gradients->shades);
  RaPixel *mixed = palette->colours + FIRST_SHADE + (gsize)RA_BAM_GRADIENTS * RA_BAM_SHADES;
  for (guint a = 0; a < RA_BAM_GRADIENTS; a++)
    for (guint b = a + 1; b < RA_BAM_GRADIENTS; b++)
      for (guint shade = FIRST_MIXED_SHADE; shade < FIRST_MIXED_SHADE + MIXED_SHADES; shade++)
        *mixed++ = mean_of(gradients->shades[a][shade], gradients->shades[b][shade]);
  for (gsize i = 0; i < G_N_ELEMENTS(stored.colours); i++)
    palette->colours[i] = ra_with_alpha(palette->colours[i], ra_alpha(stored.colours[i]));
}
