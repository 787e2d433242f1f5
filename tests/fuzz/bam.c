/* BAM of every version. What is beside it serves as a PVRZ page, as the table of gradients and as a layer. */
#include "infinity/bam/bam.h"
#include "fuzz.h"

static RaClip *open_clip(RaSource *source, guint options, GError **error) {
  RaBamOptions chosen = {fuzz_choice(options), (RaBamLook)(options >> 3 & 3),
                         options & 0x20 ? "0,1,2,3,#102030,5,6" : NULL, options & 2 ? "a.inv" : NULL};
  g_free(source->name);
  source->name = g_strdup("chmf1inv.bam");
  return ra_bam_open(source, &chosen, error);
}

int LLVMFuzzerTestOneInput(const guint8 *data, size_t size) {
  return fuzz_clip(data, size, ra_bam_probe, open_clip);
}
