#include "fuzz.h"

#include "core/text.h"
#include "paint/painter.h"

/* Far below the real limits, so that an input costs milliseconds. */
#define UNPACK_BUDGET (4 * RA_MIB)
#define WORK_BUDGET 30000
#define MAX_DRAWN_SIDE 200

typedef struct {
  RaFiles files;
  GBytes *beside;
} Beside;

static GBytes *find_by_type(const RaReader *all, const char *name) {
  g_autofree char *mark = g_strconcat(FUZZ_BY_TYPE, name + MAX(strlen(name), 3) - 3, NULL);
  const guint8 *start = memmem(all->data, all->size, mark, strlen(mark)), *end = all->data + all->size;
  if (!start)
    return NULL;
  start += strlen(mark);
  const guint8 *next = memmem(start, (gsize)(end - start), FUZZ_BY_TYPE, strlen(FUZZ_BY_TYPE));
  return g_bytes_new(start, (gsize)((next ? next : end) - start));
}

static GBytes *read_beside(RaFiles *files, const char *name, char **location, GError **error) {
  GBytes *bytes = ((Beside *)files)->beside;
  RaReader reader = ra_reader_of(bytes);
  if (RA_SEES(&reader, FUZZ_BY_TYPE))
    bytes = find_by_type(&reader, name);
  else
    bytes = reader.size == 0 || (!RA_SEES(&reader, "HG") && strstr(name, ".hg")) ? NULL : g_bytes_ref(bytes);
  if (!bytes)
    return ra_fail_null(error, MISSING, "no such file");
  *location = g_strdup(name);
  return bytes;
}

static void list_beside(RaFiles *files, const char *prefix, GPtrArray *names) {
  /* Which half of a creature's BAMs there are goes by the input's size. */
  if (g_str_has_suffix(prefix, ".BAM") && (g_str_hash(prefix) / 3 + g_bytes_get_size(((Beside *)files)->beside)) % 2)
    g_ptr_array_add(names, g_strdup(prefix));
  g_ptr_array_add(names, g_strconcat(prefix, "_0.png", NULL));
  g_ptr_array_add(names, g_strconcat(prefix, "-002.PNG", NULL));
}

static void free_nothing(RaFiles *files) {}

void fuzz_check_text(const char *text) {
  g_assert_true(g_utf8_validate(text, -1, NULL));
  for (; *text; text = g_utf8_next_char(text))
    g_assert_true(*text == '\n' || ra_text_is_harmless(g_utf8_get_char(text)));
}

/* A surface that has shown other frames must end up like a fresh one. */
static void draw_frames(RaClip *clip, guint options) {
  RaRect canvas =
      ra_rect_intersection(clip->canvas, ra_rect(clip->canvas.left, clip->canvas.top, MAX_DRAWN_SIDE, MAX_DRAWN_SIDE));
  RaYuvMatrix matrix = ra_yuv_matrix(0.299, 0.114, FALSE);
  gboolean i420 = (options & 0x80) != 0;
  g_autoptr(RaPainter) painter =
      ra_painter_new(canvas, options & 0x40 ? 3 : 1, ra_rgba(9, 9, 9, options), i420 ? &matrix : NULL);
  RaRect whole = ra_painter_frame(painter), stale = whole;
  gint width = (gint)whole.right;
  gsize area = (gsize)(whole.right * whole.bottom), size = i420 ? area * 3 / 2 : area * 4;
  g_autofree guint8 *reused = g_malloc(size);
  g_autofree guint8 *fresh = g_malloc(size);
  g_autoptr(GArray) scene = ra_scene_new();

  const guint frames[] = {0, 1, 2, clip->frames - 1, clip->frames / 2};
  for (gsize i = 0; i <= G_N_ELEMENTS(frames); i++) {
    gboolean last = i == G_N_ELEMENTS(frames);
    guint8 *memory = last ? fresh : reused;
    RaSurface surface = {{memory, memory + area, memory + area * 5 / 4},
                         {i420 ? width : width * 4, width / 2, width / 2}};
    g_autoptr(GError) error = NULL;
    if (ra_clip_show(clip, frames[last ? i - 1 : i] % clip->frames, scene, &error) == 0) {
      fuzz_check_text(error->message);
      return;
    }
    stale = ra_painter_paint(painter, scene, &surface, last ? whole : stale);
  }
  g_assert_true(memcmp(reused, fresh, size) == 0);
}

int fuzz_clip(const guint8 *data, gsize size, RaProbeFunc probe, FuzzOpen open) {
  if (size < 2)
    return 0;
  const guint8 *end = data + size, *separator = memmem(data + 1, size - 1, FUZZ_SEPARATOR, strlen(FUZZ_SEPARATOR));
  const guint8 *second = separator ? separator + strlen(FUZZ_SEPARATOR) : end;
  /* Copies, so that reading past either end is caught. */
  g_autoptr(GBytes) file = g_bytes_new(data + 1, (gsize)((separator ? separator : end) - data - 1));
  g_autoptr(GBytes) beside = g_bytes_new(second, (gsize)(end - second));

  RaReader reader = ra_reader_of(file);
  RaProbe file_probe = ra_probe_of(&reader);
  file_probe.size = data[0] & 1 ? 0 : file_probe.size;
  probe(&file_probe);

  Beside files = {{read_beside, list_beside, free_nothing}, beside};
  g_autoptr(RaSource) source = ra_source_new(file, "input.bin", &files.files);
  source->unpack_budget = UNPACK_BUDGET;
  source->work_budget = WORK_BUDGET;
  g_autoptr(GError) error = NULL;
  g_autoptr(RaClip) clip = open(source, data[0], &error);
  g_assert_true((clip == NULL) == (error != NULL));
  fuzz_check_text(error ? error->message : source->damage.first ? source->damage.first : "");
  for (guint i = 0; clip && i < clip->chapters->len; i++)
    fuzz_check_text(g_array_index(clip->chapters, RaChapter, i).title);
  if (clip)
    draw_frames(clip, data[0]);
  return 0;
}
