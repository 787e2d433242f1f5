/* Commands are short and their kinds follow no pattern, so branching on the kind would cost more than the copying.
 * Instead every command is a copy: from the input, from the previous frame, or from a ready row of one index. */
#include <string.h>

#include "spidyani/codings.h"

#define STEP 32
#define MAX_SHORT_FILL 64

enum { KEEP = 0x80, FILL = 0xC0 };

#define ROW_OF_8(n) n, n, n, n, n, n, n, n
#define ROW(n)                                                                                                         \
  { ROW_OF_8(n), ROW_OF_8(n), ROW_OF_8(n), ROW_OF_8(n), ROW_OF_8(n), ROW_OF_8(n), ROW_OF_8(n), ROW_OF_8(n) }
#define ROWS_4(n) ROW(n), ROW((n) + 1), ROW((n) + 2), ROW((n) + 3)
#define ROWS_16(n) ROWS_4(n), ROWS_4((n) + 4), ROWS_4((n) + 8), ROWS_4((n) + 12)
#define ROWS_64(n) ROWS_16(n), ROWS_16((n) + 16), ROWS_16((n) + 32), ROWS_16((n) + 48)
static const guint8 fills[256][MAX_SHORT_FILL] = {ROWS_64(0), ROWS_64(64), ROWS_64(128), ROWS_64(192)};

typedef struct {
  const guint8 *in, *in_end, *previous;
  guint8 *out;
  gsize done, count, kept;
} Strip;

/* Any command, with every check. Returns FALSE if it is cut off or overshoots. */
static gboolean run_carefully(Strip *strip, gboolean rle2) {
  const guint8 *in = strip->in;
  guint command = *in;
  gsize length = command < KEEP ? command : command & 63;
  if (command < KEEP && !rle2) {
    length = 1; /* and the command is the pixel */
  } else if (length == 0) {
    length = in[1] | in[2] << 8;
    in += 3;
  } else {
    in++;
  }
  gsize operand_size = command < KEEP ? length : command >= FILL;
  if (strip->in_end - in < (gssize)operand_size)
    return FALSE;

  gsize fitting = MIN(length, strip->count - strip->done);
  if (command >= FILL)
    memset(strip->out + strip->done, *in, fitting);
  else
    memcpy(strip->out + strip->done, command < KEEP ? in : strip->previous + strip->done, fitting);
  strip->kept += (command & FILL) == KEEP ? fitting : 0;
  strip->done += fitting;
  strip->in = in + operand_size;
  return fitting == length;
}

/* Runs commands of one-byte length for as long as any such command is sure to fit. */
static inline void run_quickly(Strip *strip, gboolean rle2) {
  const guint8 *in = strip->in, *in_end = strip->in_end, *previous = strip->previous;
  guint8 *out = strip->out;
  gsize done = strip->done, count = strip->count, kept = strip->kept;
  while (in_end - in > 127 && count - done > 127) {
    gsize command = *in, run = -(command >> 7), fill = run & -(command >> 6 & 1); /* masks of all ones or none */
    gsize literals = rle2 ? command : 1, length = (command & 63 & run) | (literals & ~run);
    if (G_UNLIKELY(length == 0))
      break;
    const guint8 *const sources[] = {in + rle2, in + rle2, previous + done, fills[in[1]]};
    const guint8 *from = sources[command >> 6];
    memcpy(out + done, from, STEP);
    for (gsize i = STEP; G_UNLIKELY(i < length); i += STEP)
      memcpy(out + done + i, from + i, STEP);
    kept += length & run & ~fill;
    done += length;
    in += 1 + (rle2 ? command & ~run : 0) + (fill & 1);
  }
  strip->in = in;
  strip->done = done;
  strip->kept = kept;
}

RaSpidyRuns ra_spidy_unpack_runs(const guint8 *in, gsize size, gboolean rle2, const guint8 *previous, guint8 *out,
                                 gsize count) {
  Strip strip = {in, in + size, previous, out, .count = count};
  gboolean sound = TRUE;
  while (sound && strip.in < strip.in_end) {
    if (rle2) /* two calls, for a loop compiled for each coding */
      run_quickly(&strip, TRUE);
    else
      run_quickly(&strip, FALSE);
    sound = strip.in == strip.in_end || run_carefully(&strip, rle2);
  }
  memcpy(out + strip.done, previous + strip.done, count - strip.done);
  return (RaSpidyRuns){.exact = sound && strip.done == count, .kept = strip.kept + count - strip.done};
}
