#include "amos/bank.h"

#define NAME_SIZE 8
#define MOVEMENT_HEAD_SIZE 4

static gsize movement_tables_size(guint count) {
  return 2 + (gsize)count * (2 + 2 + NAME_SIZE);
}

static gint probe_be16(const RaProbe *probe, guint64 offset) {
  RaReader reader = ra_probe_read(probe, offset, 2);
  return reader.failed ? -1 : ra_read_be16(&reader);
}

static gboolean probe_list(const RaProbe *probe, guint64 offset) {
  RaReader reader = ra_probe_read(probe, offset, 2);
  return !reader.failed && ra_read_u8(&reader) == 0;
}

static gboolean is_text(RaReader reader) {
  while (ra_reader_left(&reader)) {
    guint8 c = ra_read_u8(&reader);
    if (c < ' ' && !g_ascii_isspace(c))
      return FALSE;
  }
  return !reader.failed;
}

/* These two return how many movements or programs there are, or -1 if anything is amiss. */
static gint probe_movements(const RaProbe *probe, guint64 section) {
  gint count = probe_be16(probe, section), defined = 0;
  if (count < 0 ||
      (count > 0 && !is_text(ra_probe_read(probe, section + 2 + (guint64)count * 4, (gsize)count * NAME_SIZE))))
    return -1;
  for (gint i = 0; i < count; i++) {
    guint64 offset = (guint64)MAX(probe_be16(probe, section + 2 + (guint64)i * 2), 0) * 2;
    if (offset == 0)
      continue;
    gint y = probe_be16(probe, section + offset + 2);
    if (offset < movement_tables_size(count) || y <= MOVEMENT_HEAD_SIZE ||
        !probe_list(probe, section + offset + MOVEMENT_HEAD_SIZE) || !probe_list(probe, section + offset + y))
      return -1;
    defined++;
  }
  return defined;
}

static gint probe_programs(const RaProbe *probe, guint64 section) {
  gint highest = probe_be16(probe, section), found = 0;
  for (gint i = 0; i <= highest; i++) {
    gint offset = probe_be16(probe, section + 2 + (guint64)i * 2);
    if (offset == 0)
      continue;
    guint64 start = section + 2 + (guint64)MAX(offset, 0) * 2;
    gint length = probe_be16(probe, start);
    if (offset <= highest || length < 0 || (length > 0 && ra_probe_read(probe, start + 1 + length, 1).failed))
      return -1;
    found += length > 1 && is_text(ra_probe_read(probe, start + 2, MIN(length, 16)));
  }
  return highest < 0 ? -1 : found;
}

gboolean ra_amal_bank_looks_sound(const RaProbe *probe, gsize offset) {
  RaReader head = ra_probe_read(probe, offset, 6);
  guint32 programs_offset = ra_read_be32(&head);
  guint count = ra_read_be16(&head);
  /* Without names to check there is less evidence, so the programs must then follow at once. */
  if (head.failed || (programs_offset && programs_offset < 4 + movement_tables_size(count)) ||
      (count == 0 && programs_offset > 8))
    return FALSE;
  gint movements = probe_movements(probe, offset + 4);
  gint programs = movements >= 0 && programs_offset ? probe_programs(probe, (guint64)offset + programs_offset) : 0;
  return movements >= 0 && programs >= 0 && movements + programs > 0;
}

static void read_movement(RaAmalBank *bank, guint index, gsize offset, gsize last_zero, RaDamage *damage) {
  RaAmalMovement *movement = &bank->movements[index];
  RaReader reader = ra_reader_at(&bank->file, offset);
  movement->ticks_per_step = (gint16)ra_read_be16(&reader);
  movement->lists[0] = (guint32)offset + MOVEMENT_HEAD_SIZE;
  movement->lists[1] = (guint32)offset + ra_read_be16(&reader);
  gsize later_list = MAX(movement->lists[0], movement->lists[1]);
  movement->defined = !reader.failed && later_list < bank->file.size;
  if (!movement->defined)
    ra_damage_note(damage, "movement %u at offset %zu is cut off: the bank ends at %zu", index + 1, offset,
                   bank->file.size);
  else if (later_list >= last_zero)
    ra_damage_note(damage, "the list of movement %u at offset %zu has no closing zero", index + 1, later_list);
}

static gboolean read_movements(RaAmalBank *bank, RaReader section, RaDamage *damage, GError **error) {
  gsize start = section.offset;
  guint count = ra_read_be16(&section);
  RaReader offsets = section;
  ra_skip(&section, (guint64)count * 4); /* offsets, lengths */
  const guint8 *names = ra_read_bytes(&section, (guint64)count * NAME_SIZE);
  if (!names)
    return ra_fail(error, DAMAGED, "the movement table at offset %zu is cut off: the bank ends at %zu", start,
                   section.size);

  gsize last_zero = bank->file.size - 1;
  while (last_zero > 0 && bank->file.data[last_zero] != 0)
    last_zero--;
  bank->movements = g_new0(RaAmalMovement, count);
  bank->movement_count = count;
  for (guint i = 0; i < count; i++) {
    gsize offset = (gsize)ra_read_be16(&offsets) * 2;
    bank->movements[i].name = names + (gsize)i * NAME_SIZE;
    if (offset)
      read_movement(bank, i, start + offset, last_zero, damage);
  }
  return TRUE;
}

static void read_programs(RaAmalBank *bank, guint64 section, RaDamage *damage) {
  RaReader offsets = ra_reader_at(&bank->file, section);
  guint highest = ra_read_be16(&offsets);
  bank->programs = g_new(RaAmalText, highest + 1);
  for (guint number = 0; number <= highest && !offsets.failed; number++) {
    guint64 offset = (guint64)ra_read_be16(&offsets) * 2;
    if (offset == 0)
      continue;
    RaReader reader = ra_reader_at(&bank->file, section + 2 + offset);
    RaAmalText program = {.number = number, .length = ra_read_be16(&reader)};
    program.text = ra_read_bytes(&reader, program.length);
    if (!program.text)
      ra_damage_note(damage, "program %u at offset %" G_GUINT64_FORMAT " is cut off: the bank ends at %zu", number,
                     section + 2 + offset, reader.size);
    else if (program.length)
      bank->programs[bank->program_count++] = program;
  }
  if (offsets.failed)
    ra_damage_note(damage, "the program table at offset %" G_GUINT64_FORMAT " is cut off: the bank ends at %zu",
                   section, offsets.size);
}

gboolean ra_amal_bank_read(RaAmalBank *bank, const RaReader *body, RaDamage *damage, GError **error) {
  *bank = (RaAmalBank){.file = *body};
  RaReader reader = *body;
  guint32 programs_offset = ra_read_be32(&reader);
  if (!read_movements(bank, reader, damage, error))
    return FALSE;
  if (programs_offset)
    read_programs(bank, (guint64)body->offset + programs_offset, damage);
  return TRUE;
}

void ra_amal_bank_clear(RaAmalBank *bank) {
  g_free(bank->movements);
  g_free(bank->programs);
}

const RaAmalMovement *ra_amal_bank_movement(const RaAmalBank *bank, gint number) {
  return number >= 1 && (guint)number <= bank->movement_count && bank->movements[number - 1].defined
             ? &bank->movements[number - 1]
             : NULL;
}

const RaAmalText *ra_amal_bank_program(const RaAmalBank *bank, gint number) {
  guint low = 0, high = bank->program_count;
  while (low < high) {
    guint middle = (low + high) / 2;
    if ((gint)bank->programs[middle].number < number)
      low = middle + 1;
    else
      high = middle;
  }
  return low < bank->program_count && (gint)bank->programs[low].number == number ? &bank->programs[low] : NULL;
}

GArray *ra_amal_bank_movement_numbers(const RaAmalBank *bank) {
  GArray *numbers = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint number = 1; number <= MIN(bank->movement_count, G_MAXINT16); number++)
    if (ra_amal_bank_movement(bank, (gint)number))
      g_array_append_val(numbers, number);
  return numbers;
}

GArray *ra_amal_bank_program_numbers(const RaAmalBank *bank) {
  GArray *numbers = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint i = 0; i < bank->program_count; i++)
    g_array_append_val(numbers, bank->programs[i].number);
  return numbers;
}
