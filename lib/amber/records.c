#include "amber/records.h"

#include "core/text.h"

#define NAME_SIZE 16
#define GROUP_SIZE 66
#define BACK_AND_FORTH_FLAG 1
#define CLEAR_WALL_FLAG 8

gboolean ra_ambermoon_read_monster(RaReader record, RaAmbermoonMonster *monster) {
  ra_skip(&record, 12); /* sex, race, class and the like */
  monster->picture = ra_read_u8(&record);
  ra_skip(&record, 261); /* attributes and skills */
  monster->name = ra_read_bytes(&record, NAME_SIZE);
  ra_skip(&record, 198); /* equipment */
  monster->steps = ra_read_bytes(&record, (gsize)RA_AMBERMOON_ACTIONS * RA_AMBERMOON_STEPS);
  monster->step_counts = ra_read_bytes(&record, RA_AMBERMOON_ACTIONS);
  ra_skip(&record, 16); /* the Atari's colours */
  monster->recolouring = ra_read_bytes(&record, RA_AMBERMOON_COLOURS);
  monster->back_and_forth = ra_read_u8(&record);
  ra_skip(&record, 1);
  monster->width = ra_read_be16(&record);
  monster->height = ra_read_be16(&record);
  return !record.failed;
}

/* The German original has code page 437, whose letters are control codes in the later releases' Latin-1, but for ß. */
char *ra_ambermoon_monster_name(const RaAmbermoonMonster *monster) {
  gsize length = strnlen((const char *)monster->name, NAME_SIZE);
  gboolean is_437 = FALSE;
  for (gsize i = 0; i < length; i++)
    is_437 |= (monster->name[i] >= 0x80 && monster->name[i] < 0xA0) || monster->name[i] == 0xE1;
  g_autofree char *decoded = is_437 ? ra_text_decode((const char *)monster->name, length, "CP437") : NULL;
  char *name = decoded ? g_strstrip(ra_text_printable(decoded)) : ra_text_from_latin1(monster->name, length);
  if (!*name)
    g_clear_pointer(&name, g_free);
  return name;
}

typedef struct {
  GHashTable *uses;
  RaAmbermoonPart wanted;
  RaReader reader;
} Reading;

static void note(Reading *reading, RaAmbermoonPart part, guint picture, RaAmbermoonUse use) {
  if (part == reading->wanted && !reading->reader.failed &&
      !g_hash_table_contains(reading->uses, GUINT_TO_POINTER(picture)))
    g_hash_table_insert(reading->uses, GUINT_TO_POINTER(picture), g_memdup2(&use, sizeof use));
}

static void read_objects(Reading *reading, guint place) {
  RaReader *reader = &reading->reader;
  for (guint left = ra_read_be16(reader); left > 0 && !reader->failed; left--) {
    RaAmbermoonUse use = {place, .is_clear = TRUE, .back_and_forth = (ra_read_be32(reader) & BACK_AND_FORTH_FLAG) != 0};
    guint picture = ra_read_be16(reader);
    use.frames = ra_read_u8(reader);
    ra_skip(reader, 1); /* its colour on the map */
    use.width = ra_read_u8(reader);
    use.height = ra_read_u8(reader);
    ra_skip(reader, 4); /* the size that it is drawn at */
    note(reading, RA_AMBERMOON_OBJECT, picture, use);
  }
}

static void read_walls(Reading *reading, guint place) {
  RaReader *reader = &reading->reader;
  for (guint left = ra_read_be16(reader); left > 0 && !reader->failed; left--) {
    gboolean is_clear = (ra_read_be32(reader) & CLEAR_WALL_FLAG) != 0;
    note(reading, RA_AMBERMOON_WALL, ra_read_u8(reader), (RaAmbermoonUse){place, .is_clear = is_clear});
    ra_skip(reader, 2); /* how the map shows it */
    for (guint overlays = ra_read_u8(reader); overlays > 0; overlays--) {
      RaAmbermoonUse use = {place, .is_clear = ra_read_u8(reader) != 0};
      guint picture = ra_read_u8(reader);
      ra_skip(reader, 2); /* where it is on the wall */
      use.width = ra_read_u8(reader);
      use.height = ra_read_u8(reader);
      note(reading, RA_AMBERMOON_OVERLAY, picture, use);
    }
  }
}

GHashTable *ra_ambermoon_read_places(const GPtrArray *places, RaAmbermoonPart part) {
  Reading reading = {g_hash_table_new_full(NULL, NULL, NULL, g_free), part};
  for (guint place = 1; place < places->len; place++) {
    reading.reader = ra_reader_of(places->pdata[place]);
    ra_skip(&reading.reader, 6); /* the walls' height, the backdrop and the like */
    for (int ceiling_and_floor = 0; ceiling_and_floor < 2; ceiling_and_floor++)
      note(&reading, RA_AMBERMOON_FLOOR, ra_read_u8(&reading.reader), (RaAmbermoonUse){place});
    ra_skip(&reading.reader, (guint64)ra_read_be16(&reading.reader) * GROUP_SIZE);
    read_objects(&reading, place);
    read_walls(&reading, place);
  }
  return reading.uses;
}
