/* ZIP, LhA, 7z, tar and gzip, with the archives in them. */
#include "archive.h"

int LLVMFuzzerTestOneInput(const guint8 *data, size_t size) {
  if (size < 2)
    return 0;
  g_autofree char *path = fuzz_save("a.gz", data + 1, size - 1, 0, size - 1);
  fuzz_archive(&ra_compressed_kind, path);
  return 0;
}
