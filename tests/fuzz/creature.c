/* A CRE or an INI, with a BAM, an item, an INI, a bitmap and a 2DA after it. */
#include "infinity/creature/creature.h"
#include "fuzz.h"

static RaClip *open_clip(RaSource *source, guint options, GError **error) {
  static const char *const actions[] = {"walk", "attack", "stand-ese", NULL}, *const facings[] = {NULL, "s", "e",
                                                                                                  "nne"};
  RaCreatureOptions chosen = {actions[options >> 1 & 3], (options & 0x3E) == 0x20 ? "all" : facings[options >> 3 & 3]};
  return ra_creature_open(source, &chosen, error);
}

int LLVMFuzzerTestOneInput(const guint8 *data, size_t size) {
  return fuzz_clip(data, size, ra_creature_probe, open_clip);
}
