/* One interface for clips and films. */
#include "formats.h"
#include "media/preview.h"
#include "media/values.h"
#include "support.h"

/* `assignments` are NAME=VALUE between spaces. */
static RaMedia *try_media(const char *path, const char *assignments, GError **error) {
  g_auto(RaOptions) options = ra_options_default();
  g_auto(GStrv) words = g_strsplit_set(assignments, " =", -1);
  for (char **word = words; *word; word += 2) {
    const RaOption *option = ra_option_find(ra_all_options(), word[0], NULL);
    g_assert_true(option && ra_options_parse(&options, option, word[1], NULL));
  }
  RaInput input = {test_cache(), path, later(g_path_get_basename(path)), .file = path};
  return ra_media_open(ra_format_by_extension(path), &input, &options, error);
}

static RaMedia *kept(RaMedia *media) {
  g_assert_nonnull(media);
  return check_later(media, (GDestroyNotify)ra_media_free);
}

static RaMedia *media_of(const char *name, GByteArray *file, const char *assignments) {
  return kept(try_media(scratch_file(scratch_folder(), name, file), assignments, NULL));
}

/* The first pixel of each frame that is left. */
static const char *read_all(RaMedia *media, GByteArray *sound) {
  GString *text = g_string_new(NULL);
  g_autoptr(GArray) scene = ra_scene_new();
  for (guint64 stays; (stays = ra_media_read(media, scene, sound, NULL));)
    while (stays-- > 0)
      g_string_append_printf(text, "%x", *g_array_index(scene, RaSprite, 0).picture->pixels);
  return later(g_string_free(text, FALSE));
}

static GByteArray *dots(const char *cycles) {
  Colours colours = colours_plain();
  return write_bam(
      images_of(image_from_text("00", 0, 0), image_from_text("11", 0, 0), image_from_text("222", 1, 0), NULL), &colours,
      cycles, 0);
}

TEST(a_clip_and_a_film_are_read_and_sought_alike) {
  RaMedia *clip = media_of("a.bam", dots("0 1 2"), "loops=2"),
          *film = media_of("a.ani", numbered_film(6, "PF"), "loops=2");
  g_assert_cmpstr(read_all(clip, NULL), ==, "012012");
  g_assert_cmpstr(read_all(film, NULL), ==, "012345");
  ra_media_seek(clip, 2, 5);
  ra_media_seek(film, 2, 5);
  g_assert_cmpstr(read_all(clip, NULL), ==, "201");
  g_assert_cmpstr(read_all(film, NULL), ==, "234");
  g_assert_true(ra_media_keeps_pictures(clip) && !ra_media_keeps_pictures(film));
}

TEST(a_range_of_frames_comes_with_its_own_sound) {
  RaMedia *film = media_of("a.ani", numbered_film(6, "PSF"), "framerate=50");
  g_autoptr(GByteArray) all = g_byte_array_new();
  g_autoptr(GByteArray) part = g_byte_array_new();
  read_all(film, all);
  g_assert_cmpuint(all->len, ==, 6 * SPIDY_SOUND_SIZE);
  g_assert_true(ra_media_sound_has_ended(film));
  ra_media_seek(film, 2, 5);
  g_assert_false(ra_media_sound_has_ended(film));
  read_all(film, part);
  g_assert_cmpmem(part->data, part->len, all->data + 2 * 441, 3 * 441);
}

TEST(only_a_clips_frames_are_padded) {
  g_assert_cmpint(ra_media_padded_canvas(media_of("a.bam", dots("2"), "scale=7")).right, ==, -7 + 22);
  g_assert_cmpint(ra_media_padded_canvas(media_of("a.ani", numbered_film(1, "F"), "scale=3")).bottom, ==, 12);
}

TEST(a_chapter_is_as_if_it_had_been_chosen) {
  RaMedia *part = kept(ra_media_open_chapter(media_of("a.bam", dots("2|1 1"), "loops=2"), 1, NULL));
  g_assert_cmpstr(read_all(part, NULL), ==, "1111");
  g_assert_cmpstr(canvas_text(part->clip), ==, "0,0 2x1");
  part = kept(ra_media_open_chapter(media_of("a.abk", sample_paths(), ""), 1, NULL));
  g_assert_cmpstr(chapters_text(part->clip), ==, "2:Flower@0+151");
}

TEST(a_preview_is_of_what_is_visible_and_moves) {
  const struct {
    const char *cycles;
    guint64 first, count, representative;
  } cases[] = {{"0 0|1|0 2 1", 4, 2, 4}, {"0 0|1|2", 2, 1, 3}, {"0 0", 0, 2, 1}};
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    RaMedia *media = media_of("a.bam", dots(cases[i].cycles), "");
    guint64 first, count;
    ra_media_choose_preview(media, &first, &count);
    g_assert_cmpuint(first, ==, cases[i].first);
    g_assert_cmpuint(count, ==, cases[i].count);
    g_assert_true(i == 2 || ra_media_representative_frame(media) == cases[i].representative);
  }
  g_assert_cmpuint(ra_media_representative_frame(media_of("a.ani", numbered_film(9, "F"), "")), ==, 3);
}

TEST(a_file_lists_its_shows_whichever_is_played) {
  const char *const cases[] = {"", "show=pictures"};
  const char *folder = scratch_folder(), *path = scratch_file(folder, "a.amos", sample_meadow());
  scratch_file(folder, "butterflies.abk", sample_butterflies());
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    RaMedia *media = ra_media_prefer_best_show(try_media(path, cases[i], NULL));
    g_assert_cmpstr(kept(media)->clip->show, ==, i ? "pictures" : "scene");
    g_assert_cmpstr(later(ra_choice_list_describe(ra_media_shows(media))), ==, "scene, pictures");
  }
  g_assert_null(ra_media_shows(media_of("a.bam", dots("1"), "")));
}

TEST(limits_hold_for_both) {
  const char *const cases[][2] = {{"scale=5000", "the scaled canvas"}, {"framerate=1/601", "below the limit"}};
  for (gsize i = 0; i < 2 * G_N_ELEMENTS(cases); i++) {
    g_autoptr(GError) error = NULL;
    const char *path =
        scratch_file(scratch_folder(), i % 2 ? "a.ani" : "a.bam", i % 2 ? numbered_film(1, "F") : dots("1"));
    g_assert_null(try_media(path, cases[i / 2][0], &error));
    assert_contains(error->message, cases[i / 2][1]);
  }
}
