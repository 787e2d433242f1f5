/* An input, opened once as its element would open it, and what it holds. */
#pragma once

#include "base/decoder.h"
#include "inputs/inputs.h"

typedef struct {
  const char *codec;
  gint64 width, height;             /* of the element's frames */
  gint64 drawn_width, drawn_height; /* the same before padding */
  gint64 drawn_x, drawn_y;          /* of the top left corner, from the format's anchor */
  RaRate rate;
  guint64 frames;
  gboolean has_sound;
  char *warning;
  GstElement *element; /* with the properties set */
  GstRaOpened opened;  /* for a film, only the scale */
} CliFacts;

gboolean cli_facts_of(CliFacts *facts, const CliInput *input, GHashTable *properties, GError **error);

/* The same for one chapter of `whole`, which threads may do at once. */
gboolean cli_facts_of_part(CliFacts *facts, const CliFacts *whole, guint chapter, const CliInput *input,
                           GHashTable *properties, GError **error);

/* Changes a clip's scale from what the properties gave. */
void cli_facts_set_scale(CliFacts *facts, guint scale);

void cli_facts_clear(CliFacts *facts);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CliFacts, cli_facts_clear)

double cli_facts_seconds(const CliFacts *facts, guint64 frames);

/* NULL but for a BAM. */
const char *cli_facts_look(const CliFacts *facts);

/* A film starts in the dark, so a picture of it is taken later. */
guint64 cli_facts_telling_film_frame(const CliFacts *facts);

guint cli_facts_chapter_count(const CliFacts *facts);
const RaChapter *cli_facts_chapter(const CliFacts *facts, guint index);

/* The paths of the other files that were read, ended by NULL; free only the array. */
const char **cli_facts_needs(const CliFacts *facts);
