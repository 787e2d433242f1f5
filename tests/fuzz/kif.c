/* CatSystem2's archives, plain and encrypted. */
#include "cs2/kif.h"
#include "archive.h"

int LLVMFuzzerTestOneInput(const guint8 *data, size_t size) {
  g_autofree char *path = size ? fuzz_save("a.int", data + 1, size - 1, 0, size - 1) : NULL;
  if (path)
    fuzz_archive(&ra_kif_kind, path);
  return 0;
}
