/* A game: its key, and after the separator a file that is x.bif, the DLC dlc.zip and baldur.ini at once. */
#include "archive.h"
#include "infinity/game/game.h"

int LLVMFuzzerTestOneInput(const guint8 *data, size_t size) {
  const guint8 *separator = size ? memmem(data + 1, size - 1, FUZZ_SEPARATOR, strlen(FUZZ_SEPARATOR)) : NULL;
  if (!separator)
    return 0;
  const guint8 *second = separator + strlen(FUZZ_SEPARATOR);
  gsize key_size = (gsize)(separator - data - 1), second_size = (gsize)(data + size - second);
  g_free(fuzz_save("x.bif", second, second_size, 0, second_size));
  g_free(fuzz_save("dlc.zip", second, second_size, 0, second_size));
  g_free(fuzz_save("baldur.ini", second, second_size, 0, second_size));
  g_autofree char *key = fuzz_save("chitin.key", data + 1, key_size, 0, key_size);
  fuzz_archive(&ra_game_kind, key);
  return 0;
}
