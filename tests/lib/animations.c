/* From an animation's number or INI to its kind and prefix. */
#include "infinity/creature/ini.h"
#include "infinity/creature/lists.h"
#include "support.h"

static const char *describe(gboolean found, const RaAnimation *animation, const Opened *opened) {
  return later(found ? g_strchomp(g_strjoin(" ", animation->kind->name, animation->prefix.text,
                                            animation->height_code.text, NULL))
                     : g_strdup(opened->error->message));
}

static const char *found_in(const char *folder, guint number) {
  Opened *opened = opening(BYTES(" "), folder);
  RaAnimation animation;
  return describe(ra_animation_find(number, opened->source, &animation, &opened->error), &animation, opened);
}

static const char *read_from(GByteArray *ini, RaAnimation *animation) {
  Opened *opened = opening(ini, NULL);
  return describe(ra_ini_read(opened->source->bytes, opened->source, animation, &opened->error), animation, opened);
}

TEST(the_kind_is_the_section_of_resref_but_for_two_that_are_mislabelled) {
  RaAnimation animation;
  g_assert_cmpstr(read_from(write_animation_ini(0x7000, "Monster", "resref = A7!BD // mine"), &animation), ==,
                  "monster A7!BD");
  g_assert_cmpstr(read_from(write_animation_ini(0x1000, "multi_new", "resref=A\nquadrants=9"), &animation), ==,
                  "monster_multi A");
  g_assert_cmpstr(read_from(write_animation_ini(0x1000, "multi_new", "resref=A\nquadrants="), &animation), ==,
                  "multi_new A");
  g_assert_cmpuint(animation.parts, ==, 4);
  g_assert_cmpstr(read_from(write_animation_ini(0x2000, "monster_layered", "resref=A"), &animation), ==,
                  "monster_layered_spell A");
  g_assert_cmpstr(read_from(write_animation_ini(0x8000, "monster_layered", "resref=A"), &animation), ==,
                  "monster_layered A");
}

TEST(an_ini_may_have_a_byte_order_mark_and_letters_of_windows_1252) {
  RaAnimation animation;
  g_assert_cmpstr(
      read_from(BYTES("\xEF\xBB\xBF[general]\nanimation_type=5000\n[character]\nresref=X\xB5\nheight_code=WQ"),
                &animation),
      ==, "character Xµ WQ");
  g_assert_cmpstr(animation.base_letter.text, ==, "µ");
  g_assert_cmpstr(animation.helmet_code.text, ==, "WQ");
}

TEST(what_is_no_creature_is_refused_by_name) {
  RaAnimation animation;
  assert_contains(read_from(write_animation_ini(0xF000, "monster_planescape", "walk=a"), &animation), "Torment");
  assert_contains(read_from(write_animation_ini(0, "effect", "resref=SPRING"), &animation), "play SPRING.BAM");
  assert_contains(read_from(write_animation_ini(0x7000, "other", "resref=A"), &animation), "[other] is no kind");
  assert_contains(read_from(write_animation_ini(0x7000, "monster", "resref=../A"), &animation), "no resref");
  assert_contains(read_from(BYTES("[general]\nresref=A"), &animation), "neither a CRE nor");
  assert_contains(found_in(scratch_folder(), 0x400), "0400 is an effect");
  assert_contains(found_in(scratch_folder(), 0x7FFF), "7FFF.INI is missing");
}

TEST(an_ini_over_the_limit_is_refused) {
  GByteArray *ini = write_animation_ini(0x7000, "monster", "resref=A");
  put_fill(ini, '\n', 256 * 1024);
  RaAnimation animation;
  assert_contains(read_from(ini, &animation), "larger than the limit of 256 KiB");
}

TEST(no_other_ini_is_claimed) {
  g_assert_cmpint(match_of(ra_ini_probe, write_animation_ini(0x7000, "monster", "resref=A")), ==, RA_MATCH_CERTAIN);
  g_assert_cmpint(match_of(ra_ini_probe, BYTES("[general]\nanimation_type=fade\nspeed=2\n")), ==, RA_MATCH_SIGNATURE);
  g_assert_cmpint(match_of(ra_ini_probe, BYTES("[monster]\nanimation_type=7000\nresref=A\n")), ==, RA_MATCH_NO);
  g_assert_cmpint(match_of(ra_ini_probe, BYTES("[Alias]\r\nHD0:=C:\\Program Files\\Game\r\n")), ==, RA_MATCH_NO);
  GByteArray *longer = write_animation_ini(0x7000, "monster", "resref=A");
  put_fill(longer, '\n', 20000);
  g_assert_cmpint(match_of(ra_ini_probe, longer), ==, RA_MATCH_CERTAIN);
}

TEST(the_lists_go_by_the_files_that_the_game_has) {
  const struct {
    guint number;
    const char *files, *wanted;
  } cases[] = {{0x6100, "", "character CHMF WQL"},
               {0x6110, "", "character CHFF WQN"},
               {0x5110, "CHFF1G1E", "character_old CHFF WPM"},
               {0x6214, "", "character CDMW WQS"},
               {0x6312, "CIFB1G1", "character CIFT WQS"},
               {0x6312, "CIFB1G1 ANISND.IDS", "character CDMT WQS"},
               {0x6403, "", "character_old MSKL WPM"},
               {0x7200, "MBERG1E", "monster_old MBER"},
               {0x7200, "", "monster MBER"},
               {0x1203, "", "monster_multi MDR1"},
               {0x1300, "", "multi_new MDEM"},
               {0x1100, "", "monster_quadrant MTAN"},
               {0xE010, "ANISND.IDS", "monster_icewind METN"},
               {0xE000, "ANISND.IDS", "monster_icewind MCYC"},
               {0xEE10, "ANISND.IDS", "monster_icewind MZO3"},
               {0xE000, "", "monster_icewind MBET"},
               {0xE018, "", "monster_icewind MBBM"},
               {0xD000, "", "flying AEAGG1"}};
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
    g_assert_cmpstr(found_in(folder_with(cases[i].files), cases[i].number), ==, cases[i].wanted);
}

TEST(infinity_animations_has_a_number_only_where_its_sprites_are) {
  g_assert_cmpstr(found_in(folder_with("µblwk"), 0x5262), ==, "monster_icewind µBL");
  g_assert_cmpstr(found_in(folder_with("3BLWK"), 0x5262), ==, "monster_icewind 3BL");
  g_assert_cmpstr(found_in(folder_with("£ABG1"), 0x547B), ==, "monster_old £AB");
  g_assert_cmpstr(found_in(folder_with("æAAG11"), 0x1001), ==, "monster_quadrant ÆAA");
  g_assert_cmpstr(found_in(folder_with(""), 0x1001), ==, "monster_quadrant MWY2");
  g_assert_cmpstr(found_in(folder_with("3AAWK"), 0x5000), ==, "monster_icewind 3AA");
  g_assert_cmpstr(found_in(folder_with("3ABWK"), 0x5000), ==, "character CHMC WQL");
  assert_contains(found_in(folder_with(""), 0x5262), "5262 needs the mod Infinity Animations");
}

TEST(every_listed_number_has_a_kind) {
  const char *const games[] = {"", "ANISND.IDS"};
  for (gsize i = 0; i < G_N_ELEMENTS(games); i++) {
    RaSource *source = opening(BYTES(" "), folder_with(games[i]))->source;
    g_autoptr(GArray) numbers = ra_lists_numbers(source);
    g_assert_cmpuint(numbers->len, >, 300);
    RaAnimation animation;
    for (guint k = 0; k < numbers->len; k++)
      g_assert_true(ra_lists_find(g_array_index(numbers, guint, k), source, &animation, NULL) && animation.kind);
  }
}

TEST(an_ini_wins_over_the_lists_unless_it_is_damaged) {
  const char *folder = folder_with("7201.INI 7FFF.INI");
  scratch_file(folder, "7200.ini", write_animation_ini(0x7000, "flying", "resref=OWN"));
  g_assert_cmpstr(found_in(folder, 0x7200), ==, "flying OWN");
  g_assert_cmpstr(found_in(folder, 0x7201), ==, "monster MBER");
  assert_contains(found_in(folder, 0x7FFF), "7FFF.INI: neither");
}
