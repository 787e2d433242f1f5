/* Writes an output that is a sprite sheet: one PNG of the distinct frames, trimmed, and JSON in Aseprite's layout. */
#include "cli.h"
#include "outputs/json.h"
#include "outputs/output.h"

#ifdef HAVE_JSON
#include "crew.h"
#include "outputs/pictures/animation.h"
#include "outputs/pictures/packing.h"
#include "outputs/pictures/png.h"

#define MAX_FRAMES 100000
#define MILLISECONDS 1000

typedef struct {
  GBytes *pixels;
  RaRect place; /* on the sheet */
} Cell;

typedef struct {
  const Cell *cell;
  RaRect region; /* of the canvas */
} Frame;

typedef struct {
  CliReelFacts reel;
  GHashTable *known; /* the cells, as a set */
  GPtrArray *places; /* theirs, in the order met */
  GArray *frames;
  gint64 area;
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

static gboolean trim(gconstpointer data, const CliView *before, const CliView *now, CliPacked *packed) {
  const CliReelFacts *reel = &((const Sheet *)data)->reel;
  RaRect region =
      cli_visible_region(now, ra_alpha(reel->background) ? ra_rect(0, 0, reel->width, reel->height) : now->drawn, 1);
  region = packed->region = ra_rect_is_empty(region) ? ra_rect(0, 0, 1, 1) : region;
  packed->bytes = g_bytes_new_take(cli_copy_region(now, region),
                                   (gsize)(ra_rect_width(region) * ra_rect_height(region)) * sizeof(RaPixel));
  return TRUE;
}

static gboolean take(gpointer data, const CliPrint *prints, guint count, GError **error) {
  Sheet *sheet = data;
  for (const CliPrint *print = prints; print < prints + count; print++) {
    Cell wanted = {print->packed->bytes, print->packed->region}, *cell = g_hash_table_lookup(sheet->known, &wanted);
    if (!cell) {
      cell = g_memdup2(&wanted, sizeof wanted);
      g_bytes_ref(cell->pixels);
      g_hash_table_add(sheet->known, cell);
      g_ptr_array_add(sheet->places, &cell->place);
      sheet->area += ra_rect_width(cell->place) * ra_rect_height(cell->place);
    }
    for (guint64 frame = print->first; frame < print->end; frame++)
      g_array_append_vals(sheet->frames, &(Frame){cell, print->packed->region}, 1);
  }
  return sheet->area <= (gint64)RA_MAX_SIDE * RA_MAX_SIDE || fail_too_large(error);
}

static GBytes *make_picture(const Sheet *sheet, RaRect box) {
  g_autofree RaPixel *pixels = g_try_new0(RaPixel, box.right * box.bottom);
  GHashTableIter cells;
  g_hash_table_iter_init(&cells, sheet->known);
  for (Cell *cell; pixels && g_hash_table_iter_next(&cells, (gpointer *)&cell, NULL);) {
    const RaPixel *row = g_bytes_get_data(cell->pixels, NULL);
    for (gint64 y = cell->place.top; y < cell->place.bottom; y++, row += ra_rect_width(cell->place))
      memcpy(pixels + y * box.right + cell->place.left, row, (gsize)ra_rect_width(cell->place) * sizeof(RaPixel));
  }
  CliView view = {pixels, (gsize)box.right, box};
  return pixels ? cli_png_make(&view, (guint)box.right, (guint)box.bottom, !sheet->reel.is_paletted) : NULL;
}

static void set_size(JsonObject *parent, const char *name, RaRect rect) {
  JsonObject *object = cli_json_add_object(parent, name);
  json_object_set_int_member(object, "w", ra_rect_width(rect));
  json_object_set_int_member(object, "h", ra_rect_height(rect));
}

static void set_rect(JsonObject *parent, const char *name, RaRect rect) {
  JsonObject *object = cli_json_add_object(parent, name);
  json_object_set_int_member(object, "x", rect.left);
  json_object_set_int_member(object, "y", rect.top);
  json_object_set_int_member(object, "w", ra_rect_width(rect));
  json_object_set_int_member(object, "h", ra_rect_height(rect));
}

/* Phaser finds an animation's frames by their numbers as names. */
static void describe_frames(const Sheet *sheet, RaRect canvas, JsonArray *list) {
  for (guint i = 0; i < sheet->frames->len; i++) {
    const Frame *frame = &g_array_index(sheet->frames, Frame, i);
    JsonObject *object = cli_json_append_object(list);
    g_autofree char *name = g_strdup_printf("%u", i);
    json_object_set_string_member(object, "filename", name);
    set_rect(object, "frame", frame->cell->place);
    json_object_set_boolean_member(object, "rotated", FALSE);
    json_object_set_boolean_member(object, "trimmed", memcmp(&frame->region, &canvas, sizeof canvas) != 0);
    set_rect(object, "spriteSourceSize", frame->region);
    set_size(object, "sourceSize", canvas);
    json_object_set_int_member(object, "duration",
                               (gint64)(cli_ticks_at(sheet->reel.rate, i + 1, MILLISECONDS) -
                                        cli_ticks_at(sheet->reel.rate, i, MILLISECONDS)));
  }
}

static void add_tag(JsonArray *tags, const char *name, guint first, guint frames) {
  JsonObject *tag = cli_json_append_object(tags);
  json_object_set_string_member(tag, "name", name);
  json_object_set_int_member(tag, "from", first);
  json_object_set_int_member(tag, "to", first + frames - 1);
  json_object_set_string_member(tag, "direction", "forward");
}

static GBytes *describe(const Sheet *sheet, const CliFacts *facts, const char *picture_path, RaRect box) {
  RaRect canvas = ra_rect(0, 0, sheet->reel.width, sheet->reel.height);
  JsonObject *root = json_object_new();
  describe_frames(sheet, canvas, cli_json_add_array(root, "frames"));
  JsonObject *meta = cli_json_add_object(root, "meta");
  g_autofree char *image = g_filename_display_basename(picture_path);
  json_object_set_string_member(meta, "app", PACKAGE);
  json_object_set_string_member(meta, "version", VERSION);
  json_object_set_string_member(meta, "image", image);
  json_object_set_string_member(meta, "format", "RGBA8888");
  set_size(meta, "size", box);
  json_object_set_string_member(meta, "scale", "1");
  JsonArray *tags = cli_json_add_array(meta, "frameTags");
  for (guint i = 0; i < cli_facts_chapter_count(facts); i++) {
    const RaChapter *chapter = cli_facts_chapter(facts, i);
    add_tag(tags, chapter->title, chapter->first_frame, chapter->frames);
  }
  if (cli_facts_chapter_count(facts) == 0)
    add_tag(tags, "Animation", 0, sheet->frames->len);
  cli_json_add_array(meta, "layers");
  JsonObject *slice = cli_json_append_object(cli_json_add_array(meta, "slices"));
  json_object_set_string_member(slice, "name", "anchor");
  json_object_set_string_member(slice, "color", "#0000ffff");
  JsonObject *key = cli_json_append_object(cli_json_add_array(slice, "keys"));
  json_object_set_int_member(key, "frame", 0);
  set_rect(key, "bounds", canvas);
  JsonObject *pivot = cli_json_add_object(key, "pivot");
  json_object_set_int_member(pivot, "x", -facts->drawn_x);
  json_object_set_int_member(pivot, "y", -facts->drawn_y);
  char *text = cli_json_finish(root);
  return g_bytes_new_take(text, strlen(text));
}

typedef struct {
  const Sheet *sheet;
  const CliFacts *facts;
  const char *picture_path;
  RaRect box;
  GBytes *contents[2];
} Pair;

static void make_file(gpointer data, guint index) {
  Pair *pair = data;
  pair->contents[index] = index == 0 ? make_picture(pair->sheet, pair->box)
                                     : describe(pair->sheet, pair->facts, pair->picture_path, pair->box);
}

/* The two files belong together, so one that is there already is kept only if it is just what would be written. */
static gboolean save(const CliOutput *output, const char *const paths[2], GBytes *const contents[2], GError **error) {
  gboolean force = output->export->force, there[2];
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
    good = good && (there[i] || cli_target_commit(targets[i], force, error));
    g_clear_pointer(&targets[i], cli_target_free);
  }
  return good;
}

static gboolean write_both(CliOutput *output, const char *const paths[2], GError **error) {
  if (output->facts.frames > MAX_FRAMES)
    return fail_too_large(error);
  g_autoptr(CliReel) reel = cli_reel_new(output->input, &output->facts, (CliCut){0}, error);
  if (!reel)
    return FALSE;
  g_autoptr(GHashTable) known = g_hash_table_new_full(hash_cell, cells_equal, free_cell, NULL);
  g_autoptr(GPtrArray) places = g_ptr_array_new();
  g_autoptr(GArray) frames = g_array_new(FALSE, FALSE, sizeof(Frame));
  Sheet sheet = {*cli_reel_facts(reel), known, places, frames};
  if (!cli_press_run(&(CliPress){trim, take, &sheet}, reel, output->frames_done, error))
    return FALSE;
  RaRect box = cli_pack_rects((RaRect **)places->pdata, places->len, RA_MAX_SIDE);
  if (box.bottom > RA_MAX_SIDE)
    return fail_too_large(error);
  Pair pair = {&sheet, &output->facts, paths[0], box};
  cli_crew_run(G_N_ELEMENTS(pair.contents), make_file, &pair);
  gboolean saved =
      pair.contents[0] ? save(output, paths, pair.contents, error) : ra_fail(error, LIMIT, "out of memory");
  g_bytes_unref(pair.contents[0]);
  g_bytes_unref(pair.contents[1]);
  return saved;
}

CliOutputResult cli_write_sheet(CliOutput *output, GError **error) {
  g_autofree char *picture = g_strconcat(output->stem, ".png", NULL);
  g_autofree char *text = g_strconcat(output->stem, ".json", NULL);
  CliTargetState first = cli_output_check(output, picture, error);
  CliTargetState second = first == CLI_TARGET_REFUSED ? first : cli_output_check(output, text, error);
  if (first == CLI_TARGET_KEPT && second == CLI_TARGET_KEPT)
    return CLI_OUTPUT_KEPT;
  return second != CLI_TARGET_REFUSED && write_both(output, (const char *[]){picture, text}, error) ? CLI_OUTPUT_WRITTEN
                                                                                                    : CLI_OUTPUT_FAILED;
}
#else
CliOutputResult cli_write_sheet(CliOutput *output, GError **error) {
  cli_fail_lacking(error, "a sheet", "json-glib");
  return CLI_OUTPUT_FAILED;
}
#endif
