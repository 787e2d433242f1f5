#include "cs2/images.h"

#include "core/text.h"
#include "cs2/codecs.h"
#include "cs2/hg.h"
#include "cs2/table.h"

#define PNG_SEPARATORS "_+#-."

typedef struct {
  RaHgEntry entry; /* of a PNG, only the id */
  char *png_name;
  GBytes *file;
  RaSprite sprite;
  GError *problem; /* met while looking at it, and reported when it is loaded */
} Image;

struct RaCs2Images {
  RaClip *clip;
  RaSource *source;
  GArray *images;
  GHashTable *by_id; /* to index + 1 */
  gboolean missed;
};

static void clear_image(gpointer data) {
  Image *image = data;
  g_free(image->png_name);
  g_bytes_unref(image->file);
  g_clear_error(&image->problem);
}

RaCs2Images *ra_cs2_images_new(RaClip *clip, RaSource *source) {
  RaCs2Images *self = g_new(RaCs2Images, 1);
  *self = (RaCs2Images){clip, source, g_array_new(FALSE, FALSE, sizeof(Image)), g_hash_table_new(NULL, NULL), FALSE};
  g_array_set_clear_func(self->images, clear_image);
  return self;
}

void ra_cs2_images_free(RaCs2Images *self) {
  g_array_unref(self->images);
  g_hash_table_unref(self->by_id);
  g_free(self);
}

/* Of two images with one id, the first counts. */
static void add(RaCs2Images *self, Image image) {
  g_array_append_val(self->images, image);
  if (!g_hash_table_contains(self->by_id, GINT_TO_POINTER(image.entry.id)))
    g_hash_table_insert(self->by_id, GINT_TO_POINTER(image.entry.id), GUINT_TO_POINTER(self->images->len));
}

gboolean ra_cs2_images_add_file(RaCs2Images *self, GBytes *file, GError **error) {
  g_autoptr(GArray) entries = ra_hg_list(file, self->source, error);
  for (guint i = 0; entries && i < entries->len; i++)
    add(self, (Image){.entry = g_array_index(entries, RaHgEntry, i), .file = g_bytes_ref(file)});
  return entries != NULL;
}

static gboolean add_named_file(RaCs2Images *self, GBytes *file, const char *name, GError **error) {
  if (ra_cs2_images_add_file(self, file, error))
    return TRUE;
  g_autofree char *shown = ra_text_printable(name);
  g_prefix_error(error, "the images in %s: ", shown);
  return FALSE;
}

static void add_numbered_pngs(RaCs2Images *self, const char *stem) {
  g_autoptr(GPtrArray) names = ra_source_list_beside(self->source, stem);
  g_autofree char *prefix = ra_text_fold_case(stem);
  for (guint i = 0; i < names->len; i++) {
    g_autofree char *name = ra_text_fold_case(names->pdata[i]);
    if (!name[strlen(prefix)] || !strchr(PNG_SEPARATORS, name[strlen(prefix)]))
      continue;
    char *digits = name + strlen(prefix) + 1, *end = digits + strspn(digits, "0123456789");
    guint64 id = g_ascii_strtoull(digits, NULL, 10);
    if (end > digits && g_str_equal(end, ".png") && id <= G_MAXINT32)
      add(self, (Image){.entry.id = (gint32)id, .png_name = g_strdup(names->pdata[i])});
  }
}

/* NULL with `absence` set, unless it is already, if the file is not there. */
static GBytes *read_optional(RaCs2Images *self, const char *name, GError **absence, GError **error) {
  GError *problem = NULL;
  GBytes *file = ra_source_read_beside(self->source, name, &problem);
  if (problem)
    g_propagate_error(ra_error_is(problem, MISSING) ? *absence ? NULL : absence : error, problem);
  return file;
}

/* Adds the file of either kind with that stem, if there is one and no images have been found yet. */
static gboolean try_stem(RaCs2Images *self, const char *stem, GError **absence, GError **error) {
  static const char *const extensions[] = {".hg3", ".hg2"};
  for (gsize i = 0; i < G_N_ELEMENTS(extensions) && self->images->len == 0; i++) {
    g_autofree char *name = g_strconcat(stem, extensions[i], NULL);
    GError *problem = NULL;
    g_autoptr(GBytes) file = read_optional(self, name, absence, &problem);
    if (problem || (file && !add_named_file(self, file, name, &problem))) {
      g_propagate_error(error, problem);
      return FALSE;
    }
  }
  return TRUE;
}

static gboolean try_table(RaCs2Images *self, const char *script, GError **absence, GError **error) {
  g_autoptr(GBytes) table = self->images->len ? NULL : ra_source_read_beside(self->source, RA_ANM_TABLE_NAME, NULL);
  g_autoptr(GPtrArray) stems = table ? ra_anm_table_images(table, script) : NULL;
  for (guint i = 0; stems && i < stems->len; i++)
    if (!try_stem(self, stems->pdata[i], absence, error))
      return FALSE;
  return TRUE;
}

static gboolean find_beside(RaCs2Images *self, GError **error) {
  RaSource *source = self->source;
  if (!source->name) {
    ra_source_warn(source,
                   "the script has no name to find its images by, so cards show their ids: set the images property");
    return TRUE;
  }
  const char *dot = strrchr(source->name, '.');
  g_autofree char *stem = g_strndup(source->name, dot ? (gsize)(dot - source->name) : strlen(source->name));
  g_autoptr(GError) absence = NULL;
  if (!try_stem(self, stem, &absence, error) || !try_table(self, stem, &absence, error))
    return FALSE;
  if (self->images->len == 0)
    add_numbered_pngs(self, stem);
  g_autofree char *shown = ra_text_printable(stem);
  if (self->images->len == 0)
    ra_source_warn(source, "no images, so cards show their ids: %s, and there is no %s_0000.png or the like",
                   absence ? absence->message : "its files hold none", shown);
  return TRUE;
}

gboolean ra_cs2_images_find(RaCs2Images *self, const char *path, GError **error) {
  if (!path)
    return find_beside(self, error);
  g_autoptr(GBytes) file = ra_source_read_named(self->source, path, error);
  return file && add_named_file(self, file, path, error);
}

guint ra_cs2_images_count(const RaCs2Images *self) {
  return self->images->len;
}

gint32 ra_cs2_images_id(const RaCs2Images *self, guint index) {
  return g_array_index(self->images, Image, index).entry.id;
}

gint32 ra_cs2_images_highest_id(const RaCs2Images *self) {
  gint32 highest = self->images->len ? G_MININT32 : 0;
  for (guint i = 0; i < self->images->len; i++)
    highest = MAX(highest, g_array_index(self->images, Image, i).entry.id);
  return highest;
}

static gboolean read_info(RaCs2Images *self, Image *image, RaHgInfo *info, GError **error) {
  if (!image->png_name)
    return ra_hg_kind_of(image->file)->read_info(image->file, &image->entry, info, error);
  image->file = ra_source_read_beside(self->source, image->png_name, error);
  return image->file && ra_png_read_size(ra_reader_of(image->file), &info->width, &info->height, error);
}

RaSprite ra_cs2_images_at(RaCs2Images *self, guint index) {
  Image *image = &g_array_index(self->images, Image, index);
  if (!image->sprite.picture) {
    RaHgInfo info = {0};
    if (!read_info(self, image, &info, &image->problem))
      info = (RaHgInfo){.width = 1, .height = 1};
    image->sprite = ra_sprite(ra_clip_add_picture(self->clip, info.width, info.height, NULL), info.x, info.y);
    image->sprite.picture->number = index;
  }
  return image->sprite;
}

RaSprite ra_cs2_images_with_id(RaCs2Images *self, gint32 id) {
  guint place = GPOINTER_TO_UINT(g_hash_table_lookup(self->by_id, GINT_TO_POINTER(id)));
  if (place || g_array_index(self->images, Image, 0).entry.any_id)
    return ra_cs2_images_at(self, place ? place - 1 : 0);
  if (self->source && !self->missed)
    ra_source_warn(self->source, "the script shows image %d, which is not among its images", id);
  self->missed = TRUE;
  return ra_sprite(NULL, 0, 0);
}

static void name_image(const Image *image, GError **error) {
  g_autofree char *shown = image->png_name ? ra_text_printable(image->png_name) : NULL;
  if (shown)
    g_prefix_error(error, "%s: ", shown);
  else
    g_prefix_error(error, "image %d at offset %zu of the %s: ", image->entry.id, image->entry.offset,
                   ra_hg_kind_of(image->file)->signature);
}

gboolean ra_cs2_images_check(const RaCs2Images *self, const RaPicture *picture, GError **error) {
  const Image *image = &g_array_index(self->images, Image, picture->number);
  if (image->problem) {
    g_propagate_error(error, g_error_copy(image->problem));
    name_image(image, error);
  }
  return !image->problem;
}

gboolean ra_cs2_images_load(const RaCs2Images *self, RaPicture *picture, GError **error) {
  const Image *image = &g_array_index(self->images, Image, picture->number);
  if (!ra_cs2_images_check(self, picture, error))
    return FALSE;
  RaReader data = ra_reader_of(image->file);
  if (image->png_name ? ra_png_decode(&data, picture, error)
                      : ra_hg_kind_of(image->file)->load(image->file, &image->entry, picture, error))
    return TRUE;
  name_image(image, error);
  return FALSE;
}

void ra_cs2_images_close(RaCs2Images *self) {
  self->source = NULL;
}
