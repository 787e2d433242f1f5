/* The table of options, and their values as text. */
#include "amos/amos.h"
#include "formats.h"
#include "media/values.h"
#include "support.h"

static const RaOption *option_named(const char *name) {
  const RaOption *option = ra_option_find(ra_all_options(), name, NULL);
  g_assert_nonnull(option);
  return option;
}

/* The value as it is written back, or NULL if it is refused. */
static const char *parsed(const char *name, const char *text) {
  g_auto(RaOptions) options = ra_options_default();
  const RaOption *option = option_named(name);
  return ra_options_parse(&options, option, text, NULL) ? later(ra_options_format(&options, option)) : NULL;
}

TEST(values_are_read_as_people_type_them) {
  const char *const cases[][3] = {{"max_frames", "010", "10"},
                                  {"seed", "0xFFFFFFFF", "4294967295"},
                                  {"cycle", "-1", "-1"},
                                  {"framerate", "12.5", "25/2"},
                                  {"framerate", "50/4", "25/2"},
                                  {"framerate", "0", "0/1"},
                                  {"framerate", "29.97", "2997/100"},
                                  {"background", "White", "0xFFFFFFFF"},
                                  {"look", "game", "game"},
                                  {"background", "#102030", "0xFF102030"},
                                  {"background", "#10203040", "0x40102030"},
                                  {"look", "2", "effect"},
                                  {"background", "255", "0x000000FF"},
                                  {"script", "Move 1,2,3", "Move 1,2,3"},
                                  {"images", "", ""}};
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
    g_assert_cmpstr(parsed(cases[i][0], cases[i][1]), ==, cases[i][2]);
}

TEST(wrong_values_are_refused) {
  const char *const cases[][2] = {{"loops", "0"},
                                  {"seed", "-1"},
                                  {"cycle", "1x"},
                                  {"framerate", "1/0"},
                                  {"framerate", "1001"},
                                  {"framerate", "2001/2"},
                                  {"framerate", "nan"},
                                  {"background", "#12345"},
                                  {"background", "#123456x"},
                                  {"look", "ghost"},
                                  {"look", "4"},
                                  {"scale", ""}};
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
    g_assert_null(parsed(cases[i][0], cases[i][1]));
  g_autoptr(GError) error = NULL;
  g_assert_null(ra_option_find(ra_all_options(), "cycel", &error));
  assert_contains(error->message, "did you mean cycle?");
}

TEST(no_two_options_have_one_name) {
  for (RaOptionList list = ra_all_options(); *list; list++)
    g_assert_true(option_named((*list)->name) == *list);
}

TEST(a_copy_keeps_its_values_when_the_original_changes) {
  g_auto(RaOptions) options = ra_options_default();
  g_assert_true(ra_options_parse(&options, &ra_action_option, "walk", NULL));
  g_auto(RaOptions) copy = ra_options_copy(&options);
  g_assert_true(ra_options_parse(&options, &ra_action_option, "die", NULL));
  g_assert_cmpstr(ra_options_text(&options, &ra_action_option), ==, "die");
  g_assert_cmpstr(ra_options_text(&copy, &ra_action_option), ==, "walk");
  g_assert_cmpint(ra_options_number(&copy, &ra_scale_option), ==, 1);
  g_assert_false(ra_options_has(&copy, &ra_scale_option));
}

TEST(the_shows_are_in_the_order_of_their_numbers) {
  for (RaAmosShow show = 0; show < RA_AMOS_SHOWS; show++)
    g_assert_cmpstr(option_named("show")->choices[show].name, ==, ra_amos_show_names[show]);
}

TEST(the_games_look_is_preferred_unless_another_was_given) {
  for (int given = 0; given < 2; given++) {
    g_auto(RaOptions) options = ra_options_default();
    g_assert_true(!given || ra_options_parse(&options, option_named("look"), "plain", NULL));
    ra_options_prefer_game(&options, ra_all_options());
    g_assert_cmpint(ra_options_given(&options, option_named("look")), ==, given);
    g_assert_cmpstr(later(ra_options_format(&options, option_named("look"))), ==, given ? "plain" : "game");
  }
}
