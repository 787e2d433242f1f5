/* CatSystem2's KIF archives (.int). The header does not say whether names have 64 bytes or, as in old games, 32. */
#include "cs2/kif.h"
#include "core/text.h"
#include "cs2/kif-cipher.h"

#define HEADER_SIZE 8
#define PLACE_SIZE 8
#define LONG_NAME 64
#define SHORT_NAME 32
#define KEY_RECORD "__key__.dat"

typedef struct {
  RaReader records;
  guint count, name_size;
  guint64 file_size;
  const RaKifCipher *cipher;
} Table;

static guint64 table_end(const Table *table) {
  return HEADER_SIZE + (guint64)table->count * (table->name_size + PLACE_SIZE);
}

static const char *stored_name(const Table *table, guint index) {
  return (const char *)table->records.data + (gsize)index * (table->name_size + PLACE_SIZE);
}

static RaExtent read_place(const Table *table, guint index) {
  RaReader reader = ra_reader((const guint8 *)stored_name(table, index) + table->name_size, PLACE_SIZE);
  guint32 words[2];
  words[0] = GUINT32_TO_LE(ra_read_le32(&reader) + (table->cipher ? index : 0));
  words[1] = GUINT32_TO_LE(ra_read_le32(&reader));
  if (table->cipher)
    ra_kif_decrypt(table->cipher, (guint8 *)words, sizeof words);
  return (RaExtent){GUINT32_FROM_LE(words[0]), GUINT32_FROM_LE(words[1])};
}

static guint count_sound_records(Table table, guint name_size) {
  table.name_size = name_size;
  guint sound = 0;
  for (guint i = 0; i < table.count && table_end(&table) <= table.file_size; i++) {
    RaExtent place = read_place(&table, i);
    sound += *stored_name(&table, i) && place.offset >= table_end(&table) &&
             (guint64)place.offset + place.size <= table.file_size;
  }
  return sound;
}

static guint choose_name_size(const Table *table, gboolean encrypted) {
  static const guint8 padding[LONG_NAME - SHORT_NAME] = {0};
  RaReader second_half = ra_reader_at(&table->records, SHORT_NAME);
  gboolean is_short = encrypted ? !ra_reader_sees(&second_half, (const char *)padding, sizeof padding)
                                : count_sound_records(*table, SHORT_NAME) > count_sound_records(*table, LONG_NAME);
  return is_short ? SHORT_NAME : LONG_NAME;
}

static char *name_of(const Table *table, guint index, const RaExtent *place, const RaVolume *volume) {
  g_autofree char *name = g_strndup(stored_name(table, index), table->name_size);
  guint8 head[RA_KIF_BLOCK_SIZE] = {0};
  gsize length = MIN(place->size, sizeof head);
  if (table->cipher && ra_volume_read_into(volume, place->offset, head, length, NULL))
    ra_kif_decrypt(table->cipher, head, length);
  if (!*name || (table->cipher && !ra_kif_tell_name(name, head)))
    return g_strdup_printf("%04u.bin", index);
  return ra_text_decode(name, strlen(name), "CP932");
}

static void add_members(RaArchive *archive, const Table *table, const RaVolume *volume) {
  g_autofree RaExtent *places = g_new0(RaExtent, table->count + 1);
  guint first = table->cipher ? 1 : 0;
  for (guint i = first; i < table->count; i++)
    places[i] = read_place(table, i);
  ra_extents_check(places, table->count, table->file_size);
  for (guint i = first; i < table->count; i++) {
    if (places[i].size > 0 && places[i].offset < table_end(table))
      places[i].problem = "it overlaps the table of its archive";
    g_autofree char *name = name_of(table, i, &places[i], volume);
    ra_archive_add(archive, NULL, name, (RaMember){.extent = places[i]});
  }
}

static gboolean load(RaArchive *archive, GError **error) {
  g_auto(RaVolume) volume = {0};
  guint8 header[HEADER_SIZE];
  if (!ra_volume_open(&volume, &archive->file, error) || !ra_volume_read_into(&volume, 0, header, sizeof header, error))
    return FALSE;
  RaReader reader = ra_reader(header, sizeof header);
  ra_skip(&reader, sizeof "KIF");
  Table table = {.count = ra_read_le32(&reader), .name_size = LONG_NAME, .file_size = archive->file.size};
  if (table.count > RA_MAX_MEMBERS)
    return ra_fail(error, LIMIT, "%u entries are over the limit of %d", table.count, RA_MAX_MEMBERS);
  g_autoptr(GBytes) records =
      ra_volume_read(&volume, HEADER_SIZE, MIN(table_end(&table), table.file_size) - HEADER_SIZE, error);
  if (!records)
    return FALSE;
  table.records = ra_reader_of(records);
  gboolean encrypted = RA_SEES(&table.records, KEY_RECORD "\0");
  table.name_size = choose_name_size(&table, encrypted);
  if (table_end(&table) > table.file_size)
    return ra_fail(error, DAMAGED, "the table of %u entries is cut off at offset %" G_GUINT64_FORMAT, table.count,
                   table.file_size);
  if (encrypted && !(table.cipher = archive->data = ra_kif_cipher_new(read_place(&table, 0).size, error)))
    return FALSE;
  add_members(archive, &table, &volume);
  return TRUE;
}

static GBytes *read_entry(RaArchive *archive, const RaMember *member, guint64 wanted, GError **error) {
  guint64 length = MIN(MIN(wanted, G_MAXUINT32) + RA_KIF_BLOCK_SIZE, member->extent.size);
  if (length < member->extent.size)
    length -= length % RA_KIF_BLOCK_SIZE;
  GBytes *bytes = ra_range_read(&archive->file, member->extent.offset, length, error);
  if (!bytes || !archive->data)
    return bytes;
  gsize size;
  guint8 *data = g_bytes_unref_to_data(bytes, &size);
  ra_kif_decrypt(archive->data, data, size);
  return g_bytes_new_take(data, size);
}

/* Updates come first, the highest number first; then the archive itself, and then the others. */
static void list_companions(const char *own_name, const GPtrArray *names, GPtrArray *companions) {
  g_ptr_array_add(companions, (gpointer)own_name);
  for (guint i = 0; i < names->len; i++) {
    gboolean is_update = ra_text_matches("update??.int", names->pdata[i]);
    if (is_update || (ra_text_matches("*.int", names->pdata[i]) && !g_str_equal(names->pdata[i], own_name)))
      g_ptr_array_insert(companions, is_update ? 0 : -1, names->pdata[i]);
  }
}

static gboolean recognise(const RaReader *head) {
  return RA_SEES(head, "KIF\0");
}

const RaArchiveKind ra_kif_kind = {
    .recognise = recognise,
    .load = load,
    .read = read_entry,
    .list_companions = list_companions,
    .free_data = g_free,
};
