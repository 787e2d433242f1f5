/* Decides the kind of a container, and turns its entries into slides. An entry that cannot be unpacked is left out
 * of that decision and of the clip. */
#include "amber/amber.h"

#include "amber/amberstar.h"
#include "amber/palettes.h"
#include "paint/planes.h"

#define FRAMES_PER_SECOND 6
#define PALETTE_FILE "COL_PALL.AMB"
#define MONSTER_PALETTE_VARIANT 5

/* Pixmaps can be tiny, so their book-keeping counts towards the limit as well. */
#define FRAME_COST (2 * (sizeof(RaPicture) + sizeof(RaSprite)))

typedef struct {
  RaSource *source;
  RaClip *clip;
  GPtrArray *entries; /* the clip's data: GBytes by number, NULL where damaged */
  const RaAmberKind *kind;
  GArray *frames;             /* of the entry that was parsed last */
  RaAmberContainer *palettes; /* read on first need */
} Opening;

static gboolean amber_load(RaClip *clip, RaPicture *picture, RaSource *source, GError **error) {
  const guint8 *entry = g_bytes_get_data(((GPtrArray *)clip->data)->pdata[picture->number], NULL);
  return ra_planes_unpack(picture, entry + picture->offset, ra_planes_interleaved(picture->width, 4), error);
}

static const RaClipClass amber_class = {.load = amber_load, .free_data = (GDestroyNotify)g_ptr_array_unref};

static RaReader entry_reader(const Opening *opening, guint number) {
  GBytes *entry = number < opening->entries->len ? opening->entries->pdata[number] : NULL;
  return entry ? ra_reader_of(entry) : ra_reader(NULL, 0);
}

static gboolean unpack_entries(Opening *opening, RaAmberContainer *container, gint chosen, GError **error) {
  g_ptr_array_set_size(opening->entries, (gint)ra_amber_container_count(container) + 1);
  for (guint number = 1; number < opening->entries->len; number++) {
    g_autoptr(GError) problem = NULL;
    opening->entries->pdata[number] = ra_amber_container_entry(container, number, &problem);
    if (problem && (ra_error_is(problem, LIMIT) || (gint)number == chosen)) {
      g_propagate_error(error, g_steal_pointer(&problem));
      return FALSE;
    }
    if (problem)
      ra_source_warn(opening->source, "%s", problem->message);
  }
  return TRUE;
}

static gboolean parse_entry(Opening *opening, guint number) {
  RaReader entry = entry_reader(opening, number);
  g_array_set_size(opening->frames, 0);
  return entry.size == 0 || opening->kind->parse(entry, number, opening->frames);
}

/* Whether every entry is of the kind. `numbers` gets those that have frames. */
static gboolean try_kind(Opening *opening, GArray *numbers) {
  g_array_set_size(numbers, 0);
  gboolean paired = opening->kind->palette == RA_AMBER_PALETTE_NEXT_ENTRY;
  for (guint number = 1; number < opening->entries->len; number++) {
    if (!parse_entry(opening, number))
      return FALSE;
    if (opening->frames->len && (!paired || entry_reader(opening, number + 1).size))
      g_array_append_val(numbers, number);
  }
  return numbers->len > 0 && (!paired || (opening->entries->len - 1) % 2 == 0);
}

static gboolean read_shared_palette(Opening *opening, guint number, RaPalette *palette, GError **error) {
  g_autoptr(GError) problem = NULL;
  if (!opening->palettes) {
    g_autoptr(GBytes) file = ra_source_read_beside(opening->source, PALETTE_FILE, error);
    if (!file)
      return FALSE;
    opening->palettes = ra_amber_container_open(file, opening->source, &problem);
  }
  g_autoptr(GBytes) entry = opening->palettes && number <= ra_amber_container_count(opening->palettes)
                                ? ra_amber_container_entry(opening->palettes, number, &problem)
                                : NULL;
  if (problem)
    return ra_fail(error, MISSING, PALETTE_FILE ": %s", problem->message);
  RaReader reader = entry ? ra_reader_of(entry) : ra_reader(NULL, 0);
  return ra_amber_read_long_palette(&reader, palette) ||
         ra_fail(error, MISSING, PALETTE_FILE " has no palette in entry %u", number);
}

static gboolean read_palette(Opening *opening, guint number, RaPalette *palette, GError **error) {
  RaReader reader;
  switch (opening->kind->palette) {
  case RA_AMBER_PALETTE_NEXT_ENTRY:
    reader = entry_reader(opening, number + 1);
    ra_amber_read_short_palette(&reader, palette);
    return TRUE;
  case RA_AMBER_PALETTE_BACKDROP:
    ra_amber_combat_palette(number, palette);
    return TRUE;
  case RA_AMBER_PALETTE_MONSTER:
    ra_amber_combat_palette(MONSTER_PALETTE_VARIANT, palette);
    return TRUE;
  case RA_AMBER_PALETTE_TILES:
    reader = entry_reader(opening, number);
    ra_skip(&reader, RA_AMBER_TILE_PALETTE_OFFSET);
    ra_amber_read_long_palette(&reader, palette);
    return TRUE;
  case RA_AMBER_PALETTE_INTERFACE:
    ra_amber_interface_palette(palette);
    return TRUE;
  case RA_AMBER_PALETTE_WALL:
    return read_shared_palette(opening, ra_amber_wall_palette_number(number), palette, error);
  default:
    return read_shared_palette(opening, ra_amber_sky_palette_number(number), palette, error);
  }
}

static RaSprite sprite_of(RaClip *clip, guint number, const RaAmberPixmap *pixmap, const RaPalette *palette) {
  RaPicture *picture = ra_clip_add_picture(clip, pixmap->width, pixmap->height, palette);
  picture->number = number;
  picture->offset = pixmap->offset;
  return ra_sprite(picture, pixmap->x, pixmap->y);
}

static gboolean add_entry(Opening *opening, guint number, GError **error) {
  RaClip *clip = opening->clip;
  RaPalette *palette = ra_clip_add_palette(clip);
  parse_entry(opening, number);
  if (!ra_source_reserve(opening->source, opening->frames->len * FRAME_COST, error) ||
      !read_palette(opening, number, palette, error))
    return FALSE;
  if (opening->kind->transparent)
    palette->colours[0] = 0;
  for (guint i = 0; i < opening->frames->len; i++) {
    const RaAmberFrame *frame = &g_array_index(opening->frames, RaAmberFrame, i);
    ra_clip_add_slide(clip, sprite_of(clip, number, &frame->body, palette));
    if (frame->patch.width)
      ra_clip_add_overlay(clip, sprite_of(clip, number, &frame->patch, palette));
  }
  ra_clip_end_chapter(clip, number, g_strdup_printf("%s %u", opening->kind->noun, number));
  return TRUE;
}

static gboolean add_entries(Opening *opening, gint chosen, GError **error) {
  g_autoptr(GArray) numbers = g_array_new(FALSE, FALSE, sizeof(guint));
  while (opening->kind->codec && !try_kind(opening, numbers))
    opening->kind++;
  if (!opening->kind->codec && opening->source->damage.first)
    return ra_fail(error, DAMAGED, "%s", opening->source->damage.first);
  if (!opening->kind->codec)
    return ra_fail(
        error, NO_PICTURES,
        "the container holds none of Amberstar's kinds of picture; \"retroanim extract\" unpacks its entries");

  for (guint i = 0; i < numbers->len; i++) {
    guint number = g_array_index(numbers, guint, i);
    if ((chosen == RA_ALL || (guint)chosen == number) && !add_entry(opening, number, error))
      return FALSE;
  }
  if (opening->clip->frames == 0) {
    gboolean exists = chosen >= 1 && (guint)chosen < opening->entries->len;
    ra_set_choice_error(error, opening->clip->part_name, chosen, exists ? "holds no picture" : "does not exist",
                        numbers);
    return FALSE;
  }
  return TRUE;
}

RaClip *ra_amber_open(RaSource *source, gint entry, GError **error) {
  g_autoptr(RaAmberContainer) container = ra_amber_container_open(source->bytes, source, error);
  if (!container)
    return NULL;
  GPtrArray *entries = g_ptr_array_new_with_free_func((GDestroyNotify)g_bytes_unref);
  g_autoptr(RaClip) clip = ra_clip_new(&amber_class, entries, NULL, FRAMES_PER_SECOND);
  g_autoptr(GArray) frames = g_array_new(FALSE, FALSE, sizeof(RaAmberFrame));
  clip->part_name = "entry";

  Opening opening = {source, clip, entries, ra_amber_kinds, frames, NULL};
  gboolean added = unpack_entries(&opening, container, entry, error) && add_entries(&opening, entry, error);
  g_clear_pointer(&opening.palettes, ra_amber_container_free);
  if (!added)
    return NULL;
  clip->codec = opening.kind->codec;
  clip->fixed_canvas = opening.kind->window != 0;
  clip->canvas = ra_rect(0, 0, opening.kind->window, opening.kind->window);
  if (!ra_clip_prepare(clip, source, error))
    return NULL;
  if (!clip->deferred)
    g_ptr_array_set_size(entries, 0);
  return g_steal_pointer(&clip);
}
