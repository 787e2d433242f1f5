/* HG-3 files, in each of their codings. */
#include "cs2/cs2.h"
#include "fuzz.h"

static RaClip *open_clip(RaSource *source, guint options, GError **error) {
  return ra_cs2_open(source, &(RaCs2Options){.max_frames = options & 3}, error);
}

int LLVMFuzzerTestOneInput(const guint8 *data, size_t size) {
  return fuzz_clip(data, size, ra_hg3_probe, open_clip);
}
