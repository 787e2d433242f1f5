/* Opens an input as its element would, to learn what it holds before any pipeline is built. */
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
  GstRaOpened opened; /* all zero for a film */
} CliFacts;

/* The element for an input, with the properties set; not floating. NULL if the input cannot be read. */
GstElement *cli_input_element(const CliInput *input, GHashTable *properties, GError **error);

gboolean cli_facts_read(CliFacts *facts, const CliInput *input, GstElement *element, GError **error);

/* The two above, for a command that has no further use for the element. */
gboolean cli_facts_of(CliFacts *facts, const CliInput *input, GHashTable *properties, GError **error);

void cli_facts_clear(CliFacts *facts);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CliFacts, cli_facts_clear)

guint cli_facts_chapter_count(const CliFacts *facts);
const RaChapter *cli_facts_chapter(const CliFacts *facts, guint index);

/* The paths of the other files that were read, ended by NULL; free only the array. */
const char **cli_facts_needs(const CliFacts *facts);
