/* Decides the kind of a container, and turns the chosen entries and actions into slides. An entry that cannot be
 * unpacked is left out of that decision and of the clip. */
#include "amber/amber.h"

#include "amber/ambermoon.h"
#include "amber/amberstar.h"
#include "amber/palettes.h"
#include "core/text.h"

#define FRAMES_PER_SECOND 6
#define STORED_FRAMES 0
#define UNKNOWN_ACTION (-2)

/* Pixmaps can be tiny, so their book-keeping counts towards the limit as well. */
#define FRAME_COST (2 * (sizeof(RaPicture) + sizeof(RaSprite) + sizeof(Stored)))

static const char *const action_words[] = {"stand", "attack", "shoot", "cast", "hit", "die", "appear"};

/* Where a picture's pixels are. The clip's data is an array of these. */
typedef struct {
  GBytes *bytes;
  RaAmberPixmap pixmap;
} Stored;

typedef struct {
  RaAmberFile file;
  RaSource *source;
  RaClip *clip;
  gint action;               /* a number from 1, or one of STORED_FRAMES, RA_ALL and UNKNOWN_ACTION */
  GArray *numbers;           /* of the entries that have frames */
  GArray *has_action;        /* of guint8, by its number, among the chosen entries */
  const RaAmberEntry *entry; /* the one that is being added */
  GArray *sprites;           /* its frames' bodies and patches by turns, made when first shown */
  const RaPalette *palette;
  gboolean has_one_entry;
} Opening;

static void free_stored(gpointer stored) {
  g_bytes_unref(((Stored *)stored)->bytes);
  g_free(stored);
}

static gboolean amber_load(RaClip *clip, RaPicture *picture, RaSource *source, GError **error) {
  const Stored *stored = picture->owner;
  const guint8 *bytes = g_bytes_get_data(stored->bytes, NULL);
  if (!ra_planes_unpack(picture, bytes + stored->pixmap.offset, stored->pixmap.layout, error))
    return FALSE;
  if (stored->pixmap.sky)
    ra_amber_index_sky(picture);
  return TRUE;
}

static const RaClipClass amber_class = {.load = amber_load, .free_data = (GDestroyNotify)g_ptr_array_unref};

static RaSprite sprite_of(Opening *opening, guint index, const RaAmberPixmap *pixmap) {
  RaSprite *sprite = &g_array_index(opening->sprites, RaSprite, index);
  if (sprite->picture || !pixmap->width)
    return *sprite;
  RaPalette *own = pixmap->sky ? ra_clip_add_palette(opening->clip) : NULL;
  if (own) {
    *own = *opening->palette;
    ra_amber_colour_sky(pixmap->sky, own);
  }
  *sprite = ra_sprite(ra_clip_add_picture(opening->clip, pixmap->width, pixmap->height, own ? own : opening->palette),
                      pixmap->x, pixmap->y);
  sprite->picture->owner = g_memdup2(&(Stored){g_bytes_ref(opening->entry->pixels), *pixmap}, sizeof(Stored));
  g_ptr_array_add(opening->clip->data, sprite->picture->owner);
  return *sprite;
}

static void add_slide(Opening *opening, guint number) {
  const RaAmberFrame *frame = &g_array_index(opening->entry->frames, RaAmberFrame, number);
  ra_clip_add_slide(opening->clip, sprite_of(opening, 2 * number, &frame->body));
  ra_clip_add_overlay(opening->clip, sprite_of(opening, 2 * number + 1, &frame->patch));
}

static const char *word_of(const Opening *opening, gint action) {
  return action >= 1 && (guint)action <= opening->file.kind->action_words ? action_words[action - 1] : NULL;
}

/* "007-GIANT_SPIDER", and then `action` if that is not NULL. */
static char *label_of(const Opening *opening, guint number, const char *action) {
  const char *name = opening->entry->name;
  GString *label = g_string_new(NULL);
  g_string_printf(label, "%03u%s", number, name ? "-" : "");
  for (const char *next = name; next && *next; next = g_utf8_next_char(next))
    g_string_append_unichar(label, g_unichar_isalnum(g_utf8_get_char(next)) ? g_utf8_get_char(next) : '_');
  if (action)
    g_string_append_printf(label, "-%s", action);
  return g_string_free(label, FALSE);
}

static void add_action(Opening *opening, const RaAmberAction *action) {
  for (guint step = action->first; step < action->first + action->count; step++)
    add_slide(opening, g_array_index(opening->entry->steps, guint, step));
  opening->clip->is_movement |= action->count > 1;
}

/* The label names the entry too if the file has others, whose actions would else get the same file names. */
static void end_action_chapter(Opening *opening, guint entry_number, const RaAmberAction *action) {
  const char *word = word_of(opening, (gint)action->number), *title = word ? word : action->title;
  RaChapter *chapter = ra_clip_end_chapter(opening->clip, action->number,
                                           title ? g_strdup(title) : g_strdup_printf("Action %u", action->number));
  chapter->value = g_strdup(word);
  g_autofree char *own = word ? g_strdup(word) : g_strdup_printf("%03u", action->number);
  chapter->label = opening->has_one_entry ? g_steal_pointer(&own) : label_of(opening, entry_number, own);
}

static gboolean add_entry(Opening *opening, guint number, RaAmberEntry *entry, gboolean is_alone, GError **error) {
  gboolean in_turn = opening->action == RA_ALL && opening->file.kind->plays_actions && entry->actions->len;
  gboolean as_stored = opening->action == STORED_FRAMES || (opening->action == RA_ALL && !in_turn), has_action = FALSE;
  for (guint i = 0; i < entry->actions->len; i++) {
    guint action = g_array_index(entry->actions, RaAmberAction, i).number;
    g_array_set_size(opening->has_action, MAX(opening->has_action->len, action + 1))->data[action] = TRUE;
    has_action |= (gint)action == opening->action;
  }
  if (!in_turn && !as_stored && !has_action)
    return TRUE;
  if (!ra_source_reserve(opening->source, sizeof(RaPalette) + entry->steps->len * sizeof(RaSprite), error) ||
      !opening->file.kind->colour(&opening->file, number, entry, error))
    return FALSE;
  RaPalette *palette = ra_clip_add_palette(opening->clip);
  *palette = entry->palette;
  opening->palette = palette;
  opening->entry = entry;
  g_array_set_size(g_array_set_size(opening->sprites, 0), 2 * entry->frames->len);
  for (guint frame = 0; as_stored && frame < entry->frames->len; frame++)
    add_slide(opening, frame);
  for (guint i = 0; !as_stored && i < entry->actions->len; i++) {
    const RaAmberAction *action = &g_array_index(entry->actions, RaAmberAction, i);
    if (in_turn || (gint)action->number == opening->action)
      add_action(opening, action);
    if (in_turn && is_alone)
      end_action_chapter(opening, number, action);
  }
  RaChapter *chapter = ra_clip_end_chapter(opening->clip, number,
                                           entry->name ? g_strdup(entry->name)
                                                       : g_strdup_printf("%s %u", opening->file.kind->noun, number));
  if (chapter)
    chapter->label = label_of(opening, number, word_of(opening, opening->action));
  else
    opening->clip->part_name = "action";
  return TRUE;
}

/* NULL only after an error. */
static RaAmberEntry *read_entry(Opening *opening, guint number, GError **error) {
  g_autoptr(RaAmberEntry) entry = ra_amber_entry_new(opening->file.entries->pdata[number]);
  return (g_bytes_get_size(entry->pixels) == 0 || opening->file.kind->read(&opening->file, number, entry, error)) &&
                 ra_source_reserve(opening->source, entry->frames->len * FRAME_COST + entry->steps->len * sizeof(guint),
                                   error)
             ? g_steal_pointer(&entry)
             : NULL;
}

static gboolean add_entries(Opening *opening, gint chosen, GError **error) {
  guint filled = 0;
  for (guint number = 1; number < opening->file.entries->len; number++)
    filled += ra_amber_entry_reader(opening->file.entries, number).size > 0;
  opening->has_one_entry = filled == 1;
  for (guint number = 1; number < opening->file.entries->len; number++) {
    g_autoptr(RaAmberEntry) entry = read_entry(opening, number, error);
    if (!entry)
      return FALSE;
    if (entry->frames->len == 0)
      continue;
    g_array_append_val(opening->numbers, number);
    if ((chosen == RA_ALL || (guint)chosen == number) &&
        !add_entry(opening, number, entry, chosen != RA_ALL || opening->has_one_entry, error))
      return FALSE;
  }
  return TRUE;
}

static gint parse_action(const RaAmberKind *kind, const char *text) {
  gint64 number;
  for (guint i = 0; text && i < kind->action_words; i++)
    if (g_ascii_strcasecmp(text, action_words[i]) == 0)
      return (gint)i + 1;
  if (!text || g_ascii_strcasecmp(text, "all") == 0)
    return RA_ALL;
  return g_ascii_string_to_signed(text, 10, RA_ALL, G_MAXINT, &number, NULL) ? (gint)number : UNKNOWN_ACTION;
}

/* Gives the clip its list of actions, and returns the same for people. */
static char *list_actions(const Opening *opening) {
  g_autoptr(GPtrArray) words = g_ptr_array_new();
  g_autoptr(GArray) numbers = g_array_new(FALSE, FALSE, sizeof(guint));
  opening->clip->actions = g_ptr_array_new_with_free_func(g_free);
  for (guint number = 1; number < opening->has_action->len; number++) {
    const char *word = word_of(opening, (gint)number);
    if (!opening->has_action->data[number])
      continue;
    g_ptr_array_add(opening->clip->actions, word ? g_strdup(word) : g_strdup_printf("%u", number));
    if (word)
      g_ptr_array_add(words, (gpointer)word);
    else
      g_array_append_val(numbers, number);
  }
  g_autofree char *listed = ra_text_numbers(numbers);
  if (numbers->len)
    g_ptr_array_add(words, listed);
  return ra_text_list(words);
}

static gboolean explain_no_pictures(const RaSource *source, GError **error) {
  if (source->damage.first)
    return ra_fail(error, DAMAGED, "%s", source->damage.first);
  return ra_fail(
      error, NO_PICTURES,
      "the container is not played: it holds none of Amberstar's kinds of picture, and is none of Ambermoon's "
      "picture files, which go by their names; \"retroanim extract\" unpacks its entries");
}

static gboolean fill_clip(Opening *opening, gint chosen, const char *action, GError **error) {
  const RaAmberKind *kind = ra_amberstar_kind_of(opening->file.entries);
  opening->file.kind = kind = kind ? kind : ra_ambermoon_kind_of(opening->source->name);
  if (!kind)
    return explain_no_pictures(opening->source, error);
  RaClip *clip = opening->clip;
  clip->codec = kind->codec;
  clip->fixed_canvas = kind->window != 0;
  clip->canvas = ra_rect(0, 0, kind->window, kind->window);
  opening->action = parse_action(kind, action);
  if (!add_entries(opening, chosen, error))
    return FALSE;
  g_autofree char *actions = list_actions(opening);
  if (clip->frames > 0 || opening->numbers->len == 0)
    return clip->frames > 0 || explain_no_pictures(opening->source, error);
  g_autofree char *shown = ra_text_printable(action ? action : "");
  for (guint i = 0; i < opening->numbers->len; i++)
    if (chosen == RA_ALL || (guint)chosen == g_array_index(opening->numbers, guint, i))
      return ra_fail(error, NO_PART, "it has no action %s; it has %s, and 0 plays the stored frames", shown, actions);
  gboolean exists = chosen >= 1 && (guint)chosen < opening->file.entries->len;
  ra_set_choice_error(error, clip->part_name, chosen, exists ? "holds no picture" : "does not exist", opening->numbers);
  return FALSE;
}

RaClip *ra_amber_open(RaSource *source, gint entry, const char *action, GError **error) {
  g_autoptr(GPtrArray) entries = ra_amber_unpack_all(source->bytes, NULL, (guint)MAX(entry, 0), source, error);
  if (!entries)
    return NULL;
  g_autoptr(RaClip) clip =
      ra_clip_new(&amber_class, g_ptr_array_new_with_free_func(free_stored), NULL, FRAMES_PER_SECOND);
  g_autoptr(GArray) numbers = g_array_new(FALSE, FALSE, sizeof(guint));
  g_autoptr(GArray) has_action = g_array_new(FALSE, TRUE, sizeof(guint8));
  g_autoptr(GArray) sprites = g_array_new(FALSE, TRUE, sizeof(RaSprite));
  clip->part_name = "entry";
  Opening opening = {{NULL, entries, {source}}, source, clip, RA_ALL, numbers, has_action, .sprites = sprites};
  gboolean is_filled = fill_clip(&opening, entry, action, error);
  g_clear_pointer(&opening.file.records, g_hash_table_unref);
  ra_amber_siblings_clear(&opening.file.siblings);
  if (!is_filled || !ra_clip_prepare(clip, source, error))
    return NULL;
  if (!clip->deferred)
    g_ptr_array_set_size(clip->data, 0);
  return g_steal_pointer(&clip);
}
