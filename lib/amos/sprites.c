#include "amos/sprites.h"

#include "paint/planes.h"

#define COLOURS 32
#define MAX_PLANES 6
#define NUMBER_MASK 0x3FFF

typedef struct {
  guint width, height, planes;
  gint hot_x, hot_y;
  guint mirror; /* as stored */
  gsize offset; /* of the planes */
  RaPicture *picture;
} Image;

struct RaAmosSprites {
  GBytes *bytes;
  GArray *images;
};

static guint mirror_of(guint16 word) {
  return (word & 0x8000 ? RA_MIRROR_X : 0) | (word & 0x4000 ? RA_MIRROR_Y : 0);
}

static Image read_image(RaReader *reader) {
  Image image = {0};
  image.width = ra_read_be16(reader) * 16U;
  image.height = ra_read_be16(reader);
  image.planes = ra_read_be16(reader);
  guint16 hot_x = ra_read_be16(reader);
  image.hot_x = ((hot_x & NUMBER_MASK) ^ 0x2000) - 0x2000;
  image.hot_y = (gint16)ra_read_be16(reader);
  image.mirror = mirror_of(hot_x);
  image.offset = reader->offset;
  ra_skip(reader, ra_planes_size(image.width, image.height, image.planes));
  return image;
}

void ra_amos_sprites_skip(RaReader *reader) {
  for (guint count = ra_read_be16(reader); count > 0 && !reader->failed; count--)
    read_image(reader);
  ra_skip(reader, (guint64)COLOURS * 2);
}

/* The palette is last in a bank, so it is the first thing that a cut takes. Greys keep the shapes visible. */
static void read_palette(RaReader *reader, RaPalette *palette) {
  for (guint i = 0; i < COLOURS; i++) {
    guint rgb = ra_read_be16(reader);
    if (reader->failed)
      rgb = 0x111 * (15 - i * 5 % 12);
    guint red = rgb >> 8 & 15, green = rgb >> 4 & 15, blue = rgb & 15;
    palette->colours[i] = ra_rgba(red * 17, green * 17, blue * 17, 255);
    palette->colours[COLOURS + i] = ra_rgba(red / 2 * 17, green / 2 * 17, blue / 2 * 17, 255);
  }
  palette->colours[0] = 0;
}

RaAmosSprites *ra_amos_sprites_new(RaClip *clip, GBytes *bytes, RaReader bank, RaDamage *damage, GError **error) {
  gsize start = bank.offset;
  RaPalette *palette = ra_clip_add_palette(clip);
  g_autoptr(GArray) images = g_array_new(FALSE, FALSE, sizeof(Image));
  for (guint count = ra_read_be16(&bank); images->len < count;) {
    Image image = read_image(&bank);
    if (bank.failed)
      break;
    image.picture = ra_clip_add_picture(clip, image.planes ? image.width : 0, image.height, palette);
    image.picture->number = images->len;
    g_array_append_val(images, image);
  }
  if (bank.failed && images->len == 0)
    return ra_fail_null(error, DAMAGED, "the sprite bank at offset %zu is cut off in its first image", start);
  read_palette(&bank, palette);
  if (bank.failed)
    ra_damage_note(damage,
                   "the sprite bank is cut off at offset %zu, after %u images; greys stand in for its lost colours",
                   bank.size, images->len);

  RaAmosSprites *sprites = g_new(RaAmosSprites, 1);
  *sprites = (RaAmosSprites){g_bytes_ref(bytes), g_steal_pointer(&images)};
  return sprites;
}

void ra_amos_sprites_free(RaAmosSprites *sprites) {
  g_bytes_unref(sprites->bytes);
  g_array_unref(sprites->images);
  g_free(sprites);
}

guint ra_amos_sprites_count(const RaAmosSprites *sprites) {
  return MIN(sprites->images->len, NUMBER_MASK);
}

RaSprite ra_amos_sprites_place(const RaAmosSprites *sprites, guint16 image, gint x, gint y) {
  guint number = image & NUMBER_MASK;
  if (number < 1 || number > sprites->images->len)
    return ra_sprite(NULL, 0, 0);
  const Image *stored = &g_array_index(sprites->images, Image, number - 1);
  guint mirror = mirror_of(image) ^ stored->mirror;
  RaSprite sprite =
      ra_sprite(stored->picture, x - (mirror & RA_MIRROR_X ? (gint)stored->width - stored->hot_x : stored->hot_x),
                y - (mirror & RA_MIRROR_Y ? (gint)stored->height - stored->hot_y : stored->hot_y));
  sprite.mirror = mirror;
  return sprite;
}

gboolean ra_amos_sprites_load(const RaAmosSprites *sprites, RaPicture *picture, GError **error) {
  const Image *image = &g_array_index(sprites->images, Image, picture->number);
  if (image->planes > MAX_PLANES)
    return ra_fail(error, DAMAGED, "image %u at offset %zu has %u planes; the most is %d", picture->number + 1,
                   image->offset, image->planes, MAX_PLANES);
  const guint8 *file = g_bytes_get_data(sprites->bytes, NULL);
  return ra_planes_unpack(picture, file + image->offset,
                          ra_planes_consecutive(image->width, image->height, image->planes), error);
}
