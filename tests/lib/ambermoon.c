/* Ambermoon's pictures, and the actions of both games. */
#include "amber/amber.h"
#include "archive/siblings.h"
#include "core/text.h"
#include "looking.h"

#define TABLE(...) write_amber_table("AMNP", FALSE, __VA_ARGS__, NULL)

static const char *folder;

static void set_up(void) {
  folder = scratch_folder();
  scratch_file(folder, "palettes.AMB", ambermoon_palettes(NULL));
}

static Opened *open_as(const char *name, GByteArray *file, gint entry, const char *action) {
  Opened *opened = opening(file, folder);
  g_free(opened->source->name);
  opened->source->name = g_strdup(name);
  opened->clip = ra_amber_open(opened->source, entry, action, &opened->error);
  return opened;
}

/* Frame i is all index i + 1, but for its top right pixel, which is 0. */
static GPtrArray *numbered(guint count, gint width, gint height) {
  GPtrArray *frames = images_new();
  for (guint i = 0; i < count; i++) {
    Image *image = image_new(width, height, 0, 0);
    memset(image->pixels, (int)(i % 15) + 1, (gsize)width * height);
    image->pixels[width - 1] = 0;
    g_ptr_array_add(frames, image);
  }
  return frames;
}

/* The index at the bottom left of each frame, for the palettes of ambermoon_palettes(). */
static const char *sequence(RaClip *clip) {
  GString *text = g_string_new(NULL);
  for (guint frame = 0; frame < clip->frames; frame++)
    g_string_append_printf(text, "%x", pixel_at(clip, frame, clip->canvas.left, clip->canvas.bottom - 1) >> 16 & 15);
  return later(g_string_free(text, FALSE));
}

static GByteArray *monster_pictures(void) {
  return TABLE(ambermoon_frames(numbered(4, 16, 2), 5, 0), ambermoon_frames(numbered(1, 16, 2), 5, 0));
}

static GByteArray *monsters(void) {
  return TABLE(ambermoon_monster("H\x99LLE/X", 1, 16, 2, "0 1 2<|3 9 0", 1, 5),
               ambermoon_monster("G\xc9"
                                 "ANT",
                                 1, 16, 2, "|||||2", 0, 0));
}

TEST(a_monster_has_its_name_its_colours_and_its_actions) {
  set_up();
  assert_fails(open_as("Monster_char.amb", monsters(), RA_ALL, NULL), MISSING, "Monster_gfx.amb is missing");
  scratch_file(folder, "Monster_gfx.amb", monster_pictures());
  RaClip *clip = clip_of(open_as("Monster_char_data.amb", monsters(), RA_ALL, NULL));
  g_assert_cmpstr(chapters_text(clip), ==, "1:HÖLLE/X@0+6 2:GÉANT@6+1");
  g_assert_cmpstr(sequence(clip), ==, "5232453");
  g_assert_cmpstr(canvas_text(clip), ==, "-8,-2 16x2");
  g_assert_cmphex(pixel_at(clip, 1, 0, -1), ==, 0xFF224411); /* palette 20 */
  g_assert_cmphex(pixel_at(clip, 1, 7, -2), ==, 0);
  clip = clip_of(open_as("Monster_char.amb", monsters(), RA_ALL, "attack"));
  g_assert_cmpstr(g_array_index(clip->chapters, RaChapter, 0).label, ==, "001-HÖLLE_X-attack");
  g_assert_cmpstr(later(ra_text_list(clip->actions)), ==, "stand, attack, die");
  assert_fails(open_as("Monster_char.amb", monsters(), 2, "2"), NO_PART, "no action 2; it has die");
  assert_fails(open_as("Monster_char.amb", monsters(), RA_ALL, "walk"), NO_PART, "it has stand, attack, die");
  assert_warns(
      open_as("Monster_char.amb", TABLE(BYTES("short"), ambermoon_monster("A", 1, 16, 2, "0", 0, 0)), RA_ALL, NULL),
      "entry 1: the monster's record is cut off");
}

TEST(one_entrys_actions_are_its_chapters_and_a_picture_is_not_recoloured) {
  set_up();
  assert_fails(open_as("Monster_gfx.amb", monster_pictures(), 1, NULL), MISSING,
               "Monster_char.amb or Monster_char_data.amb is missing");
  scratch_file(folder, "Monster_char.amb", monsters());
  RaClip *clip = clip_of(open_as("Monster_gfx.amb", monster_pictures(), 1, "-1"));
  g_assert_cmpstr(chapters_text(clip), ==, "1:stand@0+4 2:attack@4+2");
  g_assert_cmpstr(clip->part_name, ==, "action");
  g_assert_cmpstr(sequence(clip_of(open_as("Monster_gfx.amb", monster_pictures(), 1, "0"))), ==, "1234");
  assert_fails(open_as("Monster_gfx.amb", monster_pictures(), 2, NULL), NO_PART, "entry 2 holds no picture");
}

TEST(only_its_name_says_what_a_file_is) {
  set_up();
  g_autoptr(GByteArray) file = TABLE(ambermoon_frames(numbered(2, 144, 20), 4, 0));
  RaClip *clip = clip_of(open_as("2lab_BACKGROUND.amb", g_byte_array_ref(file), RA_ALL, NULL));
  g_assert_cmpstr(sequence(clip), ==, "12");
  g_assert_cmphex(pixel_at(clip, 0, 143, 0), ==, 0xFF005500);
  assert_fails(open_as("Layouts.amb", g_byte_array_ref(file), RA_ALL, NULL), NO_PICTURES, "is not played");
  assert_fails(open_as(NULL, g_byte_array_ref(file), RA_ALL, NULL), NO_PICTURES, "retroanim extract");
  folder = scratch_folder();
  assert_fails(open_as("Lab_background.amb", g_byte_array_ref(file), RA_ALL, NULL), MISSING, "Palettes.amb is missing");
  clip = clip_of(open_as("Object_icons", write_lob(ambermoon_frames(numbered(1, 16, 16), 5, 0)), RA_ALL, NULL));
  g_assert_cmphex(pixel_at(clip, 0, 0, 0), ==, 0xFFEEDDCC);
}

TEST(listed_parts_townspeople_and_the_party_are_actions) {
  set_up();
  RaClip *clip =
      clip_of(open_as("Combat_graphics", write_lob(ambermoon_frames(numbered(10, 16, 16), 5, 0)), RA_ALL, NULL));
  g_assert_cmpstr(chapters_text(clip), ==, "1:Fireball@0+8 2:Pillar of fire@8+1");
  GByteArray *people = g_byte_array_new();
  for (int figure = 1; figure <= 3; figure++) {
    put_be16(people, 3 << 8);
    put_part(people, ambermoon_frames(numbered(3, 16, 32), 5, 0));
  }
  g_assert_cmpstr(sequence(clip_of(open_as("NPC_gfx.amb", TABLE(people), RA_ALL, NULL))), ==, "12321232123");
  clip = clip_of(open_as("Party_gfx.amb", TABLE(ambermoon_frames(numbered(17, 16, 32), 5, 0)), RA_ALL, NULL));
  g_assert_cmpstr(sequence(clip), ==, "123245657898abcbdef12");
}

TEST(a_vehicle_stands_where_its_header_says) {
  set_up();
  GByteArray *entry = BYTES("\0\1\0\2\0\3\0\4");
  put_part(entry, ambermoon_frames(numbered(1, 16, 2), 5, 0));
  g_assert_cmpstr(canvas_text(clip_of(open_as("Travel_gfx.amb", TABLE(entry), RA_ALL, NULL))), ==, "3,4 16x2");
}

TEST(a_tile_with_several_frames_is_an_action) {
  set_up();
  scratch_file(folder, "Icon_data.amb",
               TABLE(BYTES("\0\4"
                           "\0\0\0\0\0\1\1\0"
                           "\0\0\0\1\0\2\3\0"
                           "\0\0\0\0\0\4\2\0"
                           "\0\0\0\0\0\1\3\0")));
  g_assert_cmpstr(
      sequence(clip_of(open_as("1Icon_gfx.amb", TABLE(ambermoon_frames(numbered(4, 16, 16), 5, 0)), RA_ALL, NULL))), ==,
      "2343123");
  GByteArray *tiles = amber_tiles(numbered(3, 16, 16));
  memset(tiles->data, 0, 2002);
  tiles->data[2 + 7] = 3;
  tiles->data[252 + 2 * 7 + 1] = tiles->data[752 + 4 * 7 + 3] = 1;
  g_assert_cmpuint(clip_of(open_as("a", TABLE(tiles), RA_ALL, "1"))->frames, ==, 4);
}

TEST(a_first_person_picture_goes_by_the_first_place_that_uses_it) {
  set_up();
  scratch_file(folder, "3Lab_data.amb",
               TABLE(ambermoon_place(1, FALSE), BYTES(""), ambermoon_place(2, TRUE), ambermoon_place(2, FALSE)));
  g_autoptr(GByteArray) small =
      TABLE(ambermoon_frames(numbered(3, 8, 1), 4, 1), ambermoon_frames(numbered(1, 8, 1), 4, 1), BYTES("unused"));
  g_assert_cmpstr(clip_text(clip_of(open_as("2Object3D.amb", g_byte_array_ref(small), RA_ALL, NULL))), ==,
                  "1111111. 2222222. 1111111.");
  g_assert_cmpstr(clip_text(clip_of(open_as("2Overlay3D.amb", g_byte_array_ref(small), RA_ALL, NULL))), ==,
                  "11111110 22222220 33333330 1111111.");
  RaClip *walls = clip_of(open_as(
      "2Wall3D.amb", TABLE(ambermoon_frames(numbered(1, 128, 80), 4, 1), ambermoon_frames(numbered(1, 128, 80), 4, 1)),
      RA_ALL, NULL));
  g_assert_cmphex(pixel_at(walls, 0, 127, 0), ==, 0xFF006600);
  g_assert_cmphex(pixel_at(walls, 1, 127, 0), ==, 0);
  g_assert_cmphex(pixel_at(walls, 1, 126, 0), ==, 0xFF115500);
}

/* Frame i is i + 1 rows high. */
static const char *amberstar_heights(guint slots, const char *action) {
  GPtrArray *frames = images_new();
  while (frames->len < slots)
    g_ptr_array_add(frames, image_new(16, (gint)frames->len + 1, 0, 0));
  Opened *opened = open_as("a", TABLE(amber_monster(frames)), RA_ALL, action);
  g_autoptr(GArray) scene = ra_scene_new();
  GString *text = g_string_new(opened->error ? opened->error->message : NULL);
  for (guint frame = 0; opened->clip && frame < opened->clip->frames && ra_clip_scene(opened->clip, frame, scene);
       frame++)
    g_string_append_printf(text, "%d ", (int)ra_rect_height(ra_scene_rect(scene)));
  return later(g_string_free(text, FALSE));
}

TEST(amberstars_monsters_stand_and_attack_at_three_distances) {
  set_up();
  g_assert_cmpstr(amberstar_heights(10, NULL), ==, "1 2 3 4 5 6 7 8 9 10 ");
  g_assert_cmpstr(amberstar_heights(10, "stand"), ==, "7 8 9 8 ");
  g_assert_cmpstr(amberstar_heights(10, "attack"), ==, "7 8 9 10 10 9 8 ");
  g_assert_cmpstr(amberstar_heights(24, "3"), ==, "9 10 11 10 ");
  g_assert_cmpstr(amberstar_heights(10, "6"), ==, "1 2 3 3 2 ");
  assert_contains(amberstar_heights(10, "shoot"), "it has stand, attack, 3-6");
  assert_contains(amberstar_heights(8, "stand"), "it has none");
}

TEST(amberstars_sky_is_a_gradient_by_night_and_by_day) {
  set_up();
  scratch_file(folder, "COL_PALL.AMB", TABLE(amber_long_palette(1)));
  GPtrArray *skies = numbered(2, 16, 84);
  for (guint i = 0; i < skies->len; i++)
    memset(((Image *)skies->pdata[i])->pixels, 11, (gsize)16 * 84);
  RaClip *clip = clip_of(open_as("a", TABLE(amber_sky(skies)), RA_ALL, NULL));
  g_assert_cmphex(pixel_at(clip, 0, 0, 0), ==, 0xFF002424);
  g_assert_cmphex(pixel_at(clip, 1, 0, 82), ==, 0xFFFFB600);
  g_assert_cmphex(pixel_at(clip, 1, 0, 83), ==, 0xFF6D2424);
}

TEST(what_a_floppy_lacks_is_looked_for_on_those_beside_it) {
  folder = scratch_folder();
  const char *disk = scratch_file(folder, "C.adf", write_adf((Entry[]){{"Monster_char.amb", monsters()}, {0}}, FALSE));
  scratch_file(folder, "A.adf", BYTES("no disk"));
  scratch_file(folder, "G.ADF", write_adf((Entry[]){{"Palettes.amb", ambermoon_palettes(NULL)}, {0}}, FALSE));
  const char *input = path_in(disk, "Monster_gfx.amb");
  g_autoptr(RaSource) source = ra_source_new(opening(monster_pictures(), NULL)->source->bytes, "Monster_gfx.amb",
                                             ra_siblings_new(test_cache(), input, NULL));
  g_autoptr(RaClip) clip = ra_amber_open(source, 1, "attack", NULL);
  g_assert_cmpstr(sequence(clip), ==, "41");
  assert_contains(source->needs->pdata[1], "G.ADF/Palettes.amb");
  assert_contains(text_beside(input, NULL, "Palettes.amb"), "is missing"); /* for any other format */
}

static GByteArray *disk_with(const char *name, GByteArray *file) {
  return write_adf((Entry[]){{name, file}, {0}}, FALSE);
}

static GByteArray *zipped(const char *name, GByteArray *file) {
  return write_zip((Entry[]){{name, file}, {0}});
}

static const char *palettes_of_monsters_at(const char *input, const char *directory) {
  g_autoptr(RaSource) source = ra_source_new(opening(monster_pictures(), NULL)->source->bytes, "Monster_gfx.amb",
                                             ra_siblings_new(test_cache(), input, directory));
  g_autoptr(RaClip) clip = ra_amber_open(source, 1, "attack", NULL);
  g_assert_nonnull(clip);
  return later(g_strdup(source->needs->pdata[1]));
}

TEST(each_floppy_may_have_a_zip_of_its_own_and_those_of_the_same_release_come_first) {
  folder = scratch_folder();
  const char *own = scratch_file(folder, "en C.zip", zipped("c.adf", disk_with("Monster_char.amb", monsters())));
  scratch_file(folder, "de G.zip", zipped("g.adf", disk_with("Palettes.amb", ambermoon_palettes(NULL))));
  scratch_file(folder, "en G.zip", zipped("in/g.adf", disk_with("Palettes.amb", ambermoon_palettes(NULL))));
  assert_contains(palettes_of_monsters_at(path_in(own, "c.adf/Monster_gfx.amb"), NULL), "en G.zip/in/g.adf/Pal");
}

TEST(the_directory_may_hold_floppies_or_be_one_of_them) {
  folder = scratch_folder();
  const char *disk = scratch_file(folder, "C.adf", disk_with("Monster_char.amb", monsters()));
  scratch_file(folder, "G.zip", zipped("g.adf", disk_with("Palettes.amb", ambermoon_palettes(NULL))));
  assert_contains(palettes_of_monsters_at(NULL, folder), "G.zip/g.adf/Palettes.amb");
  assert_contains(palettes_of_monsters_at(NULL, disk), "G.zip/g.adf/Palettes.amb");
}
