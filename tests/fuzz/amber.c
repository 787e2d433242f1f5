/* Thalion containers and the pictures in them, with COL_PALL.AMB beside. */
#include "amber/amber.h"
#include "fuzz.h"

static RaClip *open_clip(RaSource *source, guint options, GError **error) {
  return ra_amber_open(source, fuzz_choice(options), error);
}

int LLVMFuzzerTestOneInput(const guint8 *data, size_t size) {
  return fuzz_clip(data, size, ra_amber_probe, open_clip);
}
