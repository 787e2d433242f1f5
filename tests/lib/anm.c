/* CatSystem2's scripts, and how they find their images. */
#include "core/system.h"
#include "cs2/layers.h"
#include "support.h"

static Opened *open_with(GByteArray *file, const char *folder, RaCs2Options options) {
  Opened *opened = opening(file, folder);
  opened->clip = ra_cs2_open(opened->source, &options, &opened->error);
  return opened;
}

/* Images 0, 1 and 7 are one pixel of index 1, 2 and 3. */
static GByteArray *dots(void) {
  Colours colours = colours_plain();
  return write_hg3(images_of(image_from_text("3", 0, 0), image_from_text("1", 0, 0), image_from_text("2", 0, 0), NULL),
                   (gint[]){7, 0, 1}, &colours, HG3_32);
}

static Opened *open_script(const char *text, RaCs2Options options) {
  const char *folder = scratch_folder();
  scratch_file(folder, "INPUT.HG3", dots());
  return open_with(write_anm(text), folder, options);
}

static RaClip *run(const char *text) {
  return clip_of(open_script(text, (RaCs2Options){0}));
}

#define assert_trace(text, field, wanted) g_assert_cmpstr(trace_of(run(text), field), ==, wanted)
#define assert_mistake(text, part) assert_fails(open_script(text, (RaCs2Options){0}), SCRIPT, part)

TEST(only_images_and_waits_take_time) {
  RaClip *clip = run("1 2; 0 0; 0 -5; 7 1; wait 2");
  g_assert_cmpstr(clip_text(clip), ==, "2 2 3 3 3");
  g_assert_cmpint(clip->rate.numerator, ==, 60);
}

TEST(a_script_without_a_hold_gives_one_frame) {
  g_assert_cmpstr(clip_text(run("7 0")), ==, "3");
}

TEST(set_add_and_sub_wrap) {
  assert_trace("set 5 2147483647; add 5 2; sub 5 -2147483647; add 5 3; pos @5 0; wait 1", x, "3");
}

TEST(a_variable_parameter_is_an_indirection) {
  assert_trace("set 0 9; set @0 4; pos @9 @0; wait 1", x, "4");
}

TEST(unknown_parameter_types_are_zero) {
  GByteArray *file = write_anm("pos 5 6");
  set_le32(file, 36, 3);
  set_le32(file, 44, 2);
  RaClip *clip = assert_warns(open_with(file, NULL, (RaCs2Options){0}), "cards");
  g_assert_cmpstr(trace_of(clip, x), ==, "0");
  g_assert_cmpstr(trace_of(clip, y), ==, "6");
}

TEST(loop_is_a_test_at_the_head_whose_label_is_the_way_out) {
  assert_trace("set 0 3; loop 0 5; pos @0 0; wait 1; jump 1; pos 9 0; wait 1", x, "2 1 0 9");
  assert_trace("set 0 -1; loop 0 3; wait 1; pos @0 0; wait 1", x, "-1");
}

TEST(a_comparison_takes_values_and_names_no_variable) {
  assert_trace("if 500 2; 0 1; ife 99 99 4; 0 1; 1 1", image, "1");
  assert_trace("set 0 5; if 0 3; 7 1; 1 1", image, "7 1");
}

TEST(a_jump_outside_ends_the_script) {
  assert_trace("1 1; jump 3; 7 1; 0 1; jump -1; 7 1", image, "1 0");
}

TEST(each_comparison) {
  const char *const cases[][2] = {{"if @0", "001"},    {"ife @0 0", "010"},  {"ifn @0 0", "101"}, {"ifg @0 0", "001"},
                                  {"ifs @0 0", "100"}, {"ifge @0 0", "011"}, {"ifse @0 0", "110"}};
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
    for (gint value = -1; value <= 1; value++)
      g_assert_cmpint(trace_of(run(later(g_strdup_printf("set 0 %d; %s 3; 0 1; 1 1", value, cases[i][0]))), image)[0],
                      ==, cases[i][1][value + 1]);
}

TEST(max_is_the_highest_id) {
  assert_trace("max 3; @3 1", image, "7");
}

TEST(blend_scales_alpha_and_is_clamped) {
  RaClip *clip = run("blend 100; 0 1; blend 999; 0 1; blend -1; 0 1");
  g_assert_cmpstr(trace_of(clip, blend), ==, "100 255 0");
  g_assert_cmphex(pixel_at(clip, 0, 0, 0), ==, 0x64010203);
}

TEST(disp_and_pos) {
  g_assert_cmpstr(clip_text(run("0 1; pos 2 0; wait 1; disp 0; pos 99 99; wait 1; disp -4; pos 1 0; wait 1")), ==,
                  "1.. ..1 ... .1.");
}

TEST(ranges_come_from_mt19937_and_equal_ends_draw_nothing) {
  const char *text = "set 1 5 5; set 0 0 1000; pos @0 0; wait 1; set 0 -1000 0; pos @0 0; wait 1";
  assert_trace(text, x, "44 -761"); /* 2357136044 and 2546248239 */
  g_assert_cmpstr(trace_of(clip_of(open_script(text, (RaCs2Options){.seed = 5489})), x), ==, "612 -698");
}

TEST(a_blink_plays_one_round_unless_it_is_random) {
  g_assert_cmpuint(run("0 100; 1 4; jump 0")->frames, ==, 104);
  g_assert_cmpuint(run("0 100 200; 1 4; jump 0")->frames, ==, 600);
}

TEST(the_longest_hold_is_cut) {
  g_assert_cmpuint(run("0 2147483647")->frames, ==, 600);
  g_assert_cmpuint(clip_of(open_script("0 2147483647", (RaCs2Options){.max_frames = RA_MAX_FRAMES}))->frames, ==,
                   RA_MAX_FRAMES);
  assert_fails(open_script("0 2147483647", (RaCs2Options){.max_frames = RA_MAX_FRAMES + 1}), LIMIT, "over the limit");
}

TEST(mistakes_are_errors_when_reached) {
  assert_mistake("0 1; jump 1", "command 1 at offset 100: the script runs 1000000 commands");
  assert_mistake("set 64 1", "variable 64 is outside 0 to 63");
  assert_mistake("pos @-1 0", "variable -1");
  assert_mistake("0 1; ?18", "code 18 is unknown");
  assert_trace("jump 2; ?18; 1 1", image, "1");
  g_assert_cmpuint(clip_of(open_script("0 5; ?18", (RaCs2Options){.max_frames = 5}))->frames, ==, 5);
}

TEST(a_count_larger_than_the_file_plays_what_is_there) {
  g_assert_cmpint(match_of(ra_anm_probe, bytes_cut(write_anm("0 1; 0 1"), 120)), ==, RA_MATCH_SIGNATURE);
  g_assert_cmpuint(
      assert_warns(open_with(bytes_cut(write_anm("0 3; 0 1"), 120), NULL, (RaCs2Options){0}), "after 1 of 2 commands")
          ->frames,
      ==, 3);
  assert_fails(open_with(bytes_cut(write_anm("0 3"), 40), NULL, (RaCs2Options){0}), DAMAGED, "after 0 of 1");
  assert_fails(open_with(bytes_cut(write_anm("0 3"), 20), NULL, (RaCs2Options){0}), DAMAGED, "header is cut off");
  assert_fails(open_with(write_anm(""), NULL, (RaCs2Options){0}), DAMAGED, "is 0");
}

TEST(other_anm_files_are_not_claimed) {
  g_assert_cmpint(match_of(ra_anm_probe, write_anm("0 1")), ==, RA_MATCH_CERTAIN);
  g_assert_cmpint(match_of(ra_anm_probe, BYTES("LPF \0\1\0\0 Deluxe Paint ANIM and so on")), ==, RA_MATCH_NO);
  g_assert_cmpint(match_of(ra_anm_probe, BYTES("\7\0\0\0\1\0\1\0 Touhou starts with a number")), ==, RA_MATCH_NO);
  assert_fails(open_with(BYTES("LPF \0\1"), NULL, (RaCs2Options){0}), WRONG_TYPE, "Deluxe Paint");
  assert_fails(open_with(BYTES("\7\0\0\0"), NULL, (RaCs2Options){0}), WRONG_TYPE, "no ANM, HG-2 or HG-3 signature");
}

TEST(a_missing_id_draws_nothing_with_one_warning) {
  const Opened *opened = open_script("0 1; 5 1; 6 1", (RaCs2Options){0});
  g_assert_cmpstr(clip_text(assert_warns(opened, "image 5")), ==, "1 . .");
  g_assert_cmpuint(opened->source->damage.count, ==, 1);
}

TEST(the_images_property_comes_first) {
  Colours colours = colours_plain();
  const char *path = scratch_file(scratch_folder(), "other",
                                  write_hg3(images_of(image_from_text("9", 0, 0), NULL), NULL, &colours, HG3_24));
  g_assert_cmpstr(clip_text(clip_of(open_script("0 1", (RaCs2Options){.images = path}))), ==, "9");
  assert_fails(open_script("0 1", (RaCs2Options){.images = "absent.hg3"}), MISSING, "absent.hg3");
  assert_fails(open_script("0 1", (RaCs2Options){.images = scratch_file(scratch_folder(), "text", BYTES("text"))}),
               WRONG_TYPE, "no HG-3 signature");
}

TEST(the_oldest_hg2_answers_to_any_id) {
  Colours colours = colours_plain();
  const char *folder = scratch_folder();
  scratch_file(folder, "Input.hg2", write_hg2(images_of(image_from_text("9", 0, 0), NULL), &colours, 0x10, 32, 0));
  g_assert_cmpstr(clip_text(clip_of(open_with(write_anm("0 1; 77 1"), folder, (RaCs2Options){0}))), ==, "9 9");
}

TEST(the_table_gives_a_script_images_of_another_name) {
  GByteArray *tables[] = {BYTES("a\tother\r\ngone\tinput\r\n\x96\xDA\tINPUT\r\n"),
                          BYTES("\xEF\xBB\xBF目 \tinput \tmore"), BYTES("\xFF\xFE\xEE\x76\t\0i\0n\0p\0u\0t\0")};
  for (gsize i = 0; i < G_N_ELEMENTS(tables); i++) {
    const char *folder = scratch_folder();
    scratch_file(folder, "目.HG3", dots());
    scratch_file(folder, "AnmTable.csv", tables[i]);
    g_assert_cmpstr(clip_text(clip_of(open_with(write_anm("7 1"), folder, (RaCs2Options){0}))), ==, "3");
  }
}

TEST(the_table_may_be_as_a_spreadsheet_saves_it) {
  const char *const cases[][2] = {{"a,other,\r\neyes,input,\r\n", "eyes.hg3"},
                                  {"sep=;\nimage;script\nleft, shut;input", "left, shut.hg3"},
                                  {"\"eyes\"\t\"input\"", "eyes.hg3"},
                                  {"\"a \"\"b\"\",c\", \"input\",x", "a \"b\",c.hg3"},
                                  {"\"eyes\tinput\";;", "eyes.hg3"}};
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    if (!g_str_equal(later(ra_name_for_file(g_strdup(cases[i][1]))), cases[i][1]))
      continue; /* no file can have that name here */
    const char *folder = scratch_folder();
    scratch_file(folder, cases[i][1], dots());
    scratch_file(folder, "anmtable.csv", bytes_new(cases[i][0], strlen(cases[i][0])));
    g_assert_cmpstr(clip_text(clip_of(open_with(write_anm("7 1"), folder, (RaCs2Options){0}))), ==, "3");
  }
}

TEST(the_table_leads_to_no_other_folder) {
  const char *outer = scratch_folder(), *folder = later(g_build_path("/", outer, "inner", NULL));
  scratch_file(outer, "secret.hg3", dots());
  scratch_file(folder, "anmtable.csv", BYTES("../secret\tinput\n"));
  assert_warns(open_with(write_anm("7 1"), folder, (RaCs2Options){0}), "no images");
}

TEST(numbered_pngs_are_read_only_if_shown) {
  Colours colours = colours_plain();
  const char *folder = scratch_folder(), *names[] = {"input_0000.png", "INPUT+1.PNG",  "input#02.png", "input-3.png",
                                                     "input.4.png",    "inputs_5.png", "input_5x.png"};
  for (gsize i = 0; i < G_N_ELEMENTS(names); i++)
    scratch_file(folder, names[i], write_png(image_from_text((char[]){(char)('1' + i), 0}, 0, 0), &colours));
  scratch_file(folder, "input_8.png", BYTES("not a PNG"));
  scratch_file(folder, "input_9.png", bytes_cut(write_png(image_from_text("1", 0, 0), &colours), 50));
  const Opened *opened = open_with(write_anm("0 1; 1 1; 2 1; 3 1; 4 1; 0 1"), folder, (RaCs2Options){0});
  g_assert_cmpstr(clip_text(clip_of(opened)), ==, "1 2 3 4 5 1");
  g_assert_cmpuint(opened->source->needs->len, ==, 5);
  assert_warns(open_with(write_anm("5 1"), folder, (RaCs2Options){0}), "image 5");
  assert_warns(open_with(write_anm("0 1; 8 1"), folder, (RaCs2Options){0}), "input_8.png: no PNG header");
  assert_fails(open_with(write_anm("9 1"), folder, (RaCs2Options){0}), DAMAGED, "input_9.png: the PNG is damaged");
}

TEST(without_images_cards_show_the_id) {
  const Opened *opened = open_with(write_anm("1 1; 7 1; -2147483648 1; 1 1"), scratch_folder(), (RaCs2Options){0});
  RaClip *clip = assert_warns(opened, "input.hg3 is missing");
  assert_warns(opened, "input_0000.png");
  g_assert_cmpstr(canvas_text(clip), ==, "0,0 192x96");
  g_assert_cmpstr(frame_text(clip, 0), !=, frame_text(clip, 1));
  g_assert_cmpstr(frame_text(clip, 0), ==, frame_text(clip, 3));
}

static Opened *layered(const char *layers, guint max_frames) {
  const char *folder = scratch_folder();
  Colours colours = colours_plain();
  scratch_file(folder, "eyes.hg3", dots());
  scratch_file(folder, "eyes.anm", write_anm("0 2; 1 1; jump 0"));
  scratch_file(folder, "mouth.hg3", dots());
  scratch_file(folder, "mouth.anm", write_anm("pos 2 0; 7 3; 0 1; 1 1"));
  scratch_file(folder, "lost.anm", write_anm("9 1"));
  scratch_file(folder, "bad.anm", BYTES("junk"));
  Opened *opened = opening(write_hg3(images_of(image_from_text("9999", 0, 0), NULL), NULL, &colours, HG3_32), folder);
  opened->clip = ra_cs2_open_layered(opened->source, &(RaCs2Options){.max_frames = max_frames}, layers, &opened->error);
  return opened;
}

TEST(the_longest_layer_decides_and_an_endless_one_goes_on) {
  Opened *opened = layered("eyes*,mouth", 0);
  g_assert_cmpstr(clip_text(clip_of(opened)), ==, "1939 1939 2939 1919 1929");
  g_assert_cmpint(opened->clip->rate.numerator, ==, 60);
  g_assert_cmpuint(opened->source->needs->len, ==, 4);
  g_assert_cmpstr(trace_of(opened->clip, channel), ==, "1|2 1|2 1|2 1|2 1|2");
  g_assert_cmpstr(clip_text(clip_of(layered("eyes.anm,mouth.anm", 7))), ==, "1939 1939 2939 1919 1929 2929 1929");
}

TEST(images_as_layers_keep_their_own_rate) {
  RaClip *clip = clip_of(layered("eyes.hg3", 0));
  g_assert_cmpstr(clip_text(clip), ==, "3999 1999 2999");
  g_assert_cmpint(clip->rate.numerator, ==, 10);
  clip = clip_of(layered("eyes.hg3,mouth.anm", 0));
  g_assert_cmpuint(clip->frames, ==, 18);
  g_assert_cmpstr(frame_text(clip, 6), ==, "1929");
}

TEST(what_is_wrong_with_a_layer_is_said_under_its_name) {
  assert_fails(layered("nose", 0), MISSING, "the layer nose: nose.anm is missing");
  assert_fails(layered("bad.anm", 0), WRONG_TYPE, "the layer bad.anm: ");
  g_assert_true(assert_warns(layered("lost.anm", 0), "lost.anm: no images")->lacks_files);
}
