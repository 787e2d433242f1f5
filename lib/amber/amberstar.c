#include "amber/amberstar.h"

#include "amber/palettes.h"
#include "paint/planes.h"

#define PLANES 4
#define WINDOW 144
#define MAX_VIEWS 17
#define PORTRAIT_OFFSET 1706

enum { WALL = 1, OBJECT = 3 };
#define CLOSE_UP_VIEW 3

static RaAmberPixmap read_pixels(RaReader *reader, guint width, guint height) {
  RaAmberPixmap pixmap = {.width = width, .height = height, .offset = reader->offset};
  ra_skip(reader, ra_planes_size(width, height, PLANES));
  return pixmap;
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

static void add_frame(GArray *frames, RaAmberPixmap body) {
  RaAmberFrame frame = {.body = body};
  g_array_append_val(frames, frame);
}

static gboolean ends_here(const RaReader *reader) {
  return !reader->failed && reader->offset == reader->size;
}

static gboolean parse_scene(RaReader entry, guint number, GArray *frames) {
  if (number % 2 == 0)
    return entry.size == RA_AMBER_SHORT_PALETTE_SIZE;
  add_frame(frames, read_pixels(&entry, 80, 80));
  return ends_here(&entry);
}

static gboolean parse_backdrop(RaReader entry, guint number, GArray *frames) {
  add_frame(frames, read_pixels(&entry, 176, 112));
  return ends_here(&entry);
}

/* The Amiga release repeats offsets, so a frame's length never follows from the next one. */
static gboolean parse_monster(RaReader entry, guint number, GArray *frames) {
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
    pixmap.x = -(gint)pixmap.width / 2;
    pixmap.y = -(gint)height;
    add_frame(frames, pixmap);
    end = MAX(end, reader.offset);
  }
  return end == entry.size;
}

static gboolean parse_tiles(RaReader entry, guint number, GArray *frames) {
  RaPalette palette;
  ra_skip(&entry, RA_AMBER_TILE_PALETTE_OFFSET);
  if (!ra_amber_read_long_palette(&entry, &palette))
    return FALSE;
  do {
    RaAmberPixmap tile = read_pixmap(&entry);
    if (entry.failed || tile.width != 16 || tile.height != 16)
      return FALSE;
    add_frame(frames, tile);
  } while (!ends_here(&entry));
  return TRUE;
}

static gboolean parse_portrait(RaReader entry, guint number, GArray *frames) {
  if (!RA_SEES(&entry, "\0\xFF"))
    return FALSE;
  ra_skip(&entry, PORTRAIT_OFFSET);
  if (RA_SEES(&entry, "\0\0\0\0"))
    return TRUE;
  RaAmberPixmap portrait = read_pixmap(&entry);
  add_frame(frames, portrait);
  return !entry.failed && portrait.width == 32 && portrait.height == 34;
}

static RaAmberPixmap placed(RaAmberPixmap pixmap, gint x, gint y) {
  pixmap.x = x;
  pixmap.y = y;
  return pixmap;
}

static gboolean parse_first_person(RaReader entry, guint number, GArray *frames) {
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
      g_array_append_val(frames, frame);
    }
  }
  return TRUE;
}

static gboolean parse_sky(RaReader entry, guint number, GArray *frames) {
  ra_skip(&entry, 4); /* a length that the pixmaps repeat */
  guint count = ra_read_u8(&entry), zero = ra_read_u8(&entry);
  for (guint i = 0; i < count && !entry.failed; i++)
    add_frame(frames, read_sized_pixmap(&entry));
  return count >= 1 && zero == 0 && ends_here(&entry);
}

/* The two that go by length alone come last. */
const RaAmberKind ra_amber_kinds[] = {
    {"Amberstar monsters", "Monster", parse_monster, RA_AMBER_PALETTE_MONSTER, TRUE, 0},
    {"Amberstar map tiles", "Tiles", parse_tiles, RA_AMBER_PALETTE_TILES, TRUE, 0},
    {"Amberstar portraits", "Portrait", parse_portrait, RA_AMBER_PALETTE_INTERFACE, FALSE, 0},
    {"Amberstar first-person views", "Block", parse_first_person, RA_AMBER_PALETTE_WALL, TRUE, WINDOW},
    {"Amberstar skies and floors", "Background", parse_sky, RA_AMBER_PALETTE_SKY, FALSE, 0},
    {"Amberstar scenes", "Scene", parse_scene, RA_AMBER_PALETTE_NEXT_ENTRY, FALSE, 0},
    {"Amberstar combat backdrops", "Backdrop", parse_backdrop, RA_AMBER_PALETTE_BACKDROP, FALSE, 0},
    {0},
};
