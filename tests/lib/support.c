#include "support.h"

#include "paint/painter.h"

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  return check_run();
}

static void free_opened(gpointer data) {
  Opened *opened = data;
  g_clear_pointer(&opened->clip, ra_clip_unref);
  g_clear_error(&opened->error);
  ra_source_unref(opened->source);
  g_free(opened);
}

Opened *opening(GByteArray *file, const char *folder) {
  g_autoptr(GBytes) bytes = g_bytes_new(file->data, file->len); /* of the exact size, for the sanitizers */
  g_byte_array_unref(file);
  Opened *opened = g_new0(Opened, 1);
  opened->source = ra_source_new(bytes, "input.ext", folder ? ra_files_in_folder(test_cache(), folder) : NULL);
  return check_later(opened, free_opened);
}

const char *folder_with(const char *names) {
  const char *folder = scratch_folder();
  g_auto(GStrv) words = g_strsplit(names, " ", -1);
  for (char **word = words; *word; word++)
    scratch_file(folder, later(g_strconcat(*word, strchr(*word, '.') ? "" : ".BAM", NULL)), BYTES(" "));
  return folder;
}

RaClip *clip_of(const Opened *opened) {
  g_assert_no_error(opened->error);
  g_assert_cmpstr(opened->source->damage.first, ==, NULL);
  return opened->clip;
}

void check_failure(const Opened *opened, RaErrorCode code, const char *part, const char *place) {
  check_contains(opened->error ? opened->error->message : NULL, part, place);
  g_assert_error(opened->error, RA_ERROR, (gint)code);
  g_assert_null(opened->clip);
}

RaClip *check_warning(const Opened *opened, const char *part, const char *place) {
  g_assert_no_error(opened->error);
  check_contains(opened->source->damage.first, part, place);
  return opened->clip;
}

static RaPixel *draw(RaClip *clip, guint frame, RaRect part, gint64 *stride) {
  g_autoptr(RaPainter) painter = ra_painter_new(part, 1, 0, NULL);
  g_autoptr(GArray) scene = ra_scene_new();
  RaRect whole = ra_painter_frame(painter);
  RaPixel *pixels = g_new(RaPixel, whole.right * whole.bottom);
  g_assert_cmpuint(frame, <, clip->frames);
  g_assert_cmpuint(ra_clip_show(clip, frame, scene, NULL), >, 0);
  ra_painter_paint(painter, scene, &(RaSurface){{(guint8 *)pixels}, {(gint)whole.right * 4}}, whole);
  *stride = whole.right;
  return pixels;
}

static guint32 argb_of(RaPixel pixel) {
  return ra_alpha(pixel) << 24 | ra_red(pixel) << 16 | ra_green(pixel) << 8 | ra_blue(pixel);
}

guint32 pixel_at(RaClip *clip, guint frame, gint64 x, gint64 y) {
  gint64 stride;
  g_autofree RaPixel *pixels = draw(clip, frame, ra_rect(x, y, 1, 1), &stride);
  return argb_of(pixels[0]);
}

const char *frame_text(RaClip *clip, guint frame) {
  gint64 stride;
  g_autofree RaPixel *pixels = draw(clip, frame, clip->canvas, &stride);
  GString *text = g_string_new(NULL);
  for (gint64 y = 0; y < ra_rect_height(clip->canvas); y++) {
    g_string_append(text, y ? "/" : "");
    for (const RaPixel *pixel = pixels + y * stride; pixel < pixels + y * stride + ra_rect_width(clip->canvas); pixel++)
      g_string_append_c(text, ra_alpha(*pixel) ? "0123456789abcdef"[ra_red(*pixel) & 15] : '.');
  }
  return later(g_string_free(text, FALSE));
}

const char *clip_text(RaClip *clip) {
  GString *text = g_string_new(NULL);
  for (guint frame = 0; frame < clip->frames; frame++)
    g_string_append_printf(text, "%s%s", frame ? " " : "", frame_text(clip, frame));
  return later(g_string_free(text, FALSE));
}

const char *canvas_text(const RaClip *clip) {
  return later(g_strdup_printf("%d,%d %dx%d", (int)clip->canvas.left, (int)clip->canvas.top,
                               (int)ra_rect_width(clip->canvas), (int)ra_rect_height(clip->canvas)));
}

const char *chapters_text(const RaClip *clip) {
  GString *text = g_string_new(NULL);
  for (guint i = 0; i < clip->chapters->len; i++) {
    const RaChapter *chapter = &g_array_index(clip->chapters, RaChapter, i);
    g_string_append_printf(text, "%s%u:%s@%u+%u", i ? " " : "", chapter->number, chapter->title, chapter->first_frame,
                           chapter->frames);
  }
  return later(g_string_free(text, FALSE));
}

const char *trace_text(RaClip *clip, gsize offset) {
  GString *text = g_string_new(NULL);
  g_autoptr(GArray) objects = g_array_new(FALSE, FALSE, sizeof(RaObject));
  for (guint frame = 0; frame < clip->frames; frame++) {
    clip->class->objects(clip, frame, g_array_set_size(objects, 0));
    for (guint i = 0; i < objects->len; i++)
      g_string_append_printf(text, "%s%d",
                             i       ? "|"
                             : frame ? " "
                                     : "",
                             G_STRUCT_MEMBER(gint32, &g_array_index(objects, RaObject, i), offset));
  }
  return later(g_string_free(text, FALSE));
}

void assert_shows(RaClip *clip, guint frame, const Image *image, const Colours *colours, guint tolerance) {
  gint64 stride;
  g_autofree RaPixel *pixels =
      draw(clip, frame, ra_rect(-image->anchor_x, -image->anchor_y, image->width, image->height), &stride);
  for (gint i = 0; i < image->width * image->height; i++) {
    guint32 got = argb_of(pixels[i / image->width * stride + i % image->width]),
            wanted = colours->colours[image->pixels[i]];
    for (int shift = wanted >> 24 ? 0 : 24; shift < 32; shift += 8)
      if ((guint)ABS((int)(got >> shift & 255) - (int)(wanted >> shift & 255)) > tolerance)
        g_assert_cmphex(got, ==, wanted);
  }
}

Image *image_copy(const Image *image) {
  return g_memdup2(image, sizeof(Image) + (gsize)image->width * image->height);
}

RaMatch match_of(RaProbeFunc probe, GByteArray *file) {
  RaReader reader = ra_reader_of(opening(file, NULL)->source->bytes);
  RaProbe whole = ra_probe_of(&reader);
  return probe(&whole);
}

static RaCache *cache;

static void forget_cache(gpointer unused) {
  g_clear_pointer(&cache, ra_cache_unref);
}

RaCache *test_cache(void) {
  if (!cache)
    cache = check_later(ra_cache_new(RA_CACHE_WATCHING), forget_cache);
  return cache;
}

gsize size_beside(RaFiles *files, const char *name, GError **error) {
  g_autofree char *location = NULL;
  g_autoptr(GBytes) bytes = files->read(files, name, &location, error);
  ra_files_free(files);
  return bytes ? g_bytes_get_size(bytes) : 0;
}
