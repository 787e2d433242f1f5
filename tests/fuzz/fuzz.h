/* What the libFuzzer targets share. An input is one byte of options and a file; after FUZZ_SEPARATOR may follow
 * another, which is served for whatever file the first one asks for beside it. If that one starts with FUZZ_BY_TYPE,
 * it is several: each has that mark and an extension of three letters before it, and is served for those names. */
#pragma once

#include "core/clip.h"
#include "core/probe.h"

#define FUZZ_SEPARATOR "--BESIDE--"
#define FUZZ_BY_TYPE "-=-."

int LLVMFuzzerTestOneInput(const guint8 *data, size_t size);

/* `options` is from 0 to 255. */
typedef RaClip *(*FuzzOpen)(RaSource *source, guint options, GError **error);

/* Probes and opens the input, and draws some frames, in order and out of it. */
int fuzz_clip(const guint8 *data, gsize size, RaProbeFunc probe, FuzzOpen open);

/* Aborts unless the text is valid UTF-8 without control characters other than line ends. */
void fuzz_check_text(const char *text);

/* A number that chooses a part: mostly all, else a small one. */
static inline gint fuzz_choice(guint options) {
  return options & 4 ? (gint)(options & 3) : RA_ALL;
}
