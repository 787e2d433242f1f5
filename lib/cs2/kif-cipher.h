/* The encryption of CatSystem2's archives: Blowfish for places and contents, and a shift of letters for names. */
#pragma once

#include "core/error.h"

#define RA_KIF_BLOCK_SIZE 8

typedef struct RaKifCipher RaKifCipher;

/* `seed` is the length of the key's record. Free with g_free(). */
RaKifCipher *ra_kif_cipher_new(guint32 seed, GError **error);

/* A rest of less than a block stays as it is. */
void ra_kif_decrypt(const RaKifCipher *cipher, guint8 *data, gsize size);

/* Turns a stored name into the real one, if the entry's first bytes tell its extension and so the shift. */
gboolean ra_kif_tell_name(char *name, const guint8 head[RA_KIF_BLOCK_SIZE]);
