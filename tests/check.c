#include "check.h"

#include <glib/gstdio.h>
#include <stdio.h>
#include <string.h>
#include <zlib.h>

static struct {
  const char *name;
  GTestFunc test;
} tests[128];
static gsize test_count;

void check_register(const char *name, GTestFunc test) {
  g_assert_cmpuint(test_count, <, G_N_ELEMENTS(tests));
  tests[test_count].name = name;
  tests[test_count++].test = test;
}

int check_run(void) {
  for (gsize i = 0; i < test_count; i++) {
    g_autofree char *path = g_strconcat("/", tests[i].name, NULL);
    g_test_add_func(path, tests[i].test);
  }
  return g_test_run();
}

void check_contains(const char *text, const char *part, const char *place) {
  if (!text || !strstr(text, part))
    g_error("%s: \"%s\" is not in \"%s\"", place, part, text ? text : "(nothing)");
}

gpointer check_later(gpointer memory, GDestroyNotify destroy) {
  if (memory)
    g_test_queue_destroy(destroy, memory);
  return memory;
}

static void remove_folder(gpointer path) {
  g_autoptr(GDir) dir = g_remove(path) != 0 && g_chmod(path, 0700) == 0 ? g_dir_open(path, 0, NULL) : NULL;
  for (const char *name; dir && (name = g_dir_read_name(dir));)
    remove_folder(g_build_path("/", path, name, NULL));
  g_clear_pointer(&dir, g_dir_close);
  g_rmdir(path);
  g_free(path);
}

const char *scratch_folder(void) {
  return check_later(g_strdelimit(g_dir_make_tmp("retroanim-test-XXXXXX", NULL), G_DIR_SEPARATOR_S, '/'),
                     remove_folder);
}

const char *scratch_file(const char *folder, const char *name, GByteArray *bytes) {
  bytes_save(bytes, folder, name);
  return later(g_build_path("/", folder, name, NULL));
}

GByteArray *numbered_film(guint frames, const char *order) {
  GByteArray *film = spidy_begin(SPIDY_RLE2, frames, 8, 4, 1);
  Colours colours = colours_plain();
  guint8 sound[SPIDY_SOUND_SIZE];
  for (guint frame = 0, sounds = 0, step = 0; frame < frames || order[step]; step++) {
    step = order[step] ? step : 0;
    if (order[step] == 'P')
      spidy_put_palette(film, &colours, 0);
    if (order[step] == 'S')
      spidy_put_sound(film, memset(sound, (int)sounds++, sizeof sound));
    if (order[step] != 'F' || frame == frames)
      continue;
    const guint8 top[] = {1, (guint8)frame, frame ? 0x8F : 0xCF, 7};
    spidy_put_strip(film, 2, bytes_new(top, frame ? 3 : 4));
    spidy_put_strip(film, 2, frame++ ? BYTES("\x90") : BYTES("\xD0\x09"));
  }
  return film;
}

/* After a full flush a block stands alone, so one can be repeated. */
GByteArray *zlib_bomb(guint mebibytes) {
  const uInt size = 1024 * 1024;
  g_autofree guint8 *zeros = g_malloc0(size);
  guint8 packed[4096];
  z_stream stream = {.next_in = zeros, .avail_in = size, .next_out = packed, .avail_out = sizeof packed};
  deflateInit(&stream, Z_BEST_COMPRESSION);
  deflate(&stream, Z_FULL_FLUSH);
  deflateEnd(&stream);
  GByteArray *out = bytes_new(packed, 2);
  for (guint i = 0; i < mebibytes; i++)
    put_data(out, packed + 2, stream.total_out - 2);
  put_text(out, "\x03\x00");
  put_be32(out, (guint32)((guint64)mebibytes * size % 65521) << 16 | 1);
  return out;
}
