/* Links are unsigned distances, so chains only run forward, and an image's tags are kept inside the image. */
#include "cs2/hg3.h"

#include "core/inflate.h"
#include "cs2/codecs.h"
#include "cs2/cs2.h"
#include "cs2/slices.h"

#define HEADER_SIZE 12
#define ENTRY_HEAD_SIZE 8
#define TAG_NAME_SIZE 8
#define TAG_HEAD_SIZE 16
#define MAX_IMAGES 65536

RaMatch ra_hg3_probe(const RaProbe *probe) {
  RaReader signature = ra_probe_read(probe, 0, 4), first = ra_probe_read(probe, 4, 4);
  if (!RA_SEES(&signature, "HG-3"))
    return RA_MATCH_NO;
  guint32 offset = ra_read_le32(&first);
  return offset >= HEADER_SIZE && offset <= G_MAXUINT16 ? RA_MATCH_CERTAIN : RA_MATCH_SIGNATURE;
}

GArray *ra_hg3_list(GBytes *file, RaSource *source, GError **error) {
  RaReader header = ra_reader_of(file);
  if (!RA_SEES(&header, "HG-3"))
    return ra_fail_null(error, WRONG_TYPE, "no HG-3 signature at offset 0");
  ra_skip(&header, 4);
  g_autoptr(GArray) entries = g_array_new(FALSE, FALSE, sizeof(RaHg3Entry));
  for (guint64 offset = ra_read_le32(&header), distance = 1; distance; offset += distance) {
    RaReader reader = ra_reader_at(&header, offset);
    distance = ra_read_le32(&reader);
    RaHg3Entry entry = {(gint32)ra_read_le32(&reader), (gsize)offset,
                        distance ? (gsize)MIN(offset + distance, reader.size) : reader.size};
    if (reader.failed || offset < HEADER_SIZE || (distance && distance < ENTRY_HEAD_SIZE)) {
      g_autofree char *problem = g_strdup_printf("the HG-3 image at offset %" G_GUINT64_FORMAT " %s", offset,
                                                 reader.failed ? "lies past the end of the file" : "has a bad link");
      if (entries->len == 0)
        return ra_fail_null(error, DAMAGED, "%s", problem);
      ra_source_warn(source, "%s", problem);
      break;
    }
    if (entries->len == MAX_IMAGES)
      return ra_fail_null(error, LIMIT, "the HG-3 has more than the limit of %d images", MAX_IMAGES);
    g_array_append_val(entries, entry);
  }
  return g_steal_pointer(&entries);
}

typedef struct {
  char name[TAG_NAME_SIZE + 1];
  RaReader body;
  RaReader next; /* failed after the last tag */
} Tag;

static Tag before_tags(GBytes *file, const RaHg3Entry *entry) {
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

static gboolean find_tag(GBytes *file, const RaHg3Entry *entry, const char *name, RaReader *body) {
  for (Tag tag = before_tags(file, entry); next_tag(&tag);) {
    if (g_str_equal(tag.name, name)) {
      *body = tag.body;
      return TRUE;
    }
  }
  return FALSE;
}

gboolean ra_hg3_read_info(GBytes *file, const RaHg3Entry *entry, RaHg3Info *info, GError **error) {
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

static gboolean load_slices(GBytes *file, const RaHg3Entry *entry, RaPicture *picture, GError **error) {
  RaHg3Info info;
  if (!ra_hg3_read_info(file, entry, &info, error))
    return FALSE;
  if (info.bits_per_pixel != 24 && info.bits_per_pixel != 32)
    return ra_fail(error, DAMAGED, "it has %u bits per pixel, not 24 or 32", info.bits_per_pixel);
  guint rows_left = picture->height;
  for (Tag tag = before_tags(file, entry); rows_left > 0 && next_tag(&tag);)
    if (is_slice(tag.name) && !ra_hg3_unpack_slice(tag.body, info.bits_per_pixel / 8, picture, &rows_left, error))
      return FALSE;
  return rows_left == 0 || ra_fail(error, DAMAGED, "%u of its rows have no pixels", rows_left);
}

gboolean ra_hg3_load(GBytes *file, const RaHg3Entry *entry, RaPicture *picture, GError **error) {
  RaReader body;
  if (find_tag(file, entry, "img_wbp", &body))
    return ra_webp_decode(&body, picture, error);
  if (find_tag(file, entry, "img_jpg", &body))
    return ra_jpeg_decode(&body, picture, error) &&
           (!find_tag(file, entry, "img_al", &body) || apply_alpha(body, picture, error));
  return load_slices(file, entry, picture, error);
}
