/* Amiga disks. The input is the blocks from the root on, and its options are the file system's flags. */
#include "archive.h"

#define ROOT_OFFSET ((gsize)880 * 512)

int LLVMFuzzerTestOneInput(const guint8 *data, size_t size) {
  if (size < 2)
    return 0;
  g_free(fuzz_save("a.adf", (const guint8[]){'D', 'O', 'S', data[0]}, 4, 0, 4));
  g_autofree char *path = fuzz_save("a.adf", data + 1, size - 1, ROOT_OFFSET, ROOT_OFFSET + size - 1);
  fuzz_archive(&ra_adf_kind, path);
  return 0;
}
