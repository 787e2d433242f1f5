#include "amber/amberstar.h"

#include "amber/palettes.h"

#define PLANES 4
#define RUN 2
#define WINDOW 144
#define MAX_VIEWS 17
#define PORTRAIT_OFFSET 1706
#define PALETTE_FILE "COL_PALL.AMB"
#define MONSTER_PALETTE_VARIANT 5
#define TILES 250

enum { TILE_COUNTS = 2, TILE_FIRSTS = 252, TILE_FLAGS = 752, TILE_PALETTE = 2002 }; /* offsets */
enum { WALL = 1, OBJECT = 3 };
#define CLOSE_UP_VIEW 3

typedef enum {
  PALETTE_NEXT_ENTRY,
  PALETTE_BACKDROP,
  PALETTE_MONSTER,
  PALETTE_TILES,
  PALETTE_INTERFACE,
  PALETTE_WALL, /* these two are in COL_PALL.AMB */
  PALETTE_SKY,
} PaletteRule;

typedef struct {
  RaAmberKind kind;
  /* FALSE if the entry is not of this kind. */
  gboolean (*parse)(RaReader entry, guint number, RaAmberEntry *out);
  PaletteRule palette;
  gboolean transparent; /* index 0 is */
} Row;

static RaAmberPixmap read_pixels(RaReader *reader, guint width, guint height) {
  return ra_amber_read_pixels(reader, width, height, PLANES, RUN);
}

static RaAmberPixmap read_pixmap(RaReader *reader) {
  guint width = ra_read_be16(reader) + 1U, height = ra_read_be16(reader) + 1U;
  if (ra_read_be16(reader) != PLANES)
    reader->failed = TRUE;
  return read_pixels(reader, width, height);
}

static RaAmberPixmap read_sized_pixmap(RaReader *reader) {
  guint64 end = ra_read_be32(reader);
  end += reader->offset;
  RaAmberPixmap pixmap = read_pixmap(reader);
  reader->failed |= reader->offset != end;
  return pixmap;
}

static gboolean ends_here(const RaReader *reader) {
  return !reader->failed && reader->offset == reader->size;
}

static gboolean parse_scene(RaReader entry, guint number, RaAmberEntry *out) {
  if (number % 2 == 0)
    return entry.size == RA_AMBER_SHORT_PALETTE_SIZE;
  ra_amber_add_frame(out, read_pixels(&entry, 80, 80));
  return ends_here(&entry);
}

static gboolean parse_backdrop(RaReader entry, guint number, RaAmberEntry *out) {
  ra_amber_add_frame(out, read_pixels(&entry, 176, 112));
  return ends_here(&entry);
}

/* It is stored far, at middle distance and near. Each size stands and attacks, and the near one comes first. */
static void add_monster_actions(RaAmberEntry *out) {
  guint slots = out->frames->len, small = slots == 24 ? 8 : 3;
  for (guint size = 3; slots >= 9 && size-- > 0;) {
    guint first = size * small, count = size == 2 ? slots - first : small;
    ra_amber_add_steps(out, first, 3);
    ra_amber_end_action(out, 0, TRUE);
    ra_amber_add_steps(out, first, count);
    for (guint slot = count - 1; slot > 0; slot--)
      ra_amber_add_steps(out, first + slot, 1);
    ra_amber_end_action(out, 0, FALSE);
  }
}

/* The Amiga release repeats offsets, so a frame's length never follows from the next one. */
static gboolean parse_monster(RaReader entry, guint number, RaAmberEntry *out) {
  RaReader table = entry;
  guint32 first = ra_read_be32(&entry);
  if (first < 4 || first > 256 || first % 4)
    return FALSE;
  gsize end = 0;
  for (guint slot = 0; slot < first / 4; slot++) {
    guint32 offset = ra_read_be32(&table);
    RaReader reader = ra_reader_at(&entry, offset);
    guint groups = ra_read_be16(&reader), height = ra_read_be16(&reader);
    RaAmberPixmap pixmap = read_pixels(&reader, groups * 16, height);
    if (reader.failed || offset < first || groups < 1 || groups > 20 || height < 1 || height > 200)
      return FALSE;
    ra_amber_add_frame(out, ra_amber_standing(pixmap));
    end = MAX(end, reader.offset);
  }
  add_monster_actions(out);
  return end == entry.size;
}

static gboolean parse_tiles(RaReader entry, guint number, RaAmberEntry *out) {
  RaPalette palette;
  ra_skip(&entry, TILE_PALETTE);
  if (!ra_amber_read_long_palette(&entry, &palette))
    return FALSE;
  do {
    RaAmberPixmap tile = read_pixmap(&entry);
    if (entry.failed || tile.width != 16 || tile.height != 16)
      return FALSE;
    ra_amber_add_frame(out, tile);
  } while (!ends_here(&entry));
  RaReader counts = ra_reader_at(&entry, TILE_COUNTS), firsts = ra_reader_at(&entry, TILE_FIRSTS),
           flags = ra_reader_at(&entry, TILE_FLAGS);
  for (guint tile = 0; tile < TILES; tile++)
    ra_amber_add_tile(out, ra_read_be32(&flags), ra_read_be16(&firsts), ra_read_u8(&counts));
  return TRUE;
}

static gboolean parse_portrait(RaReader entry, guint number, RaAmberEntry *out) {
  if (!RA_SEES(&entry, "\0\xFF"))
    return FALSE;
  ra_skip(&entry, PORTRAIT_OFFSET);
  if (RA_SEES(&entry, "\0\0\0\0"))
    return TRUE;
  RaAmberPixmap portrait = read_pixmap(&entry);
  ra_amber_add_frame(out, portrait);
  return !entry.failed && portrait.width == 32 && portrait.height == 34;
}

static RaAmberPixmap placed(RaAmberPixmap pixmap, gint x, gint y) {
  pixmap.x = x;
  pixmap.y = y;
  return pixmap;
}

static gboolean parse_first_person(RaReader entry, guint number, RaAmberEntry *out) {
  guint zero = ra_read_u8(&entry), type = ra_read_u8(&entry), views = ra_read_u8(&entry), phases = ra_read_u8(&entry);
  if (zero != 0 || type < WALL || type > OBJECT || views < 1 || views > MAX_VIEWS || phases < 1)
    return FALSE;
  gint xs[MAX_VIEWS], ys[MAX_VIEWS];
  for (int i = 0; i < MAX_VIEWS; i++)
    xs[i] = ra_read_be16(&entry);
  for (int i = 0; i < MAX_VIEWS; i++)
    ys[i] = ra_read_be16(&entry);
  gint patch_x = type == OBJECT ? ra_read_be16(&entry) : 0, patch_y = type == OBJECT ? ra_read_be16(&entry) : 0;

  g_autofree RaAmberPixmap *pixmaps = g_new(RaAmberPixmap, (gsize)views * phases);
  for (guint i = 0; i < views * phases; i++)
    pixmaps[i] = read_sized_pixmap(&entry);
  if (!ends_here(&entry))
    return FALSE;

  for (guint view = 0; view < views; view++) {
    gboolean patched = type == OBJECT && phases > 1 && view == CLOSE_UP_VIEW;
    for (guint phase = patched ? 1 : 0; phase < phases; phase++) {
      RaAmberFrame frame = {.body = placed(pixmaps[(patched ? 0 : phase * views) + view], xs[view], ys[view])};
      if (patched)
        frame.patch = placed(pixmaps[phase * views + view], patch_x, patch_y);
      g_array_append_val(out->frames, frame);
      ra_amber_add_steps(out, out->frames->len - 1, phases > 1);
    }
    ra_amber_end_action(out, view + 1, FALSE);
  }
  return TRUE;
}

static gboolean parse_sky(RaReader entry, guint number, RaAmberEntry *out) {
  ra_skip(&entry, 4); /* a length that the pixmaps repeat */
  guint count = ra_read_u8(&entry), zero = ra_read_u8(&entry);
  for (guint i = 0; i < count && !entry.failed; i++) {
    RaAmberPixmap pixmap = read_sized_pixmap(&entry);
    pixmap.sky = count == 2 ? RA_AMBER_NIGHT + i : RA_AMBER_NO_SKY;
    ra_amber_add_frame(out, pixmap);
  }
  return count >= 1 && zero == 0 && ends_here(&entry);
}

static gboolean read_entry(RaAmberFile *file, guint number, RaAmberEntry *entry, GError **error) {
  const Row *row = (const Row *)file->kind;
  if (row->palette != PALETTE_NEXT_ENTRY || ra_amber_entry_reader(file->entries, number + 1).size)
    row->parse(ra_reader_of(entry->pixels), number, entry);
  return TRUE;
}

static gboolean read_shared_palette(RaAmberFile *file, guint number, RaPalette *palette, GError **error) {
  const GPtrArray *palettes = ra_amber_sibling(&file->siblings, PALETTE_FILE, NULL, error);
  if (!palettes)
    return FALSE;
  RaReader reader = ra_amber_entry_reader(palettes, number);
  return ra_amber_read_long_palette(&reader, palette) ||
         ra_fail(error, MISSING, PALETTE_FILE " has no palette in entry %u", number);
}

static gboolean colour_entry(RaAmberFile *file, guint number, RaAmberEntry *entry, GError **error) {
  const Row *row = (const Row *)file->kind;
  RaPalette *palette = &entry->palette;
  RaReader own = ra_reader_of(entry->pixels), tiles = ra_reader_at(&own, TILE_PALETTE),
           next = ra_amber_entry_reader(file->entries, number + 1);
  if (row->palette == PALETTE_NEXT_ENTRY)
    ra_amber_read_short_palette(&next, palette);
  else if (row->palette == PALETTE_BACKDROP || row->palette == PALETTE_MONSTER)
    ra_amber_combat_palette(row->palette == PALETTE_BACKDROP ? number : MONSTER_PALETTE_VARIANT, palette);
  else if (row->palette == PALETTE_TILES)
    ra_amber_read_long_palette(&tiles, palette);
  else if (row->palette == PALETTE_INTERFACE)
    ra_amber_interface_palette(palette);
  else if (!read_shared_palette(
               file,
               (row->palette == PALETTE_WALL ? ra_amber_wall_palette_number : ra_amber_sky_palette_number)(number),
               palette, error))
    return FALSE;
  if (row->transparent)
    palette->colours[0] = 0;
  return TRUE;
}

#define KIND(title, noun) "Amberstar " title, noun, read_entry, colour_entry

/* The two that go by length alone come last. */
static const Row rows[] = {
    {{KIND("monsters", "Monster"), .action_words = 2}, parse_monster, PALETTE_MONSTER, TRUE},
    {{KIND("map tiles", "Tiles")}, parse_tiles, PALETTE_TILES, TRUE},
    {{KIND("portraits", "Portrait")}, parse_portrait, PALETTE_INTERFACE},
    {{KIND("first-person views", "Block"), .window = WINDOW}, parse_first_person, PALETTE_WALL, TRUE},
    {{KIND("skies and floors", "Background")}, parse_sky, PALETTE_SKY},
    {{KIND("scenes", "Scene")}, parse_scene, PALETTE_NEXT_ENTRY},
    {{KIND("combat backdrops", "Backdrop")}, parse_backdrop, PALETTE_BACKDROP},
};

static gboolean is_of_kind(const Row *row, const GPtrArray *entries) {
  gboolean has_frames = FALSE, is_paired = row->palette == PALETTE_NEXT_ENTRY;
  for (guint number = 1; number < entries->len; number++) {
    g_autoptr(RaAmberEntry) entry = ra_amber_entry_new(entries->pdata[number]);
    if (g_bytes_get_size(entry->pixels) && !row->parse(ra_reader_of(entry->pixels), number, entry))
      return FALSE;
    has_frames |= entry->frames->len && (!is_paired || ra_amber_entry_reader(entries, number + 1).size);
  }
  return has_frames && (!is_paired || (entries->len - 1) % 2 == 0);
}

const RaAmberKind *ra_amberstar_kind_of(const GPtrArray *entries) {
  for (const Row *row = rows; row < rows + G_N_ELEMENTS(rows); row++)
    if (is_of_kind(row, entries))
      return &row->kind;
  return NULL;
}
