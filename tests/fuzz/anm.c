/* ANM scripts, with an HG-3 or a PNG beside them. */
#include "cs2/layers.h"
#include "fuzz.h"

static RaClip *open_clip(RaSource *source, guint options, GError **error) {
  const RaCs2Options chosen = {NULL, options, options & 32 ? 0 : 600};
  return options % 8 == 6 ? ra_cs2_open_layered(source, &chosen, "a.hg3", error) : ra_cs2_open(source, &chosen, error);
}

int LLVMFuzzerTestOneInput(const guint8 *data, size_t size) {
  return fuzz_clip(data, size, ra_anm_probe, open_clip);
}
