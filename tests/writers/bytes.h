/* Building files byte by byte. The writers share no code with the library, so that each checks the other. */
#pragma once

#include <glib.h>

void put_u8(GByteArray *out, guint value);
void put_le16(GByteArray *out, guint value);
void put_le32(GByteArray *out, guint32 value);
void put_be16(GByteArray *out, guint value);
void put_be32(GByteArray *out, guint32 value);
void put_data(GByteArray *out, const void *data, gsize size);
void put_fill(GByteArray *out, guint value, gsize count);
#define put_text(out, literal) put_data(out, literal, sizeof(literal) - 1)

/* Appends `part` and frees it. */
void put_part(GByteArray *out, GByteArray *part);

/* Overwrite what is there. */
void set_le16(GByteArray *out, gsize offset, guint value);
void set_le32(GByteArray *out, gsize offset, guint32 value);
void set_be16(GByteArray *out, gsize offset, guint value);
void set_be32(GByteArray *out, gsize offset, guint32 value);

GByteArray *bytes_new(const void *data, gsize size);
#define BYTES(literal) bytes_new(literal, sizeof(literal) - 1)

/* These take their argument. */
GByteArray *bytes_cut(GByteArray *bytes, gsize size);
GByteArray *bytes_deflate(GByteArray *plain);
void bytes_save(GByteArray *bytes, const char *folder, const char *name);

/* 0 makes zlib streams whose contents a fuzzer can change. */
extern int deflate_level;

/* The longest match of `shortest` to `longest` bytes within `window` before `at`; 0 if there is none. */
guint find_match(const GByteArray *data, guint at, guint window, guint shortest, guint longest, guint *distance);

/* The first place where `wanted` is, or NULL. */
guint8 *find_bytes(const guint8 *data, gsize size, const void *wanted, gsize length);
