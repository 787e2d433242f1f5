/* Thalion containers and the pictures in them. The file beside serves as palettes and as every kind of record. */
#include "amber/amber.h"
#include "fuzz.h"

static RaClip *open_clip(RaSource *source, guint options, GError **error) {
  static const char *const names[] = {"Portraits.amb", "Monster_gfx.amb", "Monster_char.amb", "Combat_graphics",
                                      "NPC_gfx.amb",   "Party_gfx.amb",   "Travel_gfx.amb",   "Icon_gfx.amb",
                                      "Object3D.amb",  "Overlay3D.amb"};
  static const char *const actions[] = {NULL, "attack", "1", "0"};
  g_free(source->name);
  source->name = g_strdup(names[(options >> 3) % G_N_ELEMENTS(names)]);
  return ra_amber_open(source, fuzz_choice(options), options & 4 ? NULL : actions[options & 3], error);
}

int LLVMFuzzerTestOneInput(const guint8 *data, size_t size) {
  return fuzz_clip(data, size, ra_amber_probe, open_clip);
}
