/* What else can be chosen in an opened file: for each such option, the values that the file has. */
#pragma once

#include "media/options.h"

typedef struct {
  const RaOption *option;
  const char *name; /* in `info`: "actions" */
  GPtrArray *words; /* one of these two is NULL */
  GArray *numbers;  /* of guint, ascending */
} RaChoiceList;

/* An array of RaChoiceList. */
GArray *ra_choices_new(void);

/* Both take their last argument. */
void ra_choices_add_words(GArray *choices, const RaOption *option, const char *name, GPtrArray *words);
void ra_choices_add_numbers(GArray *choices, const RaOption *option, const char *name, GArray *numbers);

/* NULL if there is no list for that option. */
const RaChoiceList *ra_choices_find(const GArray *choices, const RaOption *option);

gboolean ra_choice_list_has(const RaChoiceList *list, const char *word);

/* "stand, walk", "1-3, 7" or "none". */
char *ra_choice_list_describe(const RaChoiceList *list);
