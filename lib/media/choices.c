#include "media/choices.h"

#include "core/text.h"

static void clear_list(gpointer data) {
  RaChoiceList *list = data;
  g_clear_pointer(&list->words, g_ptr_array_unref);
  g_clear_pointer(&list->numbers, g_array_unref);
}

GArray *ra_choices_new(void) {
  GArray *choices = g_array_new(FALSE, FALSE, sizeof(RaChoiceList));
  g_array_set_clear_func(choices, clear_list);
  return choices;
}

void ra_choices_add_words(GArray *choices, const RaOption *option, const char *name, GPtrArray *words) {
  RaChoiceList list = {.option = option, .name = name, .words = words};
  g_array_append_val(choices, list);
}

void ra_choices_add_numbers(GArray *choices, const RaOption *option, const char *name, GArray *numbers) {
  RaChoiceList list = {.option = option, .name = name, .numbers = numbers};
  g_array_append_val(choices, list);
}

const RaChoiceList *ra_choices_find(const GArray *choices, const RaOption *option) {
  for (guint i = 0; i < choices->len; i++) {
    const RaChoiceList *list = &g_array_index(choices, RaChoiceList, i);
    if (list->option == option)
      return list;
  }
  return NULL;
}

gboolean ra_choice_list_has(const RaChoiceList *list, const char *word) {
  return list->words && g_ptr_array_find_with_equal_func(list->words, word, g_str_equal, NULL);
}

char *ra_choice_list_describe(const RaChoiceList *list) {
  return list->words ? ra_text_list(list->words) : ra_text_numbers(list->numbers);
}
