#include "infinity/bam/table.h"

#define FILE_HEADER_SIZE 14

gboolean ra_bam_table_read(RaBamTable *table, GBytes *file, const char *name, GError **error) {
  *table = (RaBamTable){file, name};
  RaReader reader = ra_reader_of(table->file);
  gboolean is_bitmap = RA_SEES(&reader, "BM");
  ra_skip(&reader, FILE_HEADER_SIZE - sizeof(guint32));
  table->pixels_offset = ra_read_le32(&reader);
  table->palette_offset = FILE_HEADER_SIZE + ra_read_le32(&reader);
  table->width = ra_read_le32(&reader);
  gint64 height = (gint32)ra_read_le32(&reader);
  table->top_first = height < 0;
  table->rows = (guint32)ABS(height);
  ra_skip(&reader, sizeof(guint16)); /* planes */
  table->bits = ra_read_le16(&reader);
  guint32 compression = ra_read_le32(&reader);
  return (is_bitmap && !reader.failed && compression == 0 && table->rows > 0 && table->width <= RA_MAX_SIDE &&
          (table->bits == 8 || table->bits == 24 || table->bits == 32)) ||
         ra_fail(error, DAMAGED, "%s is not an uncompressed bitmap of 8, 24 or 32 bits", table->name);
}

gboolean ra_bam_table_open(RaBamTable *table, RaSource *source, GError **error) {
  static const char *const names[] = {"RANGES12.BMP", "MPALETTE.BMP"};
  for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
    g_autoptr(GError) problem = NULL;
    GBytes *file = ra_source_read_beside(source, names[i], &problem);
    if (file)
      return ra_bam_table_read(table, file, names[i], error);
    if (!ra_error_is(problem, MISSING)) {
      g_propagate_error(error, g_steal_pointer(&problem));
      return FALSE;
    }
  }
  return ra_fail(error, MISSING,
                 "a row's number in colors needs the game's RANGES12.BMP or MPALETTE.BMP: put it beside the input, set "
                 "the directory property to the game's chitin.key, or give the colours as #rrggbb");
}

void ra_bam_table_clear(RaBamTable *table) {
  g_bytes_unref(table->file);
}

static RaPixel read_colour(RaReader *reader) {
  guint blue = ra_read_u8(reader), green = ra_read_u8(reader), red = ra_read_u8(reader);
  return ra_rgba(red, green, blue, 255);
}

gboolean ra_bam_table_row(const RaBamTable *table, guint row, RaPixel *shades, guint count, GError **error) {
  if (row >= table->rows)
    return ra_fail(error, CHOICE, "row %u does not exist; %s has 0-%u", row, table->name, table->rows - 1);
  const RaReader file = ra_reader_of(table->file);
  guint64 stride = (table->width * table->bits + 31) / 32 * sizeof(guint32);
  guint64 start = table->pixels_offset + stride * (table->top_first ? row : table->rows - 1 - row);
  for (guint i = 0; i < count; i++) {
    RaReader pixel = ra_reader_at(&file, start + i * table->bits / 8);
    guint index = table->bits == 8 ? ra_read_u8(&pixel) : 0;
    if (table->bits == 8 && !pixel.failed)
      pixel = ra_reader_at(&file, table->palette_offset + (guint64)index * sizeof(guint32));
    shades[i] = read_colour(&pixel);
    if (pixel.failed || i >= table->width)
      return ra_fail(error, DAMAGED, "row %u of %s is cut off", row, table->name);
  }
  return TRUE;
}

gboolean ra_bam_table_palette(const RaBamTable *table, RaPalette *palette, GError **error) {
  const RaReader file = ra_reader_of(table->file);
  if (table->bits != 8 || table->pixels_offset <= table->palette_offset || table->pixels_offset > file.size)
    return ra_fail(error, DAMAGED, "%s has no whole colour table", table->name);
  RaReader reader = ra_reader_at(&file, table->palette_offset);
  reader = ra_reader_limit(&reader, table->pixels_offset - table->palette_offset);
  for (gsize i = 0; i < G_N_ELEMENTS(palette->colours); i++) {
    palette->colours[i] = read_colour(&reader);
    ra_skip(&reader, 1);
  }
  return TRUE;
}
