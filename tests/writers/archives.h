/* Writers of archives. Each takes the arrays that it is given. */
#pragma once

#include "bytes.h"

/* Lists of these end with one without a name. */
typedef struct {
  const char *name;
  GByteArray *bytes;
} Entry;

/* Infinity Engine */

enum {
  TYPE_BMP = 0x001,
  TYPE_BAM = 0x3E8,
  TYPE_ITM = 0x3ED,
  TYPE_SPL,
  TYPE_IDS = 0x3F0,
  TYPE_CRE,
  TYPE_PVRZ = 0x404,
  TYPE_INI = 0x802
};

typedef struct {
  const char *name;
  guint type, archive, number;
} Resource;

#define BIF_ENTRIES_OFFSET 20

/* `archives` ends with NULL. The demo's keys lack the archives' sizes. */
GByteArray *write_key(const char *const *archives, const Resource *resources, gboolean demo);

/* `files` ends with NULL. They are numbered from 0, and listed from the last. */
GByteArray *write_bif(GByteArray *const *files);
GByteArray *bif_in_blocks(GByteArray *bif, guint block_size);
GByteArray *bif_in_stream(GByteArray *bif);

GByteArray *write_zip(const Entry *entries);
GByteArray *write_zip64(const Entry *entries);

/* By libarchive, whose names for them are "zip", "7zip", "pax" and "raw". `options` are its own too, or NULL. An entry
 * without bytes is a link to /etc/passwd. */
GByteArray *write_packed(const char *format, const char *options, const Entry *entries);
GByteArray *write_gzip(GByteArray *file);

/* Its members are stored, whatever `method` says; "-lh0-" is true. */
GByteArray *write_lha(const char *method, const Entry *entries);

/* As the Amiga writes it, with headers of that level. Names have slashes, and an empty folder's ends in one. */
GByteArray *write_amiga_lha(guint level, const Entry *entries);

/* One member, packed by -lh5-, and no end mark. */
GByteArray *write_lh5(const char *name, GByteArray *file);

/* One member, packed by the method of LArc, which only liblhasa reads. */
GByteArray *write_larc(const char *name, GByteArray *file);

/* CatSystem2 */

GByteArray *write_kif(const Entry *entries, guint name_size, gboolean encrypted);

/* Amiga */

#define ADF_BLOCK 512
#define ADF_ROOT 880

/* An entry without bytes is a folder, which holds all that follow it. Blocks are used in order after the root: for a
 * file, its header and then its data. */
GByteArray *write_adf(const Entry *entries, gboolean fast);
GByteArray *write_hard_disk(const Entry *entries, gboolean fast, guint blocks);
