/* AMAL text, which follows the separator, run against the bank before it. */
#include "amos/amos.h"
#include "fuzz.h"

static RaClip *open_clip(RaSource *source, guint options, GError **error) {
  g_autoptr(GBytes) text = ra_source_read_beside(source, "script", error);
  if (!text)
    return NULL;
  g_autofree char *script = g_strndup(g_bytes_get_data(text, NULL), g_bytes_get_size(text));
  return ra_amos_open(source, &(RaAmosOptions){RA_ALL, RA_ALL, script, NULL, options, options & 32 ? 0 : 60}, error);
}

int LLVMFuzzerTestOneInput(const guint8 *data, size_t size) {
  return fuzz_clip(data, size, ra_amos_probe, open_clip);
}
