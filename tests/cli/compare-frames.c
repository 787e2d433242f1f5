/* Compares the frames of an output with the wanted ones, which are raw RGBA. Each line of standard input is a frame of
 * the output: when it starts, in seconds; its x, y, width and height in the output's raw RGBA; and its x and y on the
 * canvas. */
#include <glib.h>
#include <stdio.h>
#include <stdlib.h>

typedef enum { EXACT, ON_BLACK, WITHOUT_HALF_CLEAR, WITH_ALPHA } Mode;

typedef struct {
  guint8 *pixels;
  gsize size;
  gint64 width;
} Raw;

typedef struct {
  double start;
  gint64 x, y, width, height, left, top;
} Frame;

static Raw read_raw(const char *path, const char *width) {
  Raw raw = {.width = g_ascii_strtoll(width, NULL, 10)};
  g_assert_true(g_file_get_contents(path, (char **)&raw.pixels, &raw.size, NULL));
  return raw;
}

static const guint8 *pixel_at(const Raw *raw, gint64 x, gint64 y) {
  gsize offset = (gsize)(y * raw->width + x) * 4;
  g_assert_cmpuint(offset + 4, <=, raw->size);
  return raw->pixels + offset;
}

static gboolean read_frame(Frame *frame) {
  char line[200];
  if (!fgets(line, sizeof line, stdin))
    return FALSE;
  char *next = line;
  frame->start = g_ascii_strtod(next, &next);
  gint64 *fields[] = {&frame->x, &frame->y, &frame->width, &frame->height, &frame->left, &frame->top};
  for (gsize i = 0; i < G_N_ELEMENTS(fields); i++)
    *fields[i] = g_ascii_strtoll(next, &next, 10);
  return TRUE;
}

static int difference(Mode mode, const guint8 *wanted, const guint8 *got) {
  if (mode == WITHOUT_HALF_CLEAR && wanted[3] % 255 != 0)
    return 0;
  int total = mode == ON_BLACK ? 0 : abs(wanted[3] - got[3]);
  for (int i = 0; i < 3; i++)
    total += abs(wanted[i] * wanted[3] - got[i] * got[3]) / (mode == EXACT ? 1 : 255);
  return total;
}

/* The mean over the canvas, of the sum over a pixel's components. */
static double error_of(Mode mode, const Raw *wanted, gint64 top, gint64 height, const Raw *got, const Frame *frame) {
  static const guint8 clear[4] = {0};
  double total = 0;
  for (gint64 y = 0; y < height; y++) {
    for (gint64 x = 0; x < wanted->width; x++) {
      gint64 inner_x = x - frame->left, inner_y = y - frame->top;
      gboolean is_inside = inner_x >= 0 && inner_x < frame->width && inner_y >= 0 && inner_y < frame->height;
      const guint8 *pixel = is_inside ? pixel_at(got, frame->x + inner_x, frame->y + inner_y) : clear;
      total += difference(mode, pixel_at(wanted, x, top + y), pixel);
    }
  }
  return total / (double)(wanted->width * height);
}

int main(int argc, char **argv) {
  static const char *const modes[] = {"exact", "on-black", "without-half-clear", "with-alpha"};
  if (argc != 9) {
    g_printerr("usage: compare-frames WANTED WIDTH HEIGHT RATE GOT WIDTH MODE TOLERANCE\n");
    return 2;
  }
  Raw wanted = read_raw(argv[1], argv[2]), got = read_raw(argv[5], argv[6]);
  gint64 height = g_ascii_strtoll(argv[3], NULL, 10);
  gint64 frames = (gint64)wanted.size / (4 * wanted.width * height);
  double rate = g_ascii_strtod(argv[4], NULL), tolerance = g_ascii_strtod(argv[8], NULL);
  Mode mode = EXACT;
  while (mode < WITH_ALPHA && !g_str_equal(modes[mode], argv[7]))
    mode++;
  guint count = 0;
  for (Frame frame; read_frame(&frame); count++) {
    gint64 number = (gint64)(frame.start * rate + 0.5);
    double error = error_of(mode, &wanted, number * height, height, &got, &frame);
    if (error > tolerance)
      g_error("frame %" G_GINT64_FORMAT " differs by %.2f", number, error);
    /* A lossy format's tolerance can be more than what changes from one frame to the next. */
    for (gint64 other = MAX(number - 1, 0); other <= MIN(number + 1, frames - 1); other++) {
      if (error_of(mode, &wanted, other * height, height, &got, &frame) < 0.9 * error)
        g_error("frame %" G_GINT64_FORMAT " is more like frame %" G_GINT64_FORMAT, number, other);
    }
  }
  g_assert_cmpuint(count, >, 0);
  g_free(wanted.pixels);
  g_free(got.pixels);
  return 0;
}
