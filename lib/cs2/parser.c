#include "cs2/script.h"

#define HEADER_SIZE 32
#define COMMAND_SIZE 68

enum { TYPE_CONSTANT, TYPE_VARIABLE, TYPE_LABEL };

guint64 ra_anm_command_offset(guint64 number) {
  return HEADER_SIZE + number * COMMAND_SIZE;
}

static guint32 read_count(RaReader *header) {
  ra_skip(header, 8); /* signature, an unknown number */
  guint32 count = ra_read_le32(header);
  ra_skip(header, 20);
  return count;
}

RaMatch ra_anm_probe(const RaProbe *probe) {
  RaReader signature = ra_probe_read(probe, 0, 4), header = ra_probe_read(probe, 0, HEADER_SIZE);
  if (!RA_SEES(&signature, "ANM\0"))
    return RA_MATCH_NO;
  guint32 count = read_count(&header);
  guint64 size = ra_anm_command_offset(count);
  if (count == 0 || size > RA_MAX_INPUT || (probe->size && size > probe->size))
    return RA_MATCH_SIGNATURE;
  if (probe->size || !ra_probe_read(probe, size - 1, 1).failed)
    return RA_MATCH_CERTAIN;
  /* The end of a long script in a stream is out of sight, so its first command has to do. */
  RaReader first = ra_probe_read(probe, HEADER_SIZE, (gsize)16 * COMMAND_SIZE);
  return !first.failed && ra_read_le32(&first) < RA_ANM_CODES ? RA_MATCH_LIKELY : RA_MATCH_SIGNATURE;
}

static RaAnmCommand read_command(RaReader reader) {
  RaAnmCommand command = {.code = ra_read_le32(&reader)};
  for (int i = 0; i < RA_ANM_PARAMETERS; i++) {
    guint32 type = ra_read_le32(&reader), value = ra_read_le32(&reader);
    command.parameters[i] = (RaAnmParameter){type == TYPE_VARIABLE, type <= TYPE_LABEL ? (gint32)value : 0};
  }
  return command;
}

GArray *ra_anm_parse(RaSource *source, GError **error) {
  RaReader file = ra_reader_of(source->bytes);
  if (RA_SEES(&file, "LPF "))
    return ra_fail_null(error, WRONG_TYPE, "this looks like a Deluxe Paint animation, not a CatSystem2 script");
  if (!RA_SEES(&file, "ANM\0"))
    return ra_fail_null(error, WRONG_TYPE, "not a CatSystem2 file: no ANM, HG-2 or HG-3 signature at offset 0");
  guint32 count = read_count(&file);
  guint present = (guint)MIN(count, ra_reader_left(&file) / COMMAND_SIZE);
  if (file.failed)
    return ra_fail_null(error, DAMAGED, "the header is cut off at offset %zu", file.size);
  if (count == 0)
    return ra_fail_null(error, DAMAGED, "the count of commands at offset 8 is 0");
  if (present < count)
    ra_source_warn(source, "the script is cut off at offset %zu, after %u of %u commands", file.size, present, count);
  if (present == 0)
    return ra_fail_null(error, DAMAGED, "%s", source->damage.first);
  if (!ra_source_reserve(source, (guint64)present * sizeof(RaAnmCommand), error))
    return NULL;

  GArray *commands = g_array_sized_new(FALSE, FALSE, sizeof(RaAnmCommand), present);
  for (guint i = 0; i < present; i++) {
    RaAnmCommand command = read_command(ra_reader_at(&file, ra_anm_command_offset(i)));
    g_array_append_val(commands, command);
  }
  return commands;
}
