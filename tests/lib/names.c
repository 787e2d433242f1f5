/* What a game calls its creatures, animations and sprites. */
#include "archive/siblings.h"
#include "core/text.h"
#include "infinity/creature/first-edition.h"
#include "infinity/names/catalogue.h"
#include "infinity/names/query.h"
#include "support.h"

static RaSource *place;

static RaCatalogue *catalogue_of(const char *folder, GByteArray *tlk, gboolean is_utf8) {
  RaRange texts;
  g_assert_true(ra_range_of_file(&texts, scratch_file(folder, "dialog.tlk", tlk), NULL));
  place = opening(BYTES(" "), folder)->source;
  RaCatalogue *catalogue =
      check_later(ra_catalogue_new(place, ra_source_list_beside(place, "")), (GDestroyNotify)ra_catalogue_free);
  ra_catalogue_use_texts(catalogue, &texts, is_utf8);
  return catalogue;
}

static const char *name_of(RaCatalogue *catalogue, GByteArray *file, const char *file_name) {
  return ra_catalogue_name_creature(catalogue, opening(file, NULL)->source->bytes, file_name);
}

static const char *creature_name(RaCatalogue *catalogue, guint32 name, guint32 short_name) {
  return name_of(catalogue, write_cre(&(Creature){0, name, short_name}), "A.CRE");
}

static const char *sprite_names(RaCatalogue *catalogue, const char *file_name) {
  const RaSpriteNames *sprite = ra_catalogue_name_sprite(catalogue, file_name);
  return sprite ? later(g_strconcat(sprite->is_icon ? "icon: " : "effect: ", later(ra_text_list(sprite->names)), NULL))
                : NULL;
}

TEST(a_creature_without_a_name_takes_its_short_one) {
  RaCatalogue *catalogue =
      catalogue_of(scratch_folder(), write_tlk((const char *[]){" Red\r\n\x1b Dragon ", "", "Путница", NULL}), TRUE);
  g_assert_cmpstr(creature_name(catalogue, 0, 2), ==, "Red Dragon");
  g_assert_cmpstr(creature_name(catalogue, 1, 2), ==, "Путница");
  g_assert_cmpstr(creature_name(catalogue, NO_TEXT, 9999999), ==, NULL);
  g_assert_null(place->damage.first);
}

TEST(a_first_editions_texts_are_windows_1252_and_a_long_one_is_cut_whole) {
  const char *const texts[] = {"Fr\xe8re \x92", "\x81\xe9", NULL};
  RaCatalogue *catalogue = catalogue_of(scratch_folder(), write_tlk(texts), FALSE);
  g_assert_cmpstr(creature_name(catalogue, 0, 0), ==, "Frère ’");
  g_assert_cmpstr(creature_name(catalogue, 1, 0), ==, "é");
  g_autoptr(GString) text = g_string_new(NULL);
  while (text->len < 600)
    g_string_append(text, "€");
  g_assert_cmpint(g_utf8_strlen(later(ra_name_from_text(text->str, text->len, TRUE)), -1), ==, 85);
}

TEST(damage_costs_only_its_own_name) {
  RaCatalogue *catalogue =
      catalogue_of(scratch_folder(), bytes_cut(write_tlk((const char *[]){"One", "Two", NULL}), 18 + 52 + 4), TRUE);
  g_assert_cmpstr(creature_name(catalogue, 1, 0), ==, "One");
  assert_contains(place->damage.first, "dialog.tlk: ");
  catalogue = catalogue_of(scratch_folder(), BYTES("not a table of texts"), TRUE);
  g_assert_null(creature_name(catalogue, 0, 0));
  assert_contains(place->damage.first, "no TLK V1 signature");
  const char *folder = folder_with("a.spl");
  scratch_file(folder, "b.spl", bytes_cut(write_spl(0, "X", NULL, NULL, 0), 90));
  scratch_file(folder, "c.itm", write_itm(&(Item){.icon = "C"}));
  catalogue = catalogue_of(folder, write_tlk((const char *[]){"One", NULL}), TRUE);
  g_assert_cmpstr(sprite_names(catalogue, "C.BAM"), ==, "icon: One");
  g_assert_null(name_of(catalogue, BYTES("CRE V1.0"), "D.CRE"));
  g_assert_cmpuint(place->damage.count, ==, 3);
}

TEST(an_animation_is_named_by_the_first_line_for_its_number) {
  const char *folder = scratch_folder();
  scratch_file(folder, "animate.ids",
               BYTES("126\r\n0x1200 DRAGON_RED // big\r\n0x1200 LATER\r\n4609\tBLACK  ONE\r\nIDS V1.0"));
  RaCatalogue *catalogue = catalogue_of(folder, write_tlk((const char *[]){NULL}), TRUE);
  g_assert_cmpstr(name_of(catalogue, BYTES("[general]"), "1200.ini"), ==, "DRAGON_RED");
  g_assert_cmpstr(name_of(catalogue, BYTES("[general]"), "1201.INI"), ==, "BLACK ONE");
  g_assert_null(name_of(catalogue, BYTES("[general]"), "007E.INI"));
  g_assert_null(name_of(catalogue, BYTES("[general]"), "1200x.INI"));
}

static const char *animation_name_in(GByteArray *ids, const char *file_name) {
  const char *folder = scratch_folder();
  scratch_file(folder, "animate.ids", ids);
  return name_of(catalogue_of(folder, write_tlk((const char *[]){NULL}), TRUE), BYTES("[general]"), file_name);
}

TEST(an_ids_may_start_with_a_byte_order_mark) {
  g_assert_cmpstr(animation_name_in(BYTES("\xEF\xBB\xBF"
                                          "0x1200 DRAGON_RED\r\n"),
                                    "1200.INI"),
                  ==, "DRAGON_RED");
}

TEST(a_scrambled_ids_is_read) {
  const char *key = "88a88fba8ad3b9f5edb1cfeaaae4b5fbeb82f990cac9b5e7dc8eb7aceef7e0ca"
                    "8eeaca80cec5adb7c4d08493d5f0ebc8b49dccafa595ba9987d29de391ba90ca";
  const char *text = "0x1200 A_NAME_THAT_IS_SO_LONG_THAT_THE_KEY_OF_64_BYTES_HAS_TO_START_AGAIN\r\n";
  GByteArray *ids = BYTES("\xFF\xFF");
  for (gsize i = 0; text[i]; i++) {
    const char *digits = key + 2 * (i % 64);
    put_u8(ids, (guint)(text[i] ^ (g_ascii_xdigit_value(digits[0]) << 4 | g_ascii_xdigit_value(digits[1]))));
  }
  g_assert_cmpstr(animation_name_in(ids, "1200.INI"), ==,
                  "A_NAME_THAT_IS_SO_LONG_THAT_THE_KEY_OF_64_BYTES_HAS_TO_START_AGAIN");
}

TEST(an_ids_over_the_limit_is_left_out_with_a_warning) {
  GByteArray *ids = BYTES("0x1200 DRAGON_RED");
  put_fill(ids, '\n', 4 * RA_MIB);
  g_assert_null(animation_name_in(ids, "1200.INI"));
  assert_contains(place->damage.first, "ANIMATE.IDS is left out: it is larger than the limit of 4 MiB");
}

TEST(a_sprite_has_the_names_of_all_that_leads_to_it) {
  const char *folder = scratch_folder();
  scratch_file(folder, "a.itm", write_itm(&(Item){NULL, NO_TEXT, 1, .icon = "ICON", .drawing = "DRAWN"}));
  scratch_file(folder, "b.spl", write_spl(0, "icon", "BUTTON", "SPARK", 0x26));
  scratch_file(folder, "c.spl", write_spl(1, "ICON", NULL, "BARE", 0x26));
  scratch_file(folder, "spark.vvc", write_vvc("SPARKS"));
  scratch_file(folder, "projectl.ids", BYTES("0x25 BALL\n0x26 OTHER"));
  scratch_file(folder, "ball.pro", write_pro("FLIES", "SPARK"));
  RaCatalogue *catalogue = catalogue_of(folder, write_tlk((const char *[]){"Wand", "Axe", NULL}), TRUE);
  const char *const cases[][2] = {{"ICON.BAM", "icon: Axe, Wand"},
                                  {"drawn.bam", "icon: Axe"},
                                  {"BUTTON.BAM", "icon: Wand"},
                                  {"SPARKS.BAM", "effect: Axe, Wand"},
                                  {"FLIES.BAM", "effect: Axe, Wand"},
                                  {"BARE.BAM", "effect: Axe"},
                                  {"SPARK.BAM", NULL},
                                  {"SOUND.BAM", NULL}};
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
    g_assert_cmpstr(sprite_names(catalogue, cases[i][0]), ==, cases[i][1]);
}

TEST(an_item_shares_its_name_with_what_its_ability_shows) {
  const char *folder = scratch_folder();
  scratch_file(folder, "a.itm", write_itm(&(Item){.icon = "ICON", .effect = "SPARK", .projectile = 0x26}));
  scratch_file(folder, "projectl.ids", BYTES("0x25 BALL"));
  scratch_file(folder, "ball.pro", write_pro("FLIES", NULL));
  RaCatalogue *catalogue = catalogue_of(folder, write_tlk((const char *[]){"Wand", NULL}), TRUE);
  g_assert_cmpstr(sprite_names(catalogue, "SPARK.BAM"), ==, "effect: Wand");
  g_assert_cmpstr(sprite_names(catalogue, "FLIES.BAM"), ==, "effect: Wand");
  g_assert_cmpuint(ra_catalogue_name_sprite(catalogue, "FLIES.BAM")->own_names->len, ==, 0);
  g_assert_cmpuint(ra_catalogue_name_sprite(catalogue, "ICON.BAM")->own_names->len, ==, 1);
}

TEST(wherever_a_spell_or_a_file_of_its_is_cut_off_the_names_are_whole_or_there_is_a_warning) {
  const char *const names[] = {"a.spl", "spark.vvc", "ball.pro"};
  GByteArray *files[] = {write_spl(0, "ICON", NULL, "SPARK", 0x26), write_vvc("SPARKS"), write_pro("FLIES", "BURST")};
  const char *folder = scratch_folder();
  scratch_file(folder, "projectl.ids", BYTES("0x25 BALL"));
  for (gsize i = 0; i < G_N_ELEMENTS(files); i++)
    scratch_file(folder, names[i], g_byte_array_ref(files[i]));
  for (gsize i = 0; i < G_N_ELEMENTS(files); i++) {
    for (guint size = 0; size < files[i]->len; size += 7) {
      scratch_file(folder, names[i], bytes_new(files[i]->data, size));
      RaCatalogue *catalogue = catalogue_of(folder, write_tlk((const char *[]){"Wand", NULL}), TRUE);
      gboolean are_whole = sprite_names(catalogue, "SPARKS.BAM") && sprite_names(catalogue, "FLIES.BAM") &&
                           sprite_names(catalogue, "BURST.BAM");
      g_assert_cmpint(are_whole, !=, place->damage.first != NULL);
    }
    scratch_file(folder, names[i], files[i]);
  }
}

TEST(a_mods_records_add_to_the_games_and_replace_them) {
  const char *game = scratch_folder(), *mod = scratch_folder();
  scratch_file(game, "a.itm", write_itm(&(Item){.icon = "OLD"}));
  scratch_file(game, "b.spl", write_spl(1, "BOOK", NULL, "SPARK", 0x26));
  scratch_file(game, "c.spl", write_spl(2, "BOOK", NULL, NULL, 0));
  scratch_file(game, "spark.vvc", write_vvc("DULL"));
  scratch_file(game, "projectl.ids", BYTES("0x25 BALL"));
  scratch_file(game, "animate.ids", BYTES("0x1200 DRAGON"));
  RaCatalogue *base = catalogue_of(game, write_tlk((const char *[]){"Axe", "Bolt", "Cure", NULL}), TRUE);
  scratch_file(mod, "A.ITM", write_itm(&(Item){.icon = "NEW"}));
  scratch_file(mod, "SPARK.VVC", write_vvc("BRIGHT"));
  scratch_file(mod, "ball.pro", write_pro("FLIES", NULL));
  g_autoptr(RaSource) both =
      ra_source_new(place->bytes, NULL, ra_siblings_new(test_cache(), later(g_build_filename(game, "a", NULL)), mod));
  g_autoptr(RaCatalogue) modded =
      ra_catalogue_new_for_mod(base, both, ra_source_list_beside(opening(BYTES(" "), mod)->source, ""));
  g_assert_cmpstr(sprite_names(modded, "NEW.BAM"), ==, "icon: Axe");
  g_assert_cmpstr(sprite_names(modded, "BRIGHT.BAM"), ==, "effect: Bolt");
  g_assert_cmpstr(sprite_names(modded, "FLIES.BAM"), ==, "effect: Bolt");
  g_assert_cmpstr(sprite_names(modded, "BOOK.BAM"), ==, "icon: Bolt, Cure");
  g_assert_null(sprite_names(modded, "OLD.BAM"));
  g_assert_null(sprite_names(modded, "DULL.BAM"));
  g_assert_cmpstr(sprite_names(base, "DULL.BAM"), ==, "effect: Bolt");
  g_assert_cmpstr(name_of(modded, BYTES("[general]"), "1200.INI"), ==, "DRAGON");
}

static RaNameMatch match(const char *text, const char *name) {
  g_auto(GStrv) words = ra_name_words(text);
  return ra_name_match(words, name);
}

TEST(words_match_in_any_case_and_order_and_without_accents) {
  g_assert_cmpint(match("red dragon", "DRAGON_RED"), ==, RA_NAME_IS_WHOLE);
  g_assert_cmpint(match("herbalist's STAFF", "Herbalist’s Staff"), ==, RA_NAME_IS_WHOLE);
  g_assert_cmpint(match("ПУТНИЦА", "Путница"), ==, RA_NAME_IS_WHOLE);
  g_assert_cmpint(match("brunhild", "Brünhild the Plated"), ==, RA_NAME_HAS_ALL_WORDS);
  g_assert_cmpint(match("*", "Minsc"), ==, RA_NAME_HAS_ALL_WORDS);
  g_assert_cmpint(match("red dragon", "Black Dragon"), ==, RA_NAME_DIFFERS);
}

TEST(a_whole_word_matches_better_than_a_part_of_one) {
  g_assert_cmpint(match("bear", "Bugbear"), ==, RA_NAME_HAS_PARTS);
  g_assert_cmpint(match("brown bear", "Brown Bugbear"), ==, RA_NAME_HAS_PARTS);
  g_assert_cmpint(match("bear", "Brown Bear"), ==, RA_NAME_HAS_ALL_WORDS);
  g_assert_cmpint(match("bear", "Bugbear, or Half-Bear"), ==, RA_NAME_HAS_ALL_WORDS);
}

TEST(of_a_first_editions_numbers_that_look_alike_the_most_used_is_kept) {
  const char *folder = folder_with("MBERG1 MBERG1E MBER_PO.BMP ANISND.IDS");
  scratch_file(folder, "a.cre", write_cre(&(Creature){0x7202}));
  RaSource *source = opening(BYTES(" "), folder)->source;
  g_autoptr(GPtrArray) cres = ra_source_list_beside(source, "a.");
  g_autoptr(GArray) all = ra_first_edition_animations(source, NULL);
  g_autoptr(GArray) distinct = ra_first_edition_animations(source, cres);
  g_assert_cmpstr(later(ra_text_numbers(all)), ==, "29184-29187"); /* 7200 to 7203 */
  g_assert_cmpstr(later(ra_text_numbers(distinct)), ==, "29186-29187");
}

TEST(a_first_edition_has_the_animations_of_infinity_animations_too) {
  const char *folder = folder_with("µBLWK µBLSD ANISND.IDS");
  scratch_file(folder, "a.cre", write_cre(&(Creature){0x5262}));
  RaSource *source = opening(BYTES(" "), folder)->source;
  g_autoptr(GPtrArray) cres = ra_source_list_beside(source, "a.");
  g_autoptr(GArray) distinct = ra_first_edition_animations(source, cres);
  g_assert_cmpstr(later(ra_text_numbers(distinct)), ==, "21090"); /* 5262 */
}
