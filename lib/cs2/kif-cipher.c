#include "cs2/kif-cipher.h"

#include <string.h>

#include "config.h"

#define LETTERS "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
#define LETTER_COUNT 52

static char unshift(char stored, gsize position, guint shift) {
  if (!g_ascii_isalpha(stored))
    return stored;
  gsize letter = (gsize)(strchr(LETTERS, stored) - LETTERS);
  return LETTERS[LETTER_COUNT - 1 - (letter + shift + position) % LETTER_COUNT];
}

static gboolean shift_to_end_in(char *name, const char *ending) {
  gsize length = strlen(name), start = length - strlen(ending);
  for (guint shift = 0; shift < LETTER_COUNT && length >= strlen(ending); shift++) {
    gsize at = start;
    while (at < length && unshift(name[at], at, shift) == ending[at - start])
      at++;
    if (at < length)
      continue;
    for (at = 0; at < length; at++)
      name[at] = unshift(name[at], at, shift);
    return TRUE;
  }
  return FALSE;
}

gboolean ra_kif_tell_name(char *name, const guint8 head[RA_KIF_BLOCK_SIZE]) {
  static const struct {
    char signature[5], ending[5];
  } known[] = {{"ANM", ".anm"}, {"HG-3", ".hg3"}, {"HG-2", ".hg2"}, {"KCS", ".kcs"}};
  for (gsize i = 0; i < G_N_ELEMENTS(known); i++)
    if (memcmp(head, known[i].signature, 4) == 0)
      return shift_to_end_in(name, known[i].ending);
  return shift_to_end_in(name, "anmtable.csv"); /* which has no signature, but a name too long to match by chance */
}

#ifdef HAVE_NETTLE
#include <nettle/blowfish.h>

struct RaKifCipher {
  struct blowfish_ctx blowfish;
};

/* The first output of MT19937 under its seeding of 1999, which GRand does not offer. */
static guint32 first_random(guint32 seed) {
  enum { MIDDLE_WORD = 397 };
  guint32 state[MIDDLE_WORD + 1];
  for (guint i = 0; i <= MIDDLE_WORD; i++) {
    guint32 next = 69069 * seed + 1;
    state[i] = (seed & 0xFFFF0000) | next >> 16;
    seed = 69069 * next + 1;
  }
  guint32 y = (state[0] & 0x80000000) | (state[1] & 0x7FFFFFFF);
  y = state[MIDDLE_WORD] ^ y >> 1 ^ (y & 1 ? 0x9908B0DF : 0);
  y ^= y >> 11;
  y ^= y << 7 & 0x9D2C5680;
  y ^= y << 15 & 0xEFC60000;
  return y ^ y >> 18;
}

RaKifCipher *ra_kif_cipher_new(guint32 seed, GError **error) {
  RaKifCipher *cipher = g_new(RaKifCipher, 1);
  guint32 word = GUINT32_TO_LE(first_random(seed));
  const guint32 key[] = {word, word}; /* Nettle wants eight bytes, and Blowfish repeats its key anyway */
  blowfish_set_key(&cipher->blowfish, sizeof key, (const guint8 *)key);
  return cipher;
}

static void reverse_words(guint8 *data, gsize size) {
  for (guint8 *at = data; at < data + size; at += sizeof(guint32)) {
    guint32 word;
    memcpy(&word, at, sizeof word);
    word = GUINT32_SWAP_LE_BE(word);
    memcpy(at, &word, sizeof word);
  }
}

void ra_kif_decrypt(const RaKifCipher *cipher, guint8 *data, gsize size) {
  size -= size % RA_KIF_BLOCK_SIZE;
  reverse_words(data, size);
  blowfish_decrypt(&cipher->blowfish, size, data, data);
  reverse_words(data, size);
}
#else
RaKifCipher *ra_kif_cipher_new(guint32 seed, GError **error) {
  return ra_fail_null(error, UNSUPPORTED, "an encrypted archive needs Nettle, which this build was made without");
}

void ra_kif_decrypt(const RaKifCipher *cipher, guint8 *data, gsize size) {
  g_assert_not_reached();
}
#endif
