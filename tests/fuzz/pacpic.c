/* AMOS's packed pictures, in every container. */
#include "amos/amos.h"
#include "fuzz.h"

static RaClip *open_clip(RaSource *source, guint options, GError **error) {
  return ra_amos_open(source, &(RaAmosOptions){RA_ALL, RA_ALL, .show = RA_AMOS_SHOW_PICTURES}, error);
}

int LLVMFuzzerTestOneInput(const guint8 *data, size_t size) {
  return fuzz_clip(data, size, ra_amos_probe, open_clip);
}
