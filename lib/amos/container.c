#include "amos/container.h"

#include "amos/bank.h"
#include "amos/sprites.h"
#include "core/text.h"

#define AMAL_TYPE "Amal    "
#define TYPE_SIZE 8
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
  RaMatch match = probe_signature(probe);
  if (match != RA_MATCH_NO)
    return match;
  gsize offset = ripped_body_offset(probe);
  if (ra_amal_bank_looks_sound(probe, offset))
    return offset ? RA_MATCH_LIKELY : RA_MATCH_POSSIBLE;
  return offset ? RA_MATCH_SIGNATURE : RA_MATCH_NO;
}

/* A bank that is `alone` owns the rest of the file, whatever length it claims. */
static gboolean read_bank(RaReader *reader, gboolean alone, RaAmosBanks *banks) {
  if (RA_SEES(reader, "AmSp") || RA_SEES(reader, "AmIc")) {
    RaReader *bank = RA_SEES(reader, "AmSp") ? &banks->sprites : &banks->icons;
    ra_skip(reader, 4);
    if (!bank->data)
      *bank = *reader;
    if (!alone)
      ra_amos_sprites_skip(reader);
    return !reader->failed;
  }
  if (!RA_SEES(reader, "AmBk"))
    return FALSE;
  ra_skip(reader, 8); /* signature, number, flags */
  guint32 length = ra_read_be32(reader) & 0x0FFFFFFF;
  gboolean amal = RA_SEES(reader, AMAL_TYPE);
  const guint8 *type = ra_read_bytes(reader, TYPE_SIZE);
  if (!type)
    return FALSE;
  gsize body_size = alone ? ra_reader_left(reader) : MAX(length, TYPE_SIZE) - TYPE_SIZE;
  if (amal && !banks->amal.data)
    banks->amal = ra_reader_limit(reader, body_size);
  if (!amal && !banks->other_type[0])
    memcpy(banks->other_type, type, TYPE_SIZE);
  ra_skip(reader, body_size);
  return !reader->failed;
}

static gboolean read_banks(RaReader *reader, RaAmosBanks *banks, RaDamage *damage, GError **error) {
  gboolean alone = !RA_SEES(reader, "AmBs");
  guint count = 1;
  if (!alone) {
    ra_skip(reader, 4);
    count = ra_read_be16(reader);
  }
  gboolean sound = !reader->failed;
  gsize offset = reader->offset;
  for (guint i = 0; i < count && sound; i++) {
    offset = reader->offset;
    sound = read_bank(reader, alone, banks);
  }
  if (sound)
    return TRUE;
  const char *problem = reader->failed || ra_reader_left(reader) < 4 ? "cut off" : "damaged";
  if (!banks->amal.data && !banks->sprites.data && !banks->icons.data)
    return ra_fail(error, DAMAGED, "the bank at offset %zu is %s", offset, problem);
  ra_damage_note(damage, "the bank at offset %zu is %s", offset, problem);
  return TRUE;
}

gboolean ra_amos_find_banks(GBytes *bytes, RaAmosBanks *banks, RaDamage *damage, GError **error) {
  *banks = (RaAmosBanks){0};
  RaReader file = ra_reader_of(bytes);
  if (sees_program(&file)) {
    ra_skip(&file, PROGRAM_SIGNATURE_SIZE);
    ra_skip(&file, ra_read_be32(&file));
    if (file.failed)
      return ra_fail(error, DAMAGED, "the BASIC program is cut off at offset %zu", file.size);
    return ra_reader_left(&file) == 0 || read_banks(&file, banks, damage, error);
  }
  if (sees_banks(&file))
    return read_banks(&file, banks, damage, error);

  RaProbe probe = ra_probe_of(&file);
  gsize offset = ripped_body_offset(&probe);
  if (offset == 0 && !ra_amal_bank_looks_sound(&probe, 0))
    return ra_fail(error, WRONG_TYPE, "not an AMOS file: no signature and no AMAL bank's tables at offset 0");
  banks->amal = ra_reader_at(&file, offset);
  return TRUE;
}

void ra_amos_set_no_bank_error(GError **error, const RaAmosBanks *banks, const char *needed) {
  g_autofree char *type = ra_text_from_latin1((const guint8 *)banks->other_type, TYPE_SIZE);
  if (*type)
    ra_set_error(error, NO_PICTURES, "the file holds a bank of type \"%s\", but no %s bank", type, needed);
  else
    ra_set_error(error, NO_PICTURES, "the file holds no %s bank", needed);
}
