#include <nettle/blowfish.h>
#include <string.h>

#include "archives.h"

/* The seed of a real archive, and the key that it is known to give. */
#define SEED 0x64B2EA6C
#define KEY "\xD5\x9D\x63\xDA"

static void encrypt(guint8 *data, gsize size) {
  struct blowfish_ctx cipher;
  blowfish_set_key(&cipher, 8, (const guint8 *)KEY KEY);
  for (guint8 *at = data; at + 8 <= data + size; at += 8) {
    guint8 block[8];
    for (int i = 0; i < 8; i++)
      block[i] = at[i ^ 3];
    blowfish_encrypt(&cipher, 8, block, block);
    for (int i = 0; i < 8; i++)
      at[i] = block[i ^ 3];
  }
}

static void scramble(guint8 *name, guint shift) {
  for (guint j = 0; name[j]; j++) {
    if (!g_ascii_isalpha(name[j]))
      continue;
    guint letter = g_ascii_isupper(name[j]) ? name[j] - 'A' : name[j] - 'a' + 26;
    guint stored = (52 * 20 + 51 - letter - shift % 256 - j) % 52;
    name[j] = (guint8)(stored < 26 ? 'A' + stored : 'a' + stored - 26);
  }
}

GByteArray *write_kif(const Entry *entries, guint name_size, gboolean encrypted) {
  guint first = encrypted ? 1 : 0, count = first, record_size = name_size + 8;
  while (entries[count - first].name)
    count++;
  GByteArray *out = BYTES("KIF\0");
  put_le32(out, count);
  put_fill(out, 0, (gsize)count * record_size);
  if (encrypted) {
    memcpy(out->data + 8, "__key__.dat", sizeof "__key__.dat");
    set_le32(out, 8 + name_size + 4, SEED);
  }
  for (guint i = first; i < count; i++) {
    const Entry *entry = &entries[i - first];
    gsize record = 8 + (gsize)i * record_size, place = record + name_size;
    g_strlcpy((char *)out->data + record, entry->name, name_size);
    set_le32(out, place, out->len);
    set_le32(out, place + 4, entry->bytes->len);
    if (encrypted) {
      scramble(out->data + record, 83 * i);
      encrypt(out->data + place, 8);
      guint32 offset;
      memcpy(&offset, out->data + place, sizeof offset);
      set_le32(out, place, GUINT32_FROM_LE(offset) - i);
      encrypt(entry->bytes->data, entry->bytes->len);
    }
    put_part(out, entry->bytes);
  }
  return out;
}
