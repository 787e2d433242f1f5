#include "amos/pacpic.h"

#include "amos/sprites.h"

#define SIGNATURE "\x06\x07\x19\x63"
#define HAM_PLANES 6

enum { HAM_BLUE = 1, HAM_RED, HAM_GREEN }; /* what an index's top two bits change */
enum { SCREEN_SIZE = 4, SCREEN_MODE = 20, SCREEN_PALETTE = 26, PICTURE_SIZE = 8 };

/* The screen header's own signature varies, so it is known by where the picture header starts. */
static const struct {
  guint size, colours;
} screen_headers[] = {{0, 0}, {90, RA_AMOS_COLOURS}, {538, 256}, {1060, 256}};

static guint width_of(const RaPacPic *pic) {
  return pic->byte_width * 8;
}

static guint height_of(const RaPacPic *pic) {
  return pic->bands * pic->band_rows;
}

static gboolean is_ham(const RaPacPic *pic) {
  return pic->planes == HAM_PLANES && pic->mode & RA_AMOS_HAM;
}

typedef struct {
  RaReader data, masks, points;
  guint8 byte, mask, point;
  guint64 count;
} Unpacker;

static guint8 next_byte(Unpacker *self) {
  guint bit = self->count % 8, point_bit = self->count / 8 % 8;
  if (bit == 0 && point_bit == 0)
    self->point = ra_read_u8(&self->points);
  if (bit == 0 && self->point & 0x80 >> point_bit)
    self->mask = ra_read_u8(&self->masks);
  if (self->mask & 0x80 >> bit)
    self->byte = ra_read_u8(&self->data);
  self->count++;
  return self->byte;
}

/* Without `indices` it only finds out whether the streams suffice. */
static gboolean unpack(const RaPacPic *pic, guint8 *indices, gsize stride) {
  Unpacker unpacker = {pic->data, pic->masks, pic->points};
  unpacker.byte = ra_read_u8(&unpacker.data);
  unpacker.mask = ra_read_u8(&unpacker.masks);
  for (guint strip = 0; strip < pic->planes * pic->bands && !unpacker.points.failed; strip++) {
    guint plane = strip / pic->bands, top = strip % pic->bands * pic->band_rows;
    for (gsize column = 0; column < pic->byte_width; column++) {
      for (gsize y = top; y < top + pic->band_rows; y++) {
        guint byte = next_byte(&unpacker);
        for (gsize i = 0; indices && i < 8; i++)
          indices[y * stride + column * 8 + i] |= (guint8)((byte >> (7 - i) & 1) << plane);
      }
    }
  }
  return !unpacker.data.failed && !unpacker.masks.failed && !unpacker.points.failed;
}

static void read_screen_header(RaPacPic *pic, const RaReader *body, guint colours) {
  RaReader reader = ra_reader_at(body, body->offset + SCREEN_SIZE);
  pic->screen_width = ra_read_be16(&reader);
  pic->screen_height = ra_read_be16(&reader);
  reader = ra_reader_at(body, body->offset + SCREEN_MODE);
  pic->mode = ra_read_be16(&reader);
  reader = ra_reader_at(body, body->offset + SCREEN_PALETTE);
  ra_amos_read_colours(&reader, colours, &pic->colours);
}

gboolean ra_pacpic_read(RaPacPic *pic, RaReader body, RaSource *source, GError **error) {
  *pic = (RaPacPic){0};
  gsize kind = 0;
  RaReader header = body;
  while (!RA_SEES(&header, SIGNATURE) && ++kind < G_N_ELEMENTS(screen_headers))
    header = ra_reader_at(&body, body.offset + screen_headers[kind].size);
  if (kind == G_N_ELEMENTS(screen_headers))
    return ra_fail(error, DAMAGED, "the picture at offset %zu has no header", body.offset);
  if (kind > 0)
    read_screen_header(pic, &body, screen_headers[kind].colours);

  pic->data = ra_reader_at(&header, header.offset + PICTURE_SIZE);
  pic->byte_width = ra_read_be16(&pic->data);
  pic->bands = ra_read_be16(&pic->data);
  pic->band_rows = ra_read_be16(&pic->data);
  pic->planes = ra_read_be16(&pic->data);
  pic->masks = ra_reader_at(&header, header.offset + (guint64)ra_read_be32(&pic->data));
  pic->points = ra_reader_at(&header, header.offset + (guint64)ra_read_be32(&pic->data));
  if (!width_of(pic) || !height_of(pic) || !pic->planes || pic->planes > RA_AMOS_MAX_PLANES ||
      width_of(pic) > RA_MAX_SIDE || height_of(pic) > RA_MAX_SIDE)
    return ra_fail(error, DAMAGED, "the picture at offset %zu claims %ux%u pixels in %u planes", body.offset,
                   width_of(pic), height_of(pic), pic->planes);
  return ra_source_work(source, (gint64)pic->byte_width * height_of(pic) * pic->planes, error) &&
         (unpack(pic, NULL, 0) || ra_fail(error, DAMAGED, "the picture at offset %zu is cut off: its bank ends at %zu",
                                          body.offset, body.size));
}

RaPicture *ra_pacpic_declare(const RaPacPic *pic, RaClip *clip) {
  RaPalette *palette = is_ham(pic) ? NULL : ra_clip_add_palette(clip);
  if (palette)
    ra_amos_make_palette(&pic->colours, pic->planes, palette);
  return ra_clip_add_picture(clip, width_of(pic), height_of(pic) * ra_amos_row_repeats(pic->mode), palette);
}

/* Hold and modify: a pixel is one of 16 colours, or the one to its left with a component changed. The indices stand at
 * the row's start, and become its pixels. */
static void apply_ham(const RaAmosColours *colours, guint8 *row, gsize width) {
  g_autofree guint8 *indices = g_memdup2(row, width);
  RaPixel colour = colours->colours[0];
  for (gsize x = 0; x < width; x++) {
    guint level = (indices[x] & 15U) * 17, changed = indices[x] >> 4;
    colour = changed == 0
                 ? colours->colours[indices[x]]
                 : ra_rgba(changed == HAM_RED ? level : ra_red(colour), changed == HAM_GREEN ? level : ra_green(colour),
                           changed == HAM_BLUE ? level : ra_blue(colour), 255);
    ((RaPixel *)row)[x] = colour;
  }
}

gboolean ra_pacpic_load(const RaPacPic *pic, RaPicture *picture, RaSource *source, GError **error) {
  if (!ra_picture_allocate(picture, error))
    return FALSE;
  gsize repeats = ra_amos_row_repeats(pic->mode), row_size = (gsize)ra_picture_bytes(picture) / picture->height;
  unpack(pic, picture->pixels, repeats * row_size);
  for (gsize y = 0; y < picture->height; y++) {
    guint8 *row = picture->pixels + y * row_size;
    if (y % repeats)
      memcpy(row, row - row_size, row_size);
    else if (is_ham(pic))
      apply_ham(&pic->colours, row, picture->width);
  }
  ra_amos_note_greys(&pic->colours, pic->planes, picture, source);
  return TRUE;
}
