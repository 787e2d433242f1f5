/* Whole creatures: their pixels, colours and chapters, and what is said of what they lack. */
#include "infinity/creature/creature.h"
#include "support.h"

static const char *folder;

/* One picture, in all the cycles for which `cycles` has a 0; a 1 is filler. */
static void save_bam(const char *name, const char *rows, gint anchor_x, const char *cycles) {
  Colours colours = colours_plain();
  colours.colours[0] = 0xFF00FF00;
  scratch_file(
      folder, name,
      write_bam(images_of(image_from_text(rows, anchor_x, 0), image_from_text("f", 9, 9), NULL), &colours, cycles, 0));
}

static void set_up(const char *kind, const char *keys) {
  folder = scratch_folder();
  scratch_file(folder, "7000.INI", write_animation_ini(0x7000, kind, later(g_strconcat("resref=X\n", keys, NULL))));
}

static Opened *open_file(GByteArray *file, RaCreatureOptions options) {
  Opened *opened = opening(file, folder);
  opened->clip = ra_creature_open(opened->source, &options, &opened->error);
  return opened;
}

static Opened *open_as(Creature creature, const char *action, const char *facing) {
  creature.animation = 0x7000;
  return open_file(write_cre(&creature), (RaCreatureOptions){action, facing});
}

static Opened *open_bare(const char *action, const char *facing) {
  return open_as((Creature){0}, action, facing);
}

TEST(parts_are_joined_and_the_east_is_mirrored_about_the_anchor) {
  set_up("monster_quadrant", "");
  save_bam("XG11.BAM", "23", 2, "|0 0 1");
  save_bam("XG12.BAM", "456", 0, "|0 1 0 0");
  RaClip *west = clip_of(open_bare("walk", "ssw")), *east = clip_of(open_bare("walk", "sse"));
  g_assert_cmpstr(clip_text(west), ==, "23456 23... ..456");
  g_assert_cmpstr(canvas_text(west), ==, "-2,0 5x1");
  g_assert_cmpstr(clip_text(east), ==, "65432 ...32 654..");
  g_assert_cmpstr(canvas_text(east), ==, "-3,0 5x1");
}

TEST(actions_and_distinct_facings_are_chapters) {
  set_up("monster_old", "");
  save_bam("XG1.BAM", "23", 0, "0|0 0|||||||1|1|||||||0|0");
  g_assert_cmpstr(chapters_text(clip_of(open_bare(NULL, NULL))), ==, "0:stand@0+1 1:walk@1+2");
  g_assert_cmpstr(chapters_text(clip_of(open_bare("WALK", "all"))), ==, "0:walk-s@0+1 1:walk-sw@1+2 2:walk-se@3+2");
  g_assert_cmpuint(clip_of(open_bare("walk-ssw", "n"))->frames, ==, 1);
  g_autoptr(GPtrArray) actions = g_ptr_array_new();
  g_autoptr(GPtrArray) facings = g_ptr_array_new();
  ra_creature_list_choices(open_bare(NULL, NULL)->source, &(RaCreatureOptions){"walk"}, actions, facings);
  g_assert_cmpuint(actions->len, ==, 2);
  g_assert_cmpuint(facings->len, ==, 3);
}

TEST(what_is_lacking_gets_a_list_of_what_there_is) {
  set_up("monster_old", "");
  assert_fails(open_bare(NULL, NULL), MISSING, "prefix X, has no file at all: XG1.BAM is missing from");
  save_bam("XG1.BAM", "23", 0, "1|1");
  assert_fails(open_bare(NULL, NULL), NO_PICTURES, "hold nothing");
  save_bam("XG1.BAM", "23", 0, "||0||||||1|1|0");
  assert_fails(open_bare("fly", NULL), NO_PART, "no action fly; it has walk, ready");
  assert_fails(open_bare("die", "w"), NO_PART, "no action die; it has walk, ready");
  assert_fails(open_bare("walk", "sw"), NO_PART, "no facing sw for walk; it has w, e");
  assert_fails(open_bare("walk", "up"), NO_PART, "it has w, e");
  g_assert_cmpstr(assert_warns(open_bare("walk", NULL), "lacks the facing sw")->facing, ==, "w");
}

TEST(a_damaged_file_costs_only_itself) {
  set_up("monster_layered", "");
  save_bam("XG1.BAM", "23", 0, "|0");
  scratch_file(folder, "XG2.BAM", BYTES("BAM V1  "));
  g_assert_cmpuint(assert_warns(open_bare(NULL, NULL), "XG2.BAM: the header is cut off")->frames, ==, 1);
  assert_fails(open_bare("attack", NULL), NO_PART, "it has walk; XG2.BAM: the header is cut off");
  Creature armed = {0x7000, .slots = {[SLOT_WEAPON] = "bad", [SLOT_CLOAK] = "absent", [SLOT_HELMET] = "../up"}};
  scratch_file(folder, "bad.itm", bytes_cut(write_itm(&(Item){"S1"}), 50));
  assert_warns(open_as(armed, "walk", NULL), "bad.ITM is left out: the header is cut off");
  assert_warns(open_file(bytes_cut(write_cre(&armed), 0x2D0), (RaCreatureOptions){"walk"}), "the equipment is cut off");
  assert_fails(open_file(bytes_cut(write_cre(&armed), 0x30), (RaCreatureOptions){0}), DAMAGED, "the header is cut off");
  scratch_file(folder, "XG1.BAM", BYTES("BAM V1  "));
  assert_fails(open_bare(NULL, NULL), DAMAGED, "XG1.BAM: the header is cut off");
}

TEST(an_item_that_is_cut_off_anywhere_gets_a_warning) {
  set_up("monster_layered", "");
  save_bam("XG1.BAM", "23", 0, "|0");
  g_autoptr(GByteArray) sword = write_itm(&(Item){"S1", .worn = {{7, 21, 0x10}}});
  for (guint size = 0; size < sword->len; size += 5) {
    scratch_file(folder, "sword.itm", bytes_new(sword->data, size));
    assert_warns(open_as((Creature){.slots = {[SLOT_WEAPON] = "sword"}}, "walk", NULL), "sword.ITM is left out: the");
  }
}

TEST(torment_and_unknown_versions_are_refused_by_name) {
  set_up("flying", "");
  assert_fails(open_as((Creature){.version = "V1.2"}, NULL, NULL), UNSUPPORTED, "Torment");
  assert_fails(open_as((Creature){.version = "V3.0"}, NULL, NULL), UNSUPPORTED, "CRE V3.0 is not read");
  g_assert_cmpint(match_of(ra_creature_probe, write_cre(&(Creature){0})), ==, RA_MATCH_CERTAIN);
  g_assert_cmpint(match_of(ra_creature_probe, BYTES("CRE VISITS the town, and is gone.")), ==, RA_MATCH_NO);
}

/* Row r is all (0, 0, r). */
static void save_gradients(void) {
  guint32 pixels[60 * 12];
  for (guint i = 0; i < G_N_ELEMENTS(pixels); i++)
    pixels[i] = i / 12;
  scratch_file(folder, "RANGES12.BMP", write_bmp(pixels, 12, 60, 24));
}

TEST(each_layer_has_the_creatures_gradients_but_for_those_that_items_set) {
  set_up("character", "false_color=1\nheight_code=W");
  save_gradients();
  save_bam("X1A1.BAM", "41", 0, "0");
  save_bam("WS1A1.BAM", "44", -2, "0");
  save_bam("WD1A1.BAM", "44", -4, "0");
  scratch_file(folder, "sword.itm", write_itm(&(Item){"S1", .worn = {{7, 21, 0x10}, {8, 22, 0x10}, {7, 23, 0xFF}}}));
  scratch_file(folder, "shield.itm", write_itm(&(Item){"D1", .worn = {{7, 31, 0x10}}}));
  Creature armed = {0x7000, .slots = {[SLOT_SHIELD] = "shield", [SLOT_WEAPON] = "sword"}, .gradients = {5}};
  const guint32 wanted[] = {0xFF000005, 0x80000000, 0xFF000015, 0xFF000015, 0xFF00001F};
  for (guint x = 0; x < G_N_ELEMENTS(wanted); x++)
    g_assert_cmphex(pixel_at(clip_of(open_as(armed, "attack", "s")), 0, x, 0), ==, wanted[x]);
  RaClip *chosen = clip_of(open_file(write_cre(&armed), (RaCreatureOptions){"attack", "s", "9,0,0,0,0,0,0"}));
  g_assert_cmphex(pixel_at(chosen, 0, 0, 0), ==, 0xFF000009);
  g_assert_cmphex(pixel_at(chosen, 0, 2, 0), ==, 0xFF000015);
  assert_fails(open_file(write_cre(&armed), (RaCreatureOptions){"attack", "s", "1,2"}), CHOICE, "colors has 2 values");
}

TEST(a_random_gradient_is_the_first_choice_and_an_unknown_one_the_default) {
  set_up("flying", "false_color=1");
  save_gradients();
  save_bam("X.BAM", "44", 0, "0");
  scratch_file(folder, "RANDCOLR.2DA", BYTES("2DA V1.0\r\r\n0\r\n  A B\r\n\r\n0\t200  201\r\n1 7\t8\r\n2 9 9"));
  g_assert_cmphex(pixel_at(clip_of(open_as((Creature){.gradients = {201}}, NULL, "s")), 0, 0, 0), ==, 0xFF000008);
  g_assert_cmphex(pixel_at(clip_of(open_as((Creature){.gradients = {202}}, NULL, "s")), 0, 0, 0), ==, 0xFF00001E);
}

TEST(a_carriage_return_ends_a_line_of_random_gradients_only_where_nothing_else_does) {
  set_up("flying", "false_color=1");
  save_gradients();
  save_bam("X.BAM", "44", 0, "0");
  scratch_file(folder, "RANDCOLR.2DA", BYTES("2DA V1.0\r\n0\r\n  A\r\tB\r C\r\n0 200\r201\r\n1 7 8\r\n2 9 9"));
  g_assert_cmphex(pixel_at(clip_of(open_as((Creature){.gradients = {201}}, NULL, "s")), 0, 0, 0), ==, 0xFF000008);
  scratch_file(folder, "RANDCOLR.2DA", BYTES("2DA V1.0\r0\r  A B\r0 200 201\r1 7 8\r2 9 9"));
  g_assert_cmphex(pixel_at(clip_of(open_as((Creature){.gradients = {201}}, NULL, "s")), 0, 0, 0), ==, 0xFF000008);
}

static void save_palette(const char *name, guint32 colour) {
  GByteArray *bitmap = write_bmp(&(guint32){0}, 1, 1, 8);
  set_le32(bitmap, 54 + 4 * 2, colour);
  scratch_file(folder, name, bitmap);
}

TEST(a_replacement_palette_goes_by_the_suffix) {
  set_up("monster_old", "new_palette=NEW\npalette2=TWO");
  save_bam("XG1.BAM", "210", 0, "0");
  save_bam("XG2.BAM", "22", 0, "0");
  save_palette("NEW.BMP", 0x111111);
  RaClip *walk = clip_of(open_bare("walk", "s"));
  g_assert_cmphex(pixel_at(walk, 0, 0, 0), ==, 0xFF111111);
  g_assert_cmphex(pixel_at(walk, 0, 1, 0), ==, 0x80000000);
  g_assert_cmphex(pixel_at(walk, 0, 2, 0), ==, 0);
  g_assert_cmphex(pixel_at(clip_of(open_bare("attack", "s")), 0, 0, 0), ==, 0xFF020406);
  scratch_file(folder, "TWO.BMP", write_bmp(&(guint32){0}, 1, 1, 24));
  assert_warns(open_bare("attack", "s"), "TWO.BMP has no whole colour table");
  set_up("monster_multi", "new_palette=P");
  save_bam("X3100.BAM", "22", 0, "0");
  save_palette("P3.BMP", 0x333333);
  g_assert_cmphex(pixel_at(clip_of(open_bare("attack", "s")), 0, 0, 0), ==, 0xFF333333);
}

TEST(a_bright_creature_glows_and_casts_no_shadow) {
  set_up("flying", "brightest=1");
  save_bam("X.BAM", "15", 0, "0");
  RaClip *clip = clip_of(open_bare(NULL, "s"));
  g_assert_cmphex(pixel_at(clip, 0, 0, 0), ==, 0x0355AAFF);
  g_assert_cmphex(pixel_at(clip, 0, 1, 0), ==, 0x0F55AAFF);
}
