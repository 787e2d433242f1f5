/* Commands are short and their kinds follow no pattern, so branching on the kind would cost more than the copying.
 * Instead every command is a copy: from the input, from the previous frame, or from a ready row of one index. */
#include <string.h>

#include "paint/vectorised.h"
#include "spidyani/codings.h"

#define STEP 64
#define MAX_SHORT 127 /* the most pixels, and operands, of a command with a one-byte length */
#define WINDOW 1024

enum { KEEP = 0x80, FILL = 0xC0 };

#define ROW_OF_8(n) n, n, n, n, n, n, n, n
#define ROW(n)                                                                                                         \
  { ROW_OF_8(n), ROW_OF_8(n), ROW_OF_8(n), ROW_OF_8(n), ROW_OF_8(n), ROW_OF_8(n), ROW_OF_8(n), ROW_OF_8(n) }
#define ROWS_4(n) ROW(n), ROW((n) + 1), ROW((n) + 2), ROW((n) + 3)
#define ROWS_16(n) ROWS_4(n), ROWS_4((n) + 4), ROWS_4((n) + 8), ROWS_4((n) + 12)
#define ROWS_64(n) ROWS_16(n), ROWS_16((n) + 16), ROWS_16((n) + 32), ROWS_16((n) + 48)
static const guint8 fills[256][STEP] = {ROWS_64(0), ROWS_64(64), ROWS_64(128), ROWS_64(192)};

typedef guint8 Wide __attribute__((vector_size(STEP / 2), aligned(1), may_alias));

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
static RA_VECTORISED(void, run_quickly, (Strip * strip, gboolean rle2), (strip, rle2)) {
  const guint8 *in = strip->in, *previous = strip->previous;
  guint8 *out = strip->out;
  gsize window = MIN(WINDOW, MAX(strip->in_end - in - MAX_SHORT, 0)), at = 0;
  gssize done = (gssize)strip->done, last = (gssize)strip->count - MAX_SHORT, kept = 0;

  /* What each byte would mean as a command. Working that out for all at once is quicker than waiting for it. */
  guint8 sizes[WINDOW], lengths[WINDOW], kinds[WINDOW], keeps[WINDOW];
  for (gsize i = 0; i < window; i++) {
    guint8 command = in[i], literals = rle2 ? command : 1, operands = rle2 ? command : 0;
    sizes[i] = (guint8)(1 + (command < KEEP ? operands : command >= FILL));
    lengths[i] = command < KEEP ? literals : command & 63;
    kinds[i] = (guint8)((command >= KEEP) + (command >= FILL));
    keeps[i] = kinds[i] == 1 ? lengths[i] : 0;
  }
  for (const guint8 *literals = in + rle2; at < window && done <= last; at += sizes[at]) {
    const guint8 *const sources[] = {literals + at, previous + done, fills[in[at + 1]]};
    const Wide *from = (const Wide *)sources[kinds[at]];
    Wide *to = (Wide *)(out + done);
    gssize length = lengths[at];
    to[0] = from[0];
    to[1] = from[1];
    if (G_UNLIKELY((gsize)length - 1 >= STEP)) {
      if (length == 0)
        break;
      to[2] = from[2];
      to[3] = from[3];
    }
    kept += keeps[at];
    done += length;
  }
  strip->in += at;
  strip->done = (gsize)done;
  strip->kept += (gsize)kept;
}

RaSpidyRuns ra_spidy_unpack_runs(const guint8 *in, gsize size, gboolean rle2, const guint8 *previous, guint8 *out,
                                 gsize count) {
  Strip strip = {in, in + size, previous, out, .count = count};
  gboolean sound = TRUE;
  while (sound && strip.in < strip.in_end) {
    run_quickly(&strip, rle2);
    sound = strip.in == strip.in_end || run_carefully(&strip, rle2);
  }
  memcpy(out + strip.done, previous + strip.done, count - strip.done);
  return (RaSpidyRuns){.exact = sound && strip.done == count, .kept = strip.kept + count - strip.done};
}
