/* The scenes of saved AMOS programs: the pass over their BASIC, and the stage. */
#include "amos/amos.h"
#include "archive/siblings.h"
#include "support.h"

/* Bob 1 stands for a tick, and then goes one to the right. */
#define STEP "\"Pause; Let X=X+1\""
#define MOVES "Channel 1 To Bob 1 : Amal 1 , " STEP "\n"

/* Colour i is 0x0i0, or 0xFi0 from 16 on. Image 1 is a dot of index 1, and image 2 one of index 2. */
static GByteArray *sprites(void) {
  Colours colours;
  for (guint i = 0; i < 32; i++)
    colours.colours[i] = (i / 16 * 0xFF0000) | i % 16 * 0x1100;
  return write_sprite_bank("AmSp", images_of(image_from_text("1", 0, 0), image_from_text("2", 0, 0), NULL), 2,
                           &colours);
}

/* Bank 4, 16x100, in which colour 1 is blue and pixel (8, 0) has it. */
static GByteArray *backdrop(void) {
  Image *image = image_new(16, 100, 0, 0);
  image->pixels[8] = 1;
  return write_pacpic(image, 1, &(Colours){{0x111111, 0x0000FF}}, 32, 0);
}

static Opened *staging(Opened *opened, const char *named_sprites) {
  opened->clip = ra_amos_open(opened->source,
                              &(RaAmosOptions){RA_ALL, RA_ALL, .sprites = named_sprites, .show = RA_AMOS_SHOW_SCENE},
                              &opened->error);
  return opened;
}

static Opened *scene_of(const char *basic) {
  GByteArray *amal = write_amal_bank(NULL, 0, (const char *[]){"", "Pause; Let X=9", NULL});
  return staging(opening(write_amos_basic(basic, write_bank_set(sprites(), amal, NULL)), NULL), NULL);
}

/* Where the bob's x starts, after it has been placed at 0 and then at that expression. */
static gint x_of(const char *before, const char *expression) {
  const char *basic = later(g_strdup_printf("%s\nBob 1 , 0 , 0 , 1 : Bob 1 , %s , , \n" MOVES, before, expression));
  return (gint)g_ascii_strtoll(trace_of(clip_of(scene_of(basic)), x), NULL, 10);
}

TEST(expressions_have_basics_precedence) {
  g_assert_cmpint(x_of("", "2 + 3 * 4 - - 7 / 2"), ==, 17);
  g_assert_cmpint(x_of("", "( 2 + 3 ) * 0x10004"), ==, 20);
  g_assert_cmpint(x_of("", "XHard ( 1 ) + YHard ( Lowres ) + Laced + Vrev ( 0 ) * 2 - Hrev ( 0 )"), ==, 183);
  g_assert_cmpint(x_of("Colour 2 , 0x1005", "Colour() ( 2 ) + Colour() ( 3 )"), ==, 0x35);
  g_assert_cmpint(x_of("a = 5 : a ( 1 , 2 ) = 7 : a ( 2 , 1 ) = 9 : a$ = \"\"", "a + a ( 1 , 1 + 1 )"), ==, 12);
  g_assert_cmpint(x_of("", "Rnd ( 0 ) + 3"), ==, 3);
}

TEST(a_statement_with_an_unknown_argument_is_ignored) {
  const char *const unknown[] = {"1 / 0", "never", "f#",          "1.5",         "\"1\"",           "lost",
                                 "3 3",   "( 3",   "a ( never )", "Rnd ( - 1 )", "Colour() ( 32 )", "3 +"};
  for (gsize i = 0; i < G_N_ELEMENTS(unknown); i++)
    g_assert_cmpint(x_of("f# = 3 : lost = 3 : lost = never", unknown[i]), ==, 0);
}

TEST(every_branch_is_taken_and_short_loops_go_round) {
  g_assert_cmpint(x_of("If 0 Then a = 1 Else a = a + 2 Rem", "a"), ==, 3);
  g_assert_cmpint(x_of("a = 0\nFor i = 9 To 1 Step - 4\nFor k = 1 To 2 : a = a + i : Next\nNext : Next", "a"), ==, 30);
  g_assert_cmpint(x_of("a = 0 : For i = 1 To 65 : a = a + 1 : Next : For i = 1 To never : a = a + 1 : Next", "a"), ==,
                  2);
  g_assert_cmpint(x_of("a = 1\nSealed26\na = 2", "a"), ==, 1);
}

TEST(the_pass_ends_at_the_main_loop_once_the_scene_has_begun) {
  g_assert_cmpstr(
      trace_of(clip_of(scene_of("Do\nBob 1 , 5 , 0 , 1\n" MOVES "AmalOn\nBob 1 , 6 , ,\nDo\nBob 1 , 7 , ,")), x), ==,
      "6 7");
}

TEST(the_pass_is_limited) {
  const char *loops = "For a = 1 To 64 : For b = 1 To 64 : For c = 1 To 64 : For d = 1 To 64\n";
  g_assert_cmpuint(
      clip_of(scene_of(later(g_strconcat("Bob 1 , 0 , 0 , 1\n" MOVES, loops, "Next : Next : Next : Next", NULL))))
          ->frames,
      ==, 2);
  assert_fails(scene_of(later(g_strconcat("s$ = \"ab\" : For i = 1 To 10 : s$ = s$ + s$ : Next\n", loops,
                                          "t$ = s$ + s$ : Next : Next : Next", NULL))),
               LIMIT, "more work");
}

TEST(a_channels_program_comes_from_strings_the_bank_or_an_anim) {
  RaClip *clip = clip_of(scene_of("For i = 1 To 3 : Bob i , 0 , 0 , 1 : Channel i To Bob i : Next\n"
                                  "Amal 1 , \"Pause; Let X\" + Chr$ ( 61 ) + Str$ ( 4 ) : Amal 2 , 1 : Amal 2 , 0\n"
                                  "Anim 3 , \"(1,1)(2,1)\""));
  g_assert_cmpstr(trace_of(clip, x), ==, "0|0|0 4|9|0 4|9|0");
  g_assert_cmpstr(trace_of(clip, image), ==, "1|1|1 1|1|2 1|1|2");
}

TEST(only_the_highest_channel_drives_an_object_and_a_wrong_one_is_left_out) {
  const Opened *opened = scene_of("Bob 1 , 0 , 0 , 1 : Sprite 2 , 0 , 0 , 1\n" MOVES
                                  "Channel 7 To Bob 1 : Amal 7 , 1 : Amal 2 , \"Jump Q\"");
  g_assert_cmpstr(trace_of(assert_warns(opened, "channel 2 is left out: label Q"), channel), ==, "7 7");
}

TEST(bobs_and_sprites_have_their_order_and_colours) {
  RaClip *clip =
      clip_of(scene_of("Bob 1 , 0 , 0 , 1 : Bob 2 , 0 , 0 , 2 : Bob 3 , 9 , 0 , 1 : Palette 0x123 , 0 , 0x456\n"
                       "Sprite 2 , 137 , 50 , 1 : Sprite 8 , 137 , 50 , 2 : Sprite 9 , 138 , 50 , 2\n" MOVES));
  g_assert_cmpstr(canvas_text(clip), ==, "0,0 320x200");
  const guint32 wanted[][2] = {{0, 0xFF445566}, {1, 0xFF001100}, {2, 0xFF112233}, {9, 0xFFFF5500}, {10, 0xFFFF2200}};
  for (gsize i = 0; i < G_N_ELEMENTS(wanted); i++)
    g_assert_cmphex(pixel_at(clip, 1, wanted[i][0], 0), ==, wanted[i][1]);
}

TEST(hires_doubles_rows_and_the_sprites_width) {
  RaClip *clip = clip_of(scene_of("ScreenOpen 0 , 640 , 100 , 4 , Hires : ScreenOpen 1 , 320 , 20 , 4 , 0\n"
                                  "Bob 1 , 0 , 1 , 1 : Sprite 8 , 133 , 50 , 1\n" MOVES));
  g_assert_cmpstr(canvas_text(clip), ==, "0,0 640x200");
  g_assert_cmphex(pixel_at(clip, 0, 0, 3), ==, 0xFF001100);
  g_assert_cmphex(pixel_at(clip, 0, 11, 1), ==, 0xFFFF1100);
}

TEST(without_movement_on_the_screen_there_is_no_scene) {
  assert_fails(scene_of("Bob 1 , 0 , 200 , 1\n" MOVES), NO_PART,
               "no scene (its program moves nothing on the screen with AMAL); show can be programs, sprites");
  assert_fails(scene_of("Bob 1 , 0 , 0 , 1 : Channel 1 To Bob 1 : Amal 1 , \"Jump Q\""), NO_PART, "label Q");
}

static GByteArray *loader(const char *loads) {
  return write_amos_basic(later(g_strconcat(loads, "\nBob 1 , 0 , 0 , 1\n" MOVES, NULL)), BYTES(""));
}

TEST(load_finds_sprites_and_pictures_beside_the_program) {
  const char *folder = scratch_folder();
  scratch_file(folder, "Gfx/Bobs.abk", sprites());
  scratch_file(folder, "back.abk", backdrop());
  const char *const loads[] = {"LoadAs \"BACK.abk\" , 6 : Unpack 6 To 0", "Load \"back.abk\""};
  for (gsize i = 0; i < G_N_ELEMENTS(loads); i++) {
    const char *all = later(g_strconcat("Load \"Work:game/gfx/bobs.abk\"\n", loads[i], NULL));
    RaClip *clip = clip_of(staging(opening(loader(all), folder), NULL));
    g_assert_cmpstr(canvas_text(clip), ==, "0,0 16x100");
    g_assert_cmphex(pixel_at(clip, 0, 8, 0), ==, 0xFF0000FF);
    g_assert_cmphex(pixel_at(clip, 0, 0, 0), ==, 0xFF0000FF);
  }
  RaClip *clip =
      clip_of(staging(opening(loader("Load \"back.abk\" : Unpack 4 To 0 : GetSpritePalette"), folder), "gfx/bobs.abk"));
  g_assert_cmphex(pixel_at(clip, 0, 8, 0), ==, 0xFF001100);
}

TEST(load_does_not_leave_the_folder_and_names_what_it_lacks) {
  const char *outer = scratch_folder(), *outside = scratch_file(outer, "bobs.abk", sprites());
  scratch_file(outer, "in/sub/x", BYTES(""));
  const char *const names[] = {"../bobs.abk", "sub/../../bobs.abk", "..\\bobs.abk", "df0:/../bobs.abk", outside};
  for (gsize i = 0; i < G_N_ELEMENTS(names); i++)
    assert_fails(staging(opening(loader(later(g_strdup_printf("Load \"%s\"", names[i]))),
                                 later(g_build_path("/", outer, "in", NULL))),
                         NULL),
                 NO_PICTURES, "bobs.abk, which is not beside it");
}

TEST(on_a_disk_a_name_with_the_disks_is_also_looked_for_from_its_root) {
  const char *disk = scratch_file(scratch_folder(), "a.adf",
                                  write_adf((Entry[]){{"bobs.abk", sprites()}, {"Games", NULL}, {0}}, TRUE));
  for (int named = 0; named < 2; named++) {
    Opened *opened = opening(loader(named ? "Load \"Disk:Bobs.abk\"" : "Load \"Bobs.abk\""), NULL);
    opened->source->files = ra_siblings_new(test_cache(), later(g_strconcat(disk, "/games/a.amos", NULL)), NULL);
    g_assert_cmpint(staging(opened, NULL)->clip != NULL, ==, named);
  }
}

TEST(a_name_with_the_disks_is_also_looked_for_from_the_two_folders_above) {
  const char *outer = scratch_folder();
  scratch_file(outer, "Objects/bobs.abk", sprites());
  scratch_file(outer, "a/b/c/x", BYTES(""));
  const Entry entries[] = {{"Copy", NULL}, {"bobs.abk", sprites()}, {"a", NULL}, {"b", NULL}, {"c", NULL}, {0}};
  scratch_file(outer, "a/disk.adf", write_adf(entries, TRUE));
  const struct {
    const char *folder, *name;
    gboolean found;
  } cases[] = {{"a", "Work:objects/bobs.abk", TRUE},
               {"a/b", "Work:objects/bobs.abk", TRUE},
               {"a/b/c", "Work:objects/bobs.abk", FALSE},
               {"a", "objects/bobs.abk", FALSE},
               {"a", "Work:more/objects/bobs.abk", FALSE},
               {"a/disk.adf/copy/a/b", "Work:bobs.abk", TRUE},
               {"a/disk.adf/copy/a/b/c", "Work:bobs.abk", FALSE},
               {"a/disk.adf", "Work:objects/bobs.abk", FALSE}};
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    Opened *opened = opening(loader(later(g_strdup_printf("Load \"%s\"", cases[i].name))), NULL);
    opened->source->files =
        ra_siblings_new(test_cache(), later(g_build_path("/", outer, cases[i].folder, "a.amos", NULL)), NULL);
    g_assert_cmpint(staging(opened, NULL)->clip != NULL, ==, cases[i].found);
  }
}
