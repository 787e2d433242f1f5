/* ANM scripts, with an HG-3 or a PNG beside them. */
#include "cs2/cs2.h"
#include "fuzz.h"

static RaClip *open_clip(RaSource *source, guint options, GError **error) {
  return ra_cs2_open(source, &(RaCs2Options){NULL, options, options & 32 ? 0 : 600}, error);
}

int LLVMFuzzerTestOneInput(const guint8 *data, size_t size) {
  return fuzz_clip(data, size, ra_anm_probe, open_clip);
}
