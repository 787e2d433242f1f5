/* HG-3: an image is a chain of tags, which is kept inside the image. */
#include "core/inflate.h"
#include "cs2/codecs.h"
#include "cs2/hg.h"
#include "cs2/slices.h"

#define ENTRY_HEAD_SIZE 8
#define TAG_NAME_SIZE 8
#define TAG_HEAD_SIZE 16

static gint64 read_link(RaReader *reader, RaHgEntry *entry) {
  gint64 distance = ra_read_le32(reader);
  entry->id = (gint32)ra_read_le32(reader);
  return distance && distance < ENTRY_HEAD_SIZE ? -1 : distance;
}

typedef struct {
  char name[TAG_NAME_SIZE + 1];
  RaReader body;
  RaReader next; /* failed after the last tag */
} Tag;

static Tag before_tags(GBytes *file, const RaHgEntry *entry) {
  RaReader image = ra_reader(g_bytes_get_data(file, NULL), entry->end);
  return (Tag){.next = ra_reader_at(&image, entry->offset + ENTRY_HEAD_SIZE)};
}

static gboolean next_tag(Tag *tag) {
  RaReader reader = tag->next;
  const guint8 *name = ra_read_bytes(&reader, TAG_NAME_SIZE);
  guint32 distance = ra_read_le32(&reader), length = ra_read_le32(&reader);
  if (reader.failed)
    return FALSE;
  memcpy(tag->name, name, TAG_NAME_SIZE);
  tag->body = ra_reader_limit(&reader, length);
  tag->next = ra_reader_at(&reader, (guint64)tag->next.offset + distance);
  tag->next.failed |= distance < TAG_HEAD_SIZE;
  return TRUE;
}

static gboolean find_tag(GBytes *file, const RaHgEntry *entry, const char *name, RaReader *body) {
  for (Tag tag = before_tags(file, entry); next_tag(&tag);) {
    if (g_str_equal(tag.name, name)) {
      *body = tag.body;
      return TRUE;
    }
  }
  return FALSE;
}

static gboolean read_info(GBytes *file, const RaHgEntry *entry, RaHgInfo *info, GError **error) {
  RaReader body;
  if (!find_tag(file, entry, "stdinfo", &body))
    return ra_fail(error, DAMAGED, "it has no stdinfo tag");
  info->width = ra_read_le32(&body);
  info->height = ra_read_le32(&body);
  info->bits_per_pixel = ra_read_le32(&body);
  info->x = (gint32)ra_read_le32(&body);
  info->y = (gint32)ra_read_le32(&body);
  ra_skip(&body, 12); /* full width and height, has alpha */
  info->x -= (gint32)ra_read_le32(&body);
  info->y -= (gint32)ra_read_le32(&body);
  return !body.failed || ra_fail(error, DAMAGED, "its stdinfo tag is cut off");
}

static gboolean apply_alpha(RaReader body, RaPicture *picture, GError **error) {
  gsize count = (gsize)picture->width * picture->height;
  g_autofree guint8 *alphas = g_try_malloc(count);
  if (!alphas)
    return ra_fail(error, LIMIT, "out of memory");
  ra_skip(&body, 8); /* packed and unpacked length */
  if (ra_inflate_into(&body, alphas, count) != count)
    return ra_fail(error, DAMAGED, "its alpha is damaged");
  RaPixel *pixels = (RaPixel *)picture->pixels;
  for (gsize i = 0; i < count; i++)
    pixels[i] = ra_with_alpha(pixels[i], alphas[i]);
  return TRUE;
}

static gboolean is_slice(const char *name) {
  return g_str_has_prefix(name, "img") && strspn(name + 3, "0123456789") == 4;
}

static gboolean load_slices(GBytes *file, const RaHgEntry *entry, RaPicture *picture, GError **error) {
  RaHgInfo info;
  if (!read_info(file, entry, &info, error))
    return FALSE;
  guint rows_left = picture->height;
  for (Tag tag = before_tags(file, entry); rows_left > 0 && next_tag(&tag);) {
    if (!is_slice(tag.name))
      continue;
    RaHgSlice slice = {.bits_per_pixel = info.bits_per_pixel};
    slice.first_row = ra_read_le32(&tag.body);
    slice.rows = ra_read_le32(&tag.body);
    ra_hg_slice_read_sizes(&slice, &tag.body);
    slice.streams = tag.body;
    if (tag.body.failed || slice.rows == 0 || slice.rows > rows_left || slice.first_row > picture->height - slice.rows)
      return ra_fail(error, DAMAGED, "its rows do not fit its height");
    if (!ra_hg_slice_unpack(&slice, picture, error))
      return FALSE;
    rows_left -= slice.rows;
  }
  return rows_left == 0 || ra_fail(error, DAMAGED, "%u of its rows have no pixels", rows_left);
}

static void exchange_red_and_blue(RaPicture *picture) {
  RaPixel *pixels = (RaPixel *)picture->pixels;
  for (gsize i = 0; i < (gsize)picture->width * picture->height; i++)
    pixels[i] = ra_rgba(ra_blue(pixels[i]), ra_green(pixels[i]), ra_red(pixels[i]), ra_alpha(pixels[i]));
}

static gboolean load(GBytes *file, const RaHgEntry *entry, RaPicture *picture, GError **error) {
  RaReader body;
  gboolean webp = find_tag(file, entry, "img_wbp", &body);
  if (!webp && !find_tag(file, entry, "img_jpg", &body))
    return load_slices(file, entry, picture, error);
  if (!(webp ? ra_webp_decode : ra_jpeg_decode)(&body, picture, error))
    return FALSE;
  if (!webp && find_tag(file, entry, "imgmode", &body))
    exchange_red_and_blue(picture);
  return !find_tag(file, entry, "img_al", &body) || apply_alpha(body, picture, error);
}

const RaHgKind ra_hg3 = {"HG-3", "CatSystem2 HG-3", read_link, read_info, load};
