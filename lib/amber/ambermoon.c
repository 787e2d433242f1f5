#include "amber/ambermoon.h"

#include "amber/palettes.h"
#include "amber/records.h"

#define PALETTE_FILE "Palettes.amb"
#define PICTURES_OF_MONSTERS "Monster_gfx.amb"
#define OPAQUE (-1)
#define MAX_FRAMES 65536 /* of an entry; a record may give a frame the size of one pixel */

typedef struct {
  guint frames, width, height;
  const char *title;
} Part;

typedef struct Row Row;
struct Row {
  RaAmberKind kind;
  const char *name;
  const guint8 *palettes; /* by entry, from 1, and ended by 0; NULL for the interface's */
  gint clear_index;
  guint width, height;
  guint planes, run;
  gboolean is_standing;
  RaAmbermoonPart part; /* what it is to the places, whose numbers then choose its palettes; or 0 */
  const Part *parts;    /* ended by one without frames */
};

static const Row *row_of(const RaAmberFile *file) {
  return (const Row *)file->kind;
}

/* Adds as many as fit, up to `most`, and returns how many. */
static guint add_frames(const Row *row, RaAmberEntry *entry, RaReader *reader, guint width, guint height, guint most) {
  guint count = 0;
  for (; count < most && width && height && entry->frames->len < MAX_FRAMES; count++) {
    RaAmberPixmap pixmap = ra_amber_read_pixels(reader, width, height, row->planes, row->run);
    if (reader->failed)
      break;
    ra_amber_add_frame(entry, row->is_standing ? ra_amber_standing(pixmap) : pixmap);
  }
  return count;
}

static void add_all(const Row *row, RaAmberEntry *entry, guint width, guint height) {
  RaReader reader = ra_reader_of(entry->pixels);
  add_frames(row, entry, &reader, width, height, MAX_FRAMES);
}

static gboolean read_plain(RaAmberFile *file, guint number, RaAmberEntry *entry, GError **error) {
  add_all(row_of(file), entry, row_of(file)->width, row_of(file)->height);
  return TRUE;
}

static void add_monster(const Row *row, const RaAmbermoonMonster *monster, RaAmberEntry *entry) {
  add_all(row, entry, monster->width, monster->height);
  for (guint action = 0; action < RA_AMBERMOON_ACTIONS; action++) {
    for (guint step = 0; step < MIN(monster->step_counts[action], RA_AMBERMOON_STEPS); step++)
      ra_amber_add_steps(entry, monster->steps[action * RA_AMBERMOON_STEPS + step], 1);
    ra_amber_end_action(entry, action + 1, (monster->back_and_forth >> action & 1) != 0);
  }
}

/* A picture goes by the first monster that has it. */
static gboolean read_monster_picture(RaAmberFile *file, guint number, RaAmberEntry *entry, GError **error) {
  RaAmbermoonMonster monster;
  if (!file->records) {
    const GPtrArray *records = ra_amber_sibling(&file->siblings, "Monster_char_data.amb", "Monster_char.amb", error);
    if (!records)
      return FALSE;
    file->records = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    for (guint i = records->len; i-- > 1;)
      if (ra_ambermoon_read_monster(ra_amber_entry_reader(records, i), &monster))
        g_hash_table_insert(file->records, GUINT_TO_POINTER(monster.picture), g_memdup2(&monster, sizeof monster));
  }
  const RaAmbermoonMonster *first = g_hash_table_lookup(file->records, GUINT_TO_POINTER(number));
  if (first)
    add_monster(row_of(file), first, entry);
  return TRUE;
}

static gboolean read_monster(RaAmberFile *file, guint number, RaAmberEntry *entry, GError **error) {
  const GPtrArray *pictures = ra_amber_sibling(&file->siblings, PICTURES_OF_MONSTERS, NULL, error);
  RaAmbermoonMonster monster;
  if (!pictures)
    return FALSE;
  if (!ra_ambermoon_read_monster(ra_reader_of(entry->pixels), &monster)) {
    ra_source_warn(file->siblings.source, "entry %u: the monster's record is cut off", number);
    return TRUE;
  }
  entry->name = ra_ambermoon_monster_name(&monster);
  g_bytes_unref(entry->pixels);
  entry->pixels = g_bytes_ref(pictures->pdata[monster.picture < pictures->len ? monster.picture : 0]);
  add_monster(row_of(file), &monster, entry);
  return TRUE;
}

static gboolean read_parts(RaAmberFile *file, guint number, RaAmberEntry *entry, GError **error) {
  RaReader reader = ra_reader_of(entry->pixels);
  for (const Part *part = row_of(file)->parts; part->frames; part++) {
    guint first = entry->frames->len;
    ra_amber_add_steps(entry, first, add_frames(row_of(file), entry, &reader, part->width, part->height, part->frames));
    RaAmberAction *action = ra_amber_end_action(entry, 0, FALSE);
    if (action)
      action->title = part->title;
  }
  return TRUE;
}

/* Each map says how a figure loops. In most, these play forwards only: a bit for each figure of an entry. */
static gboolean read_townspeople(RaAmberFile *file, guint number, RaAmberEntry *entry, GError **error) {
  static const guint32 forwards[] = {0, 1 << 3 | 1 << 16 | 1 << 18, 1 << 3 | 1 << 6 | 1 << 7 | 15 << 11};
  const Row *row = row_of(file);
  RaReader reader = ra_reader_of(entry->pixels);
  for (guint figure = 1, count; (count = ra_read_u8(&reader)); figure++) {
    guint first = entry->frames->len;
    ra_skip(&reader, 1);
    ra_amber_add_steps(entry, first, add_frames(row, entry, &reader, row->width, row->height, count));
    ra_amber_end_action(entry, figure,
                        number >= G_N_ELEMENTS(forwards) || figure >= 32 || !(forwards[number] >> figure & 1));
  }
  return TRUE;
}

static gboolean read_party(RaAmberFile *file, guint number, RaAmberEntry *entry, GError **error) {
  static const Part parts[] = {{3, .title = "Walking north"}, {3, .title = "Walking east"},
                               {3, .title = "Walking south"}, {3, .title = "Walking west"},
                               {4, .title = "Sitting"},       {1, .title = "Sleeping"}};
  read_plain(file, number, entry, error);
  for (guint i = 0, first = 0; i < G_N_ELEMENTS(parts); first += parts[i++].frames) {
    ra_amber_add_steps(entry, first, parts[i].frames);
    RaAmberAction *action = ra_amber_end_action(entry, i + 1, parts[i].frames == 3);
    if (action)
      action->title = parts[i].title;
  }
  return TRUE;
}

static gboolean read_vehicle(RaAmberFile *file, guint number, RaAmberEntry *entry, GError **error) {
  RaReader reader = ra_reader_of(entry->pixels);
  for (int direction = 0; direction < 4; direction++) {
    guint width = ra_read_be16(&reader) * 16U, height = ra_read_be16(&reader);
    gint x = ra_read_be16(&reader), y = ra_read_be16(&reader);
    if (add_frames(row_of(file), entry, &reader, width, height, 1) == 0)
      break;
    g_array_index(entry->frames, RaAmberFrame, direction).body.x = x;
    g_array_index(entry->frames, RaAmberFrame, direction).body.y = y;
  }
  return TRUE;
}

static gboolean read_tiles(RaAmberFile *file, guint number, RaAmberEntry *entry, GError **error) {
  const GPtrArray *sets = ra_amber_sibling(&file->siblings, "Icon_data.amb", NULL, error);
  if (!sets)
    return FALSE;
  read_plain(file, number, entry, error);
  RaReader reader = ra_amber_entry_reader(sets, number);
  for (guint left = ra_read_be16(&reader); left > 0 && !reader.failed; left--) {
    guint32 flags = ra_read_be32(&reader);
    guint first = ra_read_be16(&reader), count = ra_read_u8(&reader);
    ra_skip(&reader, 1); /* its colour on the map */
    ra_amber_add_tile(entry, flags, first, count);
  }
  return TRUE;
}

/* One that no place uses counts as in the first. */
static RaAmbermoonUse use_of(const RaAmberFile *file, guint number) {
  const RaAmbermoonUse *use = g_hash_table_lookup(file->records, GUINT_TO_POINTER(number));
  return use ? *use : (RaAmbermoonUse){1};
}

static gboolean read_first_person(RaAmberFile *file, guint number, RaAmberEntry *entry, GError **error) {
  const Row *row = row_of(file);
  const GPtrArray *places = ra_amber_sibling(&file->siblings, "2Lab_data.amb", "3Lab_data.amb", error);
  if (!places)
    return FALSE;
  file->records = file->records ? file->records : ra_ambermoon_read_places(places, row->part);
  RaAmbermoonUse use = use_of(file, number);
  if (row->part != RA_AMBERMOON_OBJECT) {
    add_all(row, entry, row->width ? row->width : use.width, row->height ? row->height : use.height);
    return TRUE;
  }
  RaReader reader = ra_reader_of(entry->pixels);
  if (add_frames(row, entry, &reader, use.width, use.height, use.frames) > 1)
    ra_amber_add_steps(entry, 0, use.frames);
  ra_amber_end_action(entry, 0, use.back_and_forth);
  return TRUE;
}

/* `index` picks from the row's list. */
static gboolean read_palette(RaAmberFile *file, guint index, RaPalette *palette, GError **error) {
  const guint8 *list = row_of(file)->palettes;
  if (!list) {
    ra_ambermoon_interface_palette(palette);
    return TRUE;
  }
  guint number = list[index >= 1 && index <= strlen((const char *)list) ? index - 1 : 0];
  const GPtrArray *palettes = ra_amber_sibling(&file->siblings, PALETTE_FILE, NULL, error);
  return palettes && (ra_ambermoon_read_palette(ra_amber_entry_reader(palettes, number), palette) ||
                      ra_fail(error, MISSING, PALETTE_FILE " has no palette in entry %u", number));
}

static gboolean colour_entry(RaAmberFile *file, guint number, RaAmberEntry *entry, GError **error) {
  const Row *row = row_of(file);
  if (!read_palette(file, row->part ? use_of(file, number).place : number, &entry->palette, error))
    return FALSE;
  if (row->clear_index != OPAQUE && (!row->part || use_of(file, number).is_clear))
    entry->palette.colours[row->clear_index] = 0;
  return TRUE;
}

static gboolean colour_monster(RaAmberFile *file, guint number, RaAmberEntry *entry, GError **error) {
  RaAmbermoonMonster monster;
  RaPalette home;
  if (!ra_ambermoon_read_monster(ra_amber_entry_reader(file->entries, number), &monster) ||
      !read_palette(file, monster.picture, &home, error))
    return FALSE;
  home.colours[0] = 0;
  for (guint i = 0; i < RA_AMBERMOON_COLOURS; i++)
    entry->palette.colours[i] = home.colours[monster.recolouring[i] % RA_AMBERMOON_COLOURS];
  return TRUE;
}

/* The game takes a palette from the map or the backdrop in view. These are the ones that it uses most. */
static const guint8 homes[] = {20, 22, 19, 20, 20, 20, 22, 34, 26, 26, 20, 26, 25, 34,
                               19, 25, 25, 20, 18, 34, 37, 40, 20, 40, 34, 26, 20, 0};
static const guint8 places[] = {6, 6, 5, 6, 6, 6, 6, 5, 6, 15, 14, 15, 14, 12, 11, 13, 12, 16, 15, 6,  13,
                                6, 6, 6, 6, 6, 6, 5, 6, 6, 5,  6,  6,  5,  6,  6,  4,  26, 50, 11, 51, 0};
static const guint8 backdrops[] = {37, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 34, 35, 36, 39, 41, 39, 41, 0};

/* clang-format off */
static const Part effects[] = {
    {8, 16, 16, "Fireball"}, {8, 16, 32, "Pillar of fire"}, {6, 16, 16, "Flame"}, {24, 32, 32, "Missile, going"},
    {12, 32, 32, "Missile, coming"}, {4, 32, 64, "Whirlwind"}, {4, 32, 32, "Blood"}, {5, 16, 16, "Ice"},
    {5, 16, 16, "Star"}, {1, 32, 64, "Lightning"}, {1, 16, 1, "Beam"}, {1, 16, 19, "Bolt"}, {1, 16, 19, "Other bolt"},
    {1, 16, 20, "Arrow"}, {1, 16, 20, "Other arrow"}, {1, 16, 16, "Stone"}, {1, 16, 15, "Dagger"},
    {1, 16, 16, "Ball of ice"}, {1, 32, 16, "Rock"}, {1, 64, 32, "Earth"}, {1, 64, 32, "Water"}, {1, 16, 16, "Globe"},
    {1, 16, 16, "Other globe"}, {1, 32, 32, "Ring"},
    /* eleven conditions */
    {1, 16, 16}, {1, 16, 16}, {1, 16, 16}, {1, 16, 16}, {1, 16, 16}, {1, 16, 16}, {1, 16, 16}, {1, 16, 16}, {1, 16, 16},
    {1, 16, 16}, {1, 16, 16},
    {14, 48, 59, "Explosion"}, {4, 32, 32, "Claws"}, {2, 16, 32, "Pillar of ice"}, {3, 16, 43, "Slash"},
    {4, 32, 32, "Deflection"}, {4, 16, 13, "Sickle"}, {0}};
static const Part parked[] = {
    {1, 32, 22, "Horse"}, {1, 32, 11, "Raft"}, {1, 48, 34, "Ship"}, {1, 48, 21, "Sand lizard"}, {1, 48, 39, "Sand ship"},
    {0}};

#define KIND(title, noun, read) {"Ambermoon " title, noun, read, colour_entry, .plays_actions = TRUE}
#define MONSTERS(read, colour) {"Ambermoon monsters", "Monster", read, colour, 7, .plays_actions = TRUE}
#define LIST(...) (const guint8[]){__VA_ARGS__, 0}
#define ROWS_OF(planes) planes, 0
#define TEXTURE 4, 1

static const Row rows[] = {
    {MONSTERS(read_monster_picture, colour_entry), PICTURES_OF_MONSTERS, homes, 0, 0, 0, ROWS_OF(5), TRUE},
    {MONSTERS(read_monster, colour_monster), "Monster_char_data.amb", homes, 0, 0, 0, ROWS_OF(5), TRUE},
    {MONSTERS(read_monster, colour_monster), "Monster_char.amb", homes, 0, 0, 0, ROWS_OF(5), TRUE},
    {KIND("spells and missiles", "Effects", read_parts), "Combat_graphics", LIST(18), 0, 0, 0, ROWS_OF(5), TRUE,
     .parts = effects},
    {KIND("parked vehicles", "Vehicles", read_parts), "Stationary", LIST(1), 0, 0, 0, ROWS_OF(5), TRUE, .parts = parked},
    {KIND("townspeople", "People", read_townspeople), "NPC_gfx.amb", LIST(7, 10), 0, 16, 32, ROWS_OF(5)},
    {KIND("party", "World", read_party), "Party_gfx.amb", LIST(7, 10, 9), 0, 16, 32, ROWS_OF(5)},
    {KIND("vehicles", "Vehicle", read_vehicle), "Travel_gfx.amb", LIST(1), 0, 0, 0, ROWS_OF(5)},
    {KIND("map tiles", "Tiles", read_tiles), "Icon_gfx.amb", LIST(1, 2, 3, 7, 8, 9, 9, 10), 0, 16, 16, ROWS_OF(5)},
    {KIND("first-person objects", "Object", read_first_person), "Object3D.amb", places, 0, 0, 0, TEXTURE, TRUE,
     RA_AMBERMOON_OBJECT},
    {KIND("wall decorations", "Decoration", read_first_person), "Overlay3D.amb", places, 0, 0, 0, TEXTURE, FALSE,
     RA_AMBERMOON_OVERLAY},
    {KIND("walls", "Wall", read_first_person), "Wall3D.amb", places, 0, 128, 80, TEXTURE, FALSE, RA_AMBERMOON_WALL},
    {KIND("floors", "Floor", read_first_person), "Floors.amb", places, OPAQUE, 64, 64, ROWS_OF(4), FALSE,
     RA_AMBERMOON_FLOOR},
    {KIND("horizons", "Horizon", read_plain), "Lab_background.amb", LIST(5, 14, 5), 9, 144, 20, ROWS_OF(4)},
    {KIND("combat backdrops", "Backdrop", read_plain), "Combat_background.amb", backdrops, OPAQUE, 320, 95, ROWS_OF(5)},
    {KIND("events", "Event", read_plain), "Event_pix.amb", LIST(27, 32, 33, 33, 33, 33, 33, 33, 38, 51, 52), OPAQUE,
     320, 92, ROWS_OF(5)},
    {KIND("scenes", "Scene", read_plain), "Pics_80x80.amb", NULL, OPAQUE, 80, 80, ROWS_OF(5)},
    {KIND("portraits", "Portrait", read_plain), "Portraits.amb", NULL, 25, 32, 34, ROWS_OF(5)},
    {KIND("items", "Items", read_plain), "Object_icons", NULL, 0, 16, 16, ROWS_OF(5)},
};
/* clang-format on */

/* A file that is spread over the disks starts with 1, 2 or 3. */
const RaAmberKind *ra_ambermoon_kind_of(const char *file_name) {
  for (gsize i = 0; file_name && i < G_N_ELEMENTS(rows); i++)
    if (g_ascii_strcasecmp(file_name + (*file_name >= '1' && *file_name <= '3'), rows[i].name) == 0)
      return &rows[i].kind;
  return NULL;
}
