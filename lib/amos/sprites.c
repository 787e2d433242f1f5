#include "amos/sprites.h"

#include "paint/planes.h"

#define NUMBER_MASK 0x3FFF

static guint mirror_of(guint16 word) {
  return (word & 0x8000 ? RA_MIRROR_X : 0) | (word & 0x4000 ? RA_MIRROR_Y : 0);
}

static RaAmosImage read_image(RaReader *reader) {
  RaAmosImage image = {0};
  image.width = ra_read_be16(reader) * 16U;
  image.height = ra_read_be16(reader);
  image.planes = ra_read_be16(reader);
  guint16 hot_x = ra_read_be16(reader);
  image.hot_x = ((hot_x & NUMBER_MASK) ^ 0x2000) - 0x2000;
  image.hot_y = (gint16)ra_read_be16(reader);
  image.mirror = mirror_of(hot_x);
  image.offset = reader->offset;
  ra_skip(reader, ra_planes_size(image.width, image.height, image.planes));
  image.width = image.height && image.planes ? image.width : 0;
  return image;
}

void ra_amos_sprites_skip(RaReader *reader) {
  for (guint count = ra_read_be16(reader); count > 0 && !reader->failed; count--)
    read_image(reader);
  ra_amos_read_colours(reader, RA_AMOS_COLOURS, &(RaAmosColours){0});
}

RaAmosSprites *ra_amos_sprites_new(GBytes *bytes, RaReader bank, RaDamage *damage, GError **error) {
  gsize start = bank.offset;
  g_autoptr(RaAmosSprites) sprites = g_new(RaAmosSprites, 1);
  *sprites = (RaAmosSprites){g_bytes_ref(bytes), g_array_new(FALSE, FALSE, sizeof(RaAmosImage))};
  for (guint count = ra_read_be16(&bank); count > 0; count--) {
    RaAmosImage image = read_image(&bank);
    if (!bank.failed && sprites->images->len < NUMBER_MASK)
      g_array_append_val(sprites->images, image);
  }
  if (bank.failed && sprites->images->len == 0)
    return ra_fail_null(error, DAMAGED, "the sprite bank at offset %zu is cut off in its first image", start);
  ra_amos_read_colours(&bank, RA_AMOS_COLOURS, &sprites->colours);
  if (bank.failed)
    ra_damage_note(damage,
                   "the sprite bank is cut off at offset %zu, after %u images; greys stand in for its lost colours",
                   bank.size, sprites->images->len);
  return g_steal_pointer(&sprites);
}

void ra_amos_sprites_free(RaAmosSprites *sprites) {
  g_bytes_unref(sprites->bytes);
  g_array_unref(sprites->images);
  g_free(sprites);
}

const RaAmosImage *ra_amos_image(const RaAmosSprites *sprites, guint16 number) {
  guint index = (number & NUMBER_MASK) - 1U;
  const RaAmosImage *image = index < sprites->images->len ? &g_array_index(sprites->images, RaAmosImage, index) : NULL;
  return image && image->width ? image : NULL;
}

RaRect ra_amos_image_place(const RaAmosImage *image, guint16 number, gint x, gint y, guint *mirror) {
  *mirror = mirror_of(number) ^ image->mirror;
  return ra_rect(x - (*mirror & RA_MIRROR_X ? (gint)image->width - image->hot_x : image->hot_x),
                 y - (*mirror & RA_MIRROR_Y ? (gint)image->height - image->hot_y : image->hot_y), image->width,
                 image->height);
}

gboolean ra_amos_image_load(const RaAmosSprites *sprites, const RaAmosImage *image, RaPicture *picture,
                            GError **error) {
  if (image->planes > RA_AMOS_MAX_PLANES)
    return ra_fail(error, DAMAGED, "the image at offset %zu has %u planes; the most is %d", image->offset,
                   image->planes, RA_AMOS_MAX_PLANES);
  RaPicture plain = {image->width, image->height, picture->palette};
  if (!ra_planes_unpack(&plain, (const guint8 *)g_bytes_get_data(sprites->bytes, NULL) + image->offset,
                        ra_planes_consecutive(image->width, image->height, image->planes), error))
    return FALSE;
  g_autofree guint8 *indices = plain.pixels;
  gsize across = picture->width / image->width, down = picture->height / image->height;
  if (across * down == 1) {
    picture->pixels = g_steal_pointer(&indices);
    return TRUE;
  }
  if (!ra_picture_allocate(picture, error))
    return FALSE;
  for (gsize y = 0; y < picture->height; y++)
    for (gsize x = 0; x < picture->width; x++)
      picture->pixels[y * picture->width + x] = indices[y / down * image->width + x / across];
  return TRUE;
}
