/* A sprite sheet: one PNG, and JSON in Aseprite's layout. It has the distinct frames, trimmed and packed; or, as a
 * grid, every frame in a cell of the canvas's size. */
#include "config.h"
#include "outputs/pictures/writers.h"

#ifdef HAVE_JSON
#include "outputs/pictures/aseprite.h"
#include "outputs/pictures/bin-packing.h"
#include "outputs/pictures/encoder.h"
#include "outputs/pictures/png.h"
#include "thread-pool.h"

#define MAX_FRAMES 100000

typedef struct {
  RaRect place; /* on the sheet. It comes first, as the frames point to it */
  GBytes *pixels;
} Cell;

typedef struct {
  CliStreamInfo info;
  GHashTable *known; /* the cells, as a set */
  GPtrArray *places; /* theirs, in the order met */
  GArray *frames;
  gint64 area;
  GArray *grid; /* or NULL: the frames with their cells there */
} Sheet;

static guint hash_cell(gconstpointer cell) {
  return g_bytes_hash(((const Cell *)cell)->pixels);
}

static gboolean cells_equal(gconstpointer a, gconstpointer b) {
  const Cell *first = a, *second = b;
  return ra_rect_width(first->place) == ra_rect_width(second->place) && g_bytes_equal(first->pixels, second->pixels);
}

static void free_cell(gpointer cell) {
  g_bytes_unref(((Cell *)cell)->pixels);
  g_free(cell);
}

static gboolean fail_too_large(GError **error) {
  return ra_fail(error, LIMIT, "the sheet would pass %d pixels a side or %d frames: --split makes one for each cycle",
                 RA_MAX_SIDE, MAX_FRAMES);
}

static gboolean trim(gconstpointer data, const CliImage *before, const CliImage *now, CliEncoded *encoded) {
  const CliStreamInfo *info = &((const Sheet *)data)->info;
  RaRect region = encoded->region =
      cli_visible_region(now, ra_alpha(info->background) ? ra_rect(0, 0, info->width, info->height) : now->drawn, 1);
  encoded->bytes = g_bytes_new_take(cli_copy_region(now, region),
                                    (gsize)(ra_rect_width(region) * ra_rect_height(region)) * sizeof(RaPixel));
  return TRUE;
}

static gboolean take(gpointer data, const CliPacket *packets, guint count, GError **error) {
  Sheet *sheet = data;
  for (const CliPacket *packet = packets; packet < packets + count; packet++) {
    Cell wanted = {packet->encoded->region, packet->encoded->bytes}, *cell = g_hash_table_lookup(sheet->known, &wanted);
    if (!cell) {
      cell = g_memdup2(&wanted, sizeof wanted);
      g_bytes_ref(cell->pixels);
      g_hash_table_add(sheet->known, cell);
      g_ptr_array_add(sheet->places, &cell->place);
      sheet->area += ra_rect_width(cell->place) * ra_rect_height(cell->place);
    }
    for (guint64 frame = packet->first; frame < packet->end; frame++)
      g_array_append_vals(sheet->frames, &(CliSheetFrame){&cell->place, packet->encoded->region}, 1);
  }
  return sheet->area <= (gint64)RA_MAX_SIDE * RA_MAX_SIDE || fail_too_large(error);
}

static void paste(RaPixel *pixels, gint64 stride, const Cell *cell, gint64 x, gint64 y) {
  const RaPixel *row = g_bytes_get_data(cell->pixels, NULL);
  for (gint64 end = y + ra_rect_height(cell->place); y < end; y++, row += ra_rect_width(cell->place))
    memcpy(pixels + y * stride + x, row, (gsize)ra_rect_width(cell->place) * sizeof(RaPixel));
}

static GBytes *make_picture(const Sheet *sheet, RaRect box) {
  g_autofree RaPixel *pixels = g_try_new0(RaPixel, box.right * box.bottom);
  for (guint i = 0; pixels && sheet->grid && i < sheet->frames->len; i++) {
    const CliSheetFrame *frame = &g_array_index(sheet->frames, CliSheetFrame, i);
    const RaRect *place = g_array_index(sheet->grid, CliSheetFrame, i).place;
    paste(pixels, box.right, (const Cell *)frame->place, place->left + frame->region.left,
          place->top + frame->region.top);
  }
  for (guint i = 0; pixels && !sheet->grid && i < sheet->places->len; i++) {
    const Cell *cell = sheet->places->pdata[i];
    paste(pixels, box.right, cell, cell->place.left, cell->place.top);
  }
  CliImage image = {pixels, (gsize)box.right, box};
  return pixels ? cli_png_make(&image, box, !sheet->info.is_paletted, cli_anchor_of(&sheet->info)) : NULL;
}

/* Each chapter starts a row, and one that is too long for it goes on in the next. Returns the box around all. */
static RaRect lay_out_grid(Sheet *sheet, const RaClip *clip, RaRect *places) {
  RaRect cell = ra_rect(0, 0, sheet->info.width, sheet->info.height), place = cell, box = {0};
  for (guint frame = 0; frame < sheet->info.frames; frame++) {
    guint own = frame % clip->frames;
    gboolean starts_chapter =
        clip->chapters->len &&
        g_array_index(clip->chapters, RaChapter, ra_clip_chapter_at(clip, own)).first_frame == own;
    if (frame > 0 && (starts_chapter || place.right + cell.right > RA_MAX_SIDE))
      place = ra_rect_moved(cell, 0, place.bottom);
    else if (frame > 0)
      place = ra_rect_moved(place, cell.right, 0);
    places[frame] = place;
    box = ra_rect_union(box, place);
    g_array_append_vals(sheet->grid, &(CliSheetFrame){&places[frame], cell}, 1);
  }
  return box;
}

typedef struct {
  const Sheet *sheet;
  const RaMedia *media;
  const char *picture_path;
  RaRect box;
  GBytes *contents[2];
} Pair;

static void make_file(gpointer data, guint index) {
  Pair *pair = data;
  pair->contents[index] = index == 0 ? make_picture(pair->sheet, pair->box)
                                     : cli_describe_sheet(pair->sheet->grid ? pair->sheet->grid : pair->sheet->frames,
                                                          pair->media, pair->picture_path, pair->box);
}

static gboolean commit(CliTarget *target, GBytes *contents, gboolean force, GError **error) {
  g_autoptr(GError) problem = NULL;
  if (cli_target_commit(target, force, &problem) || cli_target_lost_race(problem, target->path, contents))
    return TRUE;
  g_propagate_error(error, g_steal_pointer(&problem));
  return FALSE;
}

/* The two files belong together, so one that is there already is kept only if it is just what would be written. */
static gboolean save(const CliOutput *output, const char *const paths[2], GBytes *const contents[2], GError **error) {
  gboolean force = output->force, there[2];
  for (int i = 0; i < 2; i++)
    if (!cli_target_compare(paths[i], contents[i], force, &there[i], error))
      return FALSE;
  CliTarget *targets[2] = {0};
  gboolean good = TRUE;
  for (int i = 0; i < 2 && good; i++)
    good = there[i] ||
           ((targets[i] = cli_target_open(paths[i], error)) &&
            cli_target_write(targets[i], g_bytes_get_data(contents[i], NULL), g_bytes_get_size(contents[i]), error));
  for (int i = 0; i < 2; i++) {
    good = good && (there[i] || commit(targets[i], contents[i], force, error));
    g_clear_pointer(&targets[i], cli_target_free);
  }
  return good;
}

static gboolean write_sheet(const CliOutput *output, GError **error) {
  g_autofree char *picture = g_strconcat(output->stem, ".png", NULL);
  g_autofree char *text = g_strconcat(output->stem, ".json", NULL);
  const char *const paths[] = {picture, text};
  if (ra_media_frames(output->media) > MAX_FRAMES)
    return fail_too_large(error);
  g_autoptr(CliFrameReader) reader = cli_frame_reader_new(output->media, output->selection);
  g_autoptr(GHashTable) known = g_hash_table_new_full(hash_cell, cells_equal, free_cell, NULL);
  g_autoptr(GPtrArray) places = g_ptr_array_new();
  g_autoptr(GArray) frames = g_array_new(FALSE, FALSE, sizeof(CliSheetFrame));
  Sheet sheet = {*cli_frame_reader_info(reader), known, places, frames};
  g_autoptr(GArray) grid = sheet.grid = output->settings ? g_array_new(FALSE, FALSE, sizeof(CliSheetFrame)) : NULL;
  g_autofree RaRect *cells = grid ? g_new(RaRect, sheet.info.frames) : NULL;
  RaRect box = grid ? lay_out_grid(&sheet, output->media->clip, cells) : (RaRect){0};
  if (box.bottom <= RA_MAX_SIDE &&
      !cli_encode_frames(&(CliEncoder){trim, take, &sheet}, reader, output->frames_done, error))
    return FALSE;
  box = grid ? box : cli_pack_rects((RaRect **)places->pdata, places->len, RA_MAX_SIDE);
  if (box.bottom > RA_MAX_SIDE)
    return fail_too_large(error);
  Pair pair = {&sheet, output->media, paths[0], box};
  cli_parallel_for(G_N_ELEMENTS(pair.contents), make_file, &pair);
  gboolean saved =
      pair.contents[0] ? save(output, paths, pair.contents, error) : ra_fail(error, LIMIT, "out of memory");
  g_bytes_unref(pair.contents[0]);
  g_bytes_unref(pair.contents[1]);
  return saved;
}

static CliTargetState check_both(const CliOutput *output, GError **error) {
  g_autofree char *picture = g_strconcat(output->stem, ".png", NULL);
  g_autofree char *text = g_strconcat(output->stem, ".json", NULL);
  CliTargetState first = cli_output_check(output, picture, error);
  CliTargetState second = first == CLI_TARGET_REFUSED ? first : cli_output_check(output, text, error);
  return second == CLI_TARGET_KEPT ? first : second;
}

const CliWriter cli_sheet_writer = {.write = write_sheet, .check = check_both};
const CliWriter cli_grid_writer = {.write = write_sheet, .settings = "grid", .check = check_both};
#else
const CliWriter cli_sheet_writer = {"Jansson"}, cli_grid_writer = {"Jansson"};
#endif
