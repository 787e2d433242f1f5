#include "amber/format.h"

#include "amber/amber.h"

static const RaOption entry_option = {
    .name = "entry",
    .title = "Entry",
    .description = "Entry to play, from 1 (-1 = all in turn, a chapter each)",
    RA_PART_NUMBER,
};

static const RaOption *const amber_options[] = {RA_CLIP_OPTIONS, &ra_action_option, &entry_option, NULL};

static RaClip *open_amber(RaSource *source, const RaOptions *options, GError **error) {
  return ra_amber_open(source, (gint)ra_options_number(options, &entry_option),
                       ra_options_text(options, &ra_action_option), error);
}

static void list_amber(RaSource *source, const RaOptions *options, const RaClip *clip, GArray *choices) {
  if (clip->actions)
    ra_choices_add_words(choices, &ra_action_option, "actions", g_ptr_array_ref(clip->actions));
}

typedef struct {
  RaEntries entries;
  RaAmberContainer *container;
} Entries;

static GBytes *read_entry(RaEntries *entries, guint number, GError **error) {
  return ra_amber_container_entry(((Entries *)entries)->container, number, error);
}

static void free_entries(RaEntries *entries) {
  ra_amber_container_free(((Entries *)entries)->container);
  g_free(entries);
}

static RaEntries *open_entries(RaSource *source, GError **error) {
  RaAmberContainer *container = ra_amber_container_open(source->bytes, source, error);
  if (!container)
    return NULL;
  Entries *self = g_new(Entries, 1);
  self->entries = (RaEntries){.count = ra_amber_container_count(container), .read = read_entry, .free = free_entries};
  self->container = container;
  return &self->entries;
}

const RaFormat ra_amber_format = {
    .name = "amber",
    .title = "Amberstar and Ambermoon",
    .game = "Thalion",
    .media_type = "video/x-thalion-container",
    .extensions = "amb,udo",
    .element = "amberdec",
    .options = amber_options,
    .probe = ra_amber_probe,
    .open = open_amber,
    .list_choices = list_amber,
    .open_entries = open_entries,
};
