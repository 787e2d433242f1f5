/* Numbers for the headers of picture files. */
#pragma once

#include <glib.h>

static inline void cli_put_le(GByteArray *out, guint64 value, guint size) {
  value = GUINT64_TO_LE(value);
  g_byte_array_append(out, (const guint8 *)&value, size);
}

static inline void cli_put_be(GByteArray *out, guint64 value, guint size) {
  value = GUINT64_TO_BE(value);
  g_byte_array_append(out, (const guint8 *)(&value + 1) - size, size);
}

static inline void cli_put_bytes(GByteArray *out, GBytes *bytes) {
  g_byte_array_append(out, g_bytes_get_data(bytes, NULL), (guint)g_bytes_get_size(bytes));
}

#define cli_put_text(out, literal) g_byte_array_append(out, (const guint8 *)(literal), sizeof(literal) - 1)
