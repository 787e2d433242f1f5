/* AMOS containers, banks and the programs in them, with a sprite file beside. */
#include "amos/amos.h"
#include "fuzz.h"

static RaClip *open_clip(RaSource *source, guint options, GError **error) {
  gboolean program = (options & 8) != 0;
  RaAmosOptions chosen = {program ? RA_ALL : fuzz_choice(options),
                          program ? fuzz_choice(options) : RA_ALL,
                          NULL,
                          options & 16 ? "sprites beside" : NULL,
                          options,
                          options & 32 ? 0 : 60};
  return ra_amos_open(source, &chosen, error);
}

int LLVMFuzzerTestOneInput(const guint8 *data, size_t size) {
  return fuzz_clip(data, size, ra_amos_probe, open_clip);
}
