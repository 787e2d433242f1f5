/* BAM of every version, with a PVRZ page beside it. */
#include "bam/bam.h"
#include "fuzz.h"

static RaClip *open_clip(RaSource *source, guint options, GError **error) {
  return ra_bam_open(source, &(RaBamOptions){fuzz_choice(options), (RaBamLook)((options >> 3) % 3)}, error);
}

int LLVMFuzzerTestOneInput(const guint8 *data, size_t size) {
  return fuzz_clip(data, size, ra_bam_probe, open_clip);
}
