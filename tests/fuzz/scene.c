/* Saved AMOS programs: the BASIC, the pass and the stage. What is beside one is served for every Load. */
#include "amos/amos.h"
#include "fuzz.h"

static RaClip *open_clip(RaSource *source, guint options, GError **error) {
  source->work_budget *= 4; /* looking for a file is dear */
  return ra_amos_open(
      source, &(RaAmosOptions){RA_ALL, RA_ALL, NULL, options & 16 ? "sprites" : NULL, options, 20, RA_AMOS_SHOW_SCENE},
      error);
}

int LLVMFuzzerTestOneInput(const guint8 *data, size_t size) {
  return fuzz_clip(data, size, ra_amos_probe, open_clip);
}
