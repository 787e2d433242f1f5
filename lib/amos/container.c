#include "amos/container.h"

#include "amos/bank.h"
#include "amos/compiled.h"
#include "amos/sprites.h"
#include "core/text.h"

#define AMAL_TYPE "Amal    "
#define PICTURE_TYPE "Pac.Pic."
#define TYPE_SIZE 8
#define LENGTH_MASK 0x0FFFFFFF
#define MAX_LISTED_TYPES 200 /* characters */
#define BANK_HEADER_SIZE 20
#define PROGRAM_SIGNATURE_SIZE 16

static gboolean sees_program(const RaReader *reader) {
  return RA_SEES(reader, "AMOS Basic") || RA_SEES(reader, "AMOS Pro");
}

static gboolean sees_banks(const RaReader *reader) {
  return RA_SEES(reader, "AmBk") || RA_SEES(reader, "AmSp") || RA_SEES(reader, "AmIc") || RA_SEES(reader, "AmBs");
}

/* Where the body starts in a file that has lost its header, or its first part. */
static gsize ripped_body_offset(const RaProbe *probe) {
  for (gsize offset = 0; offset + TYPE_SIZE <= BANK_HEADER_SIZE; offset++) {
    RaReader type = ra_probe_read(probe, offset, TYPE_SIZE);
    if (RA_SEES(&type, AMAL_TYPE))
      return offset + TYPE_SIZE;
  }
  return 0;
}

/* Text can start with any of the signatures, so each must be followed by a binary field of a sensible size. */
static RaMatch probe_signature(const RaProbe *probe) {
  RaReader head = ra_probe_read(probe, 0, 6), fields = ra_reader_at(&head, 4);
  guint count = ra_read_be16(&fields);
  if (sees_banks(&head)) {
    RaReader next = ra_probe_read(probe, 6, 1);
    return count < 0x0900 || (!next.failed && ra_read_u8(&next) == 0) ? RA_MATCH_CERTAIN : RA_MATCH_SIGNATURE;
  }
  head = ra_probe_read(probe, 0, PROGRAM_SIGNATURE_SIZE + 1);
  fields = ra_reader_at(&head, PROGRAM_SIGNATURE_SIZE);
  if (sees_program(&head))
    return ra_read_u8(&fields) == 0 ? RA_MATCH_CERTAIN : RA_MATCH_SIGNATURE;
  return RA_MATCH_NO;
}

RaMatch ra_amos_probe(const RaProbe *probe) {
  RaMatch match = ra_amos_is_compiled(probe) ? RA_MATCH_CERTAIN : probe_signature(probe);
  if (match != RA_MATCH_NO)
    return match;
  gsize offset = ripped_body_offset(probe);
  if (ra_amal_bank_looks_sound(probe, offset))
    return offset ? RA_MATCH_LIKELY : RA_MATCH_POSSIBLE;
  return offset ? RA_MATCH_SIGNATURE : RA_MATCH_NO;
}

static void note_type(RaAmosBanks *banks, const char *type) {
  g_autofree char *quoted = g_strdup_printf("\"%s\"", type);
  if (!strstr(banks->types->str, quoted) && banks->types->len < MAX_LISTED_TYPES)
    g_string_append_printf(banks->types, "%s%s", banks->types->len ? ", " : "", quoted);
}

/* Leaves the reader at the bank's body. */
static gboolean add_images(RaAmosBanks *banks, RaReader *reader) {
  if (!RA_SEES(reader, "AmSp") && !RA_SEES(reader, "AmIc"))
    return FALSE;
  RaReader *bank = RA_SEES(reader, "AmSp") ? &banks->sprites : &banks->icons;
  note_type(banks, bank == &banks->sprites ? "Sprites" : "Icons");
  ra_skip(reader, strlen("AmSp"));
  if (!bank->data)
    *bank = *reader;
  return TRUE;
}

/* `bank` stands at the type, and ends with the body. */
static void add_typed(RaAmosBanks *banks, guint32 number, RaReader bank) {
  gboolean is_amal = RA_SEES(&bank, AMAL_TYPE), is_picture = RA_SEES(&bank, PICTURE_TYPE);
  const guint8 *type = ra_read_bytes(&bank, TYPE_SIZE);
  g_autofree char *name = type ? ra_text_from_latin1(type, TYPE_SIZE) : NULL;
  if (name && g_ascii_isalpha(*name) && g_str_is_ascii(name))
    note_type(banks, name);
  if (is_amal && !banks->amal.data)
    banks->amal = bank;
  if (is_picture)
    g_array_append_vals(banks->pictures, &(RaAmosPictureBank){number, bank}, 1);
}

/* A bank that is `alone` owns the rest of the file, whatever length it claims. */
static gboolean read_bank(RaReader *reader, gboolean alone, RaAmosBanks *banks) {
  if (add_images(banks, reader)) {
    if (!alone)
      ra_amos_sprites_skip(reader);
    return !reader->failed;
  }
  if (!RA_SEES(reader, "AmBk"))
    return FALSE;
  ra_skip(reader, strlen("AmBk"));
  guint number = ra_read_be16(reader);
  ra_skip(reader, sizeof(guint16)); /* flags */
  gsize length = ra_read_be32(reader) & LENGTH_MASK;
  length = MAX(alone ? ra_reader_left(reader) : length, TYPE_SIZE);
  add_typed(banks, number, ra_reader_limit(reader, length));
  ra_skip(reader, length);
  return !reader->failed;
}

/* Takes `problem`. */
static gboolean survive(const RaAmosBanks *banks, char *problem, RaDamage *damage, GError **error) {
  g_autofree char *text = problem;
  if (!banks->amal.data && !banks->sprites.data && !banks->icons.data && banks->pictures->len == 0)
    return ra_fail(error, DAMAGED, "%s", text);
  ra_damage_note(damage, "%s", text);
  return TRUE;
}

static gboolean read_banks(RaReader *reader, RaAmosBanks *banks, RaDamage *damage, GError **error) {
  gboolean alone = !RA_SEES(reader, "AmBs");
  guint count = 1;
  if (!alone) {
    ra_skip(reader, strlen("AmBs"));
    count = ra_read_be16(reader);
  }
  gboolean sound = !reader->failed;
  gsize offset = reader->offset;
  for (guint i = 0; i < count && sound; i++) {
    offset = reader->offset;
    sound = read_bank(reader, alone, banks);
  }
  const char *problem = reader->failed || ra_reader_left(reader) < strlen("AmBk") ? "cut off" : "damaged";
  return sound || survive(banks, g_strdup_printf("the bank at offset %zu is %s", offset, problem), damage, error);
}

static gboolean read_compiled(RaAmosBanks *banks, RaDamage *damage, GError **error) {
  g_autoptr(GArray) hunks = g_array_new(FALSE, FALSE, sizeof(RaAmosHunk));
  g_autoptr(GBytes) file = banks->bytes;
  RaDamage met = {0};
  banks->bytes = ra_amos_read_compiled(file, hunks, &met);
  for (guint i = 0; i < hunks->len; i++) {
    const RaAmosHunk *hunk = &g_array_index(hunks, RaAmosHunk, i);
    RaReader contents = {g_bytes_get_data(banks->bytes, NULL), hunk->end, hunk->start};
    if (hunk->has_number)
      add_typed(banks, hunk->number, contents);
    else
      add_images(banks, &contents);
  }
  char *problem = ra_damage_describe(&met);
  ra_damage_clear(&met);
  return !problem || survive(banks, problem, damage, error);
}

static gboolean read_file(RaAmosBanks *banks, RaDamage *damage, GError **error) {
  RaReader file = ra_reader_of(banks->bytes);
  if (sees_program(&file)) {
    ra_skip(&file, PROGRAM_SIGNATURE_SIZE);
    guint32 length = ra_read_be32(&file);
    banks->basic = ra_reader_limit(&file, length);
    ra_skip(&file, length);
    if (file.failed)
      return ra_fail(error, DAMAGED, "the BASIC program is cut off at offset %zu", file.size);
    return ra_reader_left(&file) == 0 || read_banks(&file, banks, damage, error);
  }
  if (sees_banks(&file))
    return read_banks(&file, banks, damage, error);
  RaProbe probe = ra_probe_of(&file);
  if (ra_amos_is_compiled(&probe))
    return read_compiled(banks, damage, error);
  gsize offset = ripped_body_offset(&probe);
  if (offset == 0 && !ra_amal_bank_looks_sound(&probe, 0))
    return ra_fail(error, WRONG_TYPE, "not an AMOS file: no signature and no AMAL bank's tables at offset 0");
  banks->amal = ra_reader_at(&file, offset);
  note_type(banks, "Amal");
  return TRUE;
}

RaAmosBanks *ra_amos_find_banks(GBytes *bytes, RaDamage *damage, GError **error) {
  g_autoptr(RaAmosBanks) banks = g_new(RaAmosBanks, 1);
  *banks = (RaAmosBanks){g_bytes_ref(bytes), .pictures = g_array_new(FALSE, FALSE, sizeof(RaAmosPictureBank)),
                         .types = g_string_new(NULL)};
  return read_file(banks, damage, error) ? g_steal_pointer(&banks) : NULL;
}

void ra_amos_banks_free(RaAmosBanks *banks) {
  g_bytes_unref(banks->bytes);
  g_array_unref(banks->pictures);
  g_string_free(banks->types, TRUE);
  g_free(banks);
}

char *ra_amos_describe_banks(const RaAmosBanks *banks) {
  return banks->types->len ? g_strconcat("its banks are of type ", banks->types->str, NULL)
                           : g_strdup("it has no banks");
}
