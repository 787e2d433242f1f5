#include "spidyani/film.h"
#include "support.h"

#define FED 1000 /* as a piece size; 0 is for reading anywhere */

/* What a film gave. */
typedef struct {
  RaReader file;
  gsize piece, bytes_read;
  RaSpidyInput *input;
  RaSpidyFilm *film;
  GError *error;
  GByteArray *indices; /* of every frame */
  GByteArray *firsts;  /* each frame's first index */
  GByteArray *sound;
  GString *order;  /* a letter for each event */
  GArray *colours; /* of each frame's first pixel */
} Played;

static gssize read_at(gpointer data, guint64 offset, guint8 *out, gsize length) {
  Played *played = data;
  RaReader reader = ra_reader_at(&played->file, offset);
  length = MIN(length, ra_reader_left(&reader));
  if (length)
    memcpy(out, ra_read_bytes(&reader, length), length);
  return (gssize)length;
}

static void free_played(gpointer data) {
  Played *played = data;
  ra_spidy_film_free(played->film);
  ra_spidy_input_free(played->input);
  g_clear_error(&played->error);
  g_byte_array_unref(played->indices);
  g_byte_array_unref(played->firsts);
  g_byte_array_unref(played->sound);
  g_string_free(played->order, TRUE);
  g_array_unref(played->colours);
  g_free(played);
}

static void feed(Played *played) {
  gsize size = MIN(played->piece, ra_reader_left(&played->file));
  played->bytes_read += size;
  if (size)
    ra_spidy_input_feed(played->input, ra_read_bytes(&played->file, size), size);
  else
    ra_spidy_input_end(played->input);
}

static Played *run(Played *played) {
  RaSpidyOutput output;
  for (RaSpidyEvent event;
       (event = ra_spidy_film_next(played->film, &output, &played->error)) != RA_SPIDY_END && !played->error;) {
    if (event == RA_SPIDY_STARVED)
      feed(played);
    if (event >= RA_SPIDY_FRAME)
      g_string_append_c(played->order, "FSE"[event - RA_SPIDY_FRAME]);
    if (event == RA_SPIDY_SAMPLES)
      put_data(played->sound, output.samples, output.count);
    if (event == RA_SPIDY_FRAME) {
      const RaPicture *picture = output.sprite.picture;
      put_data(played->indices, picture->pixels, MIN(ra_picture_bytes(picture), 8192));
      put_u8(played->firsts, picture->pixels[0]);
      g_array_append_val(played->colours, picture->palette->colours[picture->pixels[0]]);
    }
  }
  return played;
}

static Played *play_with(GByteArray *file, gsize piece, RaSpidyOptions options) {
  Played *played = g_new(Played, 1);
  *played = (Played){ra_reader_of(opening(file, NULL)->source->bytes),
                     piece,
                     .input = ra_spidy_input_new(piece ? NULL : read_at, played),
                     .indices = g_byte_array_new(),
                     .firsts = g_byte_array_new(),
                     .sound = g_byte_array_new(),
                     .order = g_string_new(NULL),
                     .colours = g_array_new(FALSE, FALSE, sizeof(RaPixel))};
  options.seekable = TRUE;
  played->film = ra_spidy_film_new(played->input, &options);
  return run(check_later(played, free_played));
}

static Played *play(GByteArray *file, gsize piece) {
  return play_with(file, piece, (RaSpidyOptions){0});
}

static Played *seek(Played *played, RaSpidyRange range) {
  guint64 offset = ra_spidy_film_seek(played->film, range);
  ra_spidy_input_restart(played->input, offset);
  played->file = ra_reader_at(&played->file, offset);
  played->indices->len = played->firsts->len = played->sound->len = 0;
  played->bytes_read = 0;
  return run(played);
}

static const char *damage_of(const Played *played) {
  g_assert_no_error(played->error);
  return ra_spidy_film_damage(played->film);
}

static void check_bytes(const GByteArray *array, const char *wanted, int size) {
  g_assert_cmpmem(array->data, array->len, wanted, size);
}
#define assert_bytes(array, literal) check_bytes(array, literal, sizeof(literal) - 1)

static GByteArray *one_strip(guint flags, guint width, GByteArray *commands) {
  GByteArray *film = spidy_begin(flags, 1, width, 1, 1);
  spidy_put_strip(film, 1, commands);
  return film;
}

TEST(what_is_written_is_read_back_in_pieces_of_any_size) {
  g_autoptr(GRand) random = g_rand_new_with_seed(3);
  for (guint round = 0; round < 40; round++) {
    gint width = g_rand_int_range(random, 1, 160), height = g_rand_int_range(random, 1, 50);
    GByteArray *film = spidy_begin((round & 1 ? SPIDY_RLE2 : 0) | (round & 2 ? SPIDY_LZSS : 0), 4, width, height, 1);
    g_autoptr(GByteArray) wanted = g_byte_array_new();
    g_autoptr(GPtrArray) frames = images_new();
    for (guint i = 0; i < 4; i++) {
      g_ptr_array_add(frames, image_random(random, width, height, round % 5 ? 256 : 3));
      spidy_put_frame(film, frames->pdata[i], i ? frames->pdata[i - 1] : NULL, g_rand_int_range(random, 1, 60));
      put_data(wanted, ((Image *)frames->pdata[i])->pixels, (gsize)width * height);
    }
    const Played *played = play(film, round % 3 ? g_rand_int_range(random, 1, 2 << round % 12) : 0);
    g_assert_null(damage_of(played));
    g_assert_cmpmem(played->indices->data, played->indices->len, wanted->data, wanted->len);
  }
}

TEST(each_command_of_both_codings) {
  assert_bytes(play(one_strip(0, 9, BYTES("\x05\x00\xC2\x90\x81\x80\x01\x00\xC0\x03\x00\x07")), 0)->indices,
               "\5\0\x90\x90\0\0\7\7\7");
  assert_bytes(play(one_strip(SPIDY_RLE2, 7, BYTES("\x02\xAA\xBB\x00\x02\x00\xCC\xDD\x81\xC2\x01")), 0)->indices,
               "\xAA\xBB\xCC\xDD\0\1\1");
}

TEST(lzss_reads_the_initial_zeros_and_its_own_output) {
  GByteArray *film = spidy_begin(SPIDY_LZSS, 1, 9, 1, 1);
  put_text(film, "Data\x09\0\x07\0\x09\0\1\0"
                 "\x06"
                 "\x00\x00"
                 "\1\2"
                 "\xF1\xF1");
  assert_bytes(play(film, 0)->indices, "\0\0\0\1\2\1\2\1\2");
}

static GByteArray *with_palettes(guint32 first, guint32 second) {
  GByteArray *film = spidy_begin(0, 2, 1, 1, 1);
  spidy_put_palette(film, &(Colours){{0, first}}, 0);
  spidy_put_strip(film, 1, BYTES("\1"));
  spidy_put_palette(film, &(Colours){{0, second}}, 0);
  spidy_put_strip(film, 1, BYTES("\x81"));
  return film;
}

#define assert_colour(played, frame, argb)                                                                             \
  g_assert_cmphex(g_array_index((played)->colours, RaPixel, frame), ==, ra_from_argb(argb))

TEST(a_new_palette_colours_kept_pixels) {
  const Played *played = play(with_palettes(0x3F0100, 0x000102), 0);
  assert_colour(played, 0, 0xFFFC0400);
  assert_colour(played, 1, 0xFF000408);
}

TEST(one_wide_component_makes_all_palettes_8_bit) {
  assert_colour(play(with_palettes(0x3F0100, 0x400000), 0), 0, 0xFF3F0100);
  const Played *fed = play(with_palettes(0x3F0100, 0x400000), FED);
  assert_colour(fed, 0, 0xFFFC0400); /* a stream decides by what it has seen */
  assert_colour(fed, 1, 0xFF400000);
}

TEST(events_are_in_time_order_wherever_the_sound_lies) {
  const char *const orders[] = {"SF", "SSSSFFFF", "FFFFSSSS"};
  for (gsize i = 0; i < 2 * G_N_ELEMENTS(orders); i++) {
    const Played *played = play(numbered_film(4, orders[i / 2]), i % 2 * FED);
    assert_contains(played->order->str, "SFFSFSFS");
    assert_bytes(played->firsts, "\0\1\2\3\3"); /* the last frame is held for the sound */
    g_assert_cmpuint(ra_spidy_film_facts(played->film)->frames, ==, 5);
  }
}

TEST(sound_may_end_early_or_be_absent) {
  g_assert_cmpstr(play(numbered_film(4, "SFFFF"), FED)->order->str, ==, "SFFEFF");
  const Played *silent = play(numbered_film(2, "F"), FED);
  g_assert_cmpstr(silent->order->str, ==, "FF");
  g_assert_false(ra_spidy_film_facts(silent->film)->has_sound);
}

TEST(the_delay_goes_by_name_and_language_unless_given) {
  g_assert_cmpuint(ra_spidy_known_delay("digi013.ani", 1), ==, 2);
  g_assert_cmpuint(ra_spidy_known_delay("DIGI013.ANI", 2), ==, 44);
  g_assert_cmpuint(ra_spidy_known_delay("other.ani", 1), ==, 0);
  g_assert_cmpuint(ra_spidy_known_delay("DIGI013.ANI", 3), ==, 0);
  const Played *played =
      play_with(numbered_film(1, "SF"), 0, (RaSpidyOptions){.name = "Block1.ani", .audio_delay = -1});
  g_assert_cmpuint(played->sound->len, ==, 22186 + SPIDY_SOUND_SIZE);
  g_assert_cmpuint(played->firsts->len, ==, 20);
  played =
      play_with(numbered_film(1, "SF"), 0, (RaSpidyOptions){.name = "Block1.ani", .audio_delay = 1, .rate = {10, 1}});
  g_assert_cmpuint(played->sound->len, ==, 2205 + SPIDY_SOUND_SIZE);
}

TEST(seeks_are_exact_for_pictures_and_sound) {
  const char *const orders[] = {"SF", "SSFFF", "FFFFFFFFFFSSSSSSSSSSS"};
  g_autoptr(GRand) random = g_rand_new_with_seed(4);
  for (gsize i = 0; i < 2 * G_N_ELEMENTS(orders); i++) {
    const RaSpidyOptions options = {.audio_delay = 3};
    const Played *whole = play_with(numbered_film(500, orders[i / 2]), 0, options);
    Played *played = play_with(numbered_film(500, orders[i / 2]), i % 2 * FED, options);
    for (int round = 0; round < 30; round++) {
      guint frame = g_rand_int_range(random, 0, (gint)whole->firsts->len - 2), sample = frame * 1233;
      guint from = MIN(sample, whole->sound->len), to = MIN(sample + 2000, whole->sound->len);
      seek(played, (RaSpidyRange){frame, frame + 2, sample, sample + 2000});
      g_assert_cmpmem(played->indices->data, played->indices->len, whole->indices->data + (gsize)frame * 32, 64);
      g_assert_cmpmem(played->sound->data, played->sound->len, whole->sound->data + from, to - from);
    }
  }
}

TEST(going_back_starts_from_a_saved_frame_even_past_the_budget) {
  enum { SIDE = 2048, FRAMES = 1500 }; /* ten such frames fill the budget */
  GByteArray *film = spidy_begin(SPIDY_RLE2, FRAMES, SIDE, SIDE, 1);
  for (guint frame = 0; frame < FRAMES; frame++) {
    spidy_put_strip(film, 1, bytes_new((guint8[]){1, (guint8)frame, 0x80, 0xFF, 7}, 5));
    put_text(film, "Data\0\0\0\x08\xFF\xFF"); /* counts its rows, and spares the test 4 MB of copying */
    set_le16(film, film->len - 2, SIDE - 1);
    set_le16(film, film->len - 4, SIDE + 1);
  }
  gsize size = film->len;
  Played *played = seek(play(film, 50), (RaSpidyRange){1400, 1401, 0, 0});
  g_assert_cmpuint(played->firsts->data[0], ==, 1400 % 256);
  g_assert_cmpuint(ra_spidy_film_seek(played->film, (RaSpidyRange){1300, 1301, 0, 0}), >, size * 2 / 3);
}

TEST(a_complete_frame_is_a_place_to_start_from) {
  GByteArray *film = spidy_begin(0, 40, 1, 1, 1);
  for (guint8 frame = 0; frame < 40; frame++)
    spidy_put_strip(film, 1, bytes_new(&frame, 1));
  Played *played = play(film, 0);
  g_assert_cmpuint(ra_spidy_film_seek(played->film, (RaSpidyRange){30, 31, 0, 0}), ==, SPIDY_HEADER_SIZE + 24 * 11);
  assert_bytes(seek(played, (RaSpidyRange){30, 31, 0, 0})->firsts, "\x1e");
}

/* The offset of the `nth` strip. */
static guint find_strip(const GByteArray *film, guint nth) {
  guint offset = 0;
  while (memcmp(film->data + offset, "Data", 4) != 0 || nth-- > 0)
    offset++;
  return offset;
}

static void assert_survives(GByteArray *film, const char *warning, const char *firsts) {
  for (gsize piece = 0; piece <= 7; piece += 7) {
    const Played *played = play(bytes_new(film->data, film->len), piece);
    assert_contains(damage_of(played), warning);
    g_assert_cmpmem(played->firsts->data + 1, played->firsts->len - 1, firsts, (int)strlen(firsts));
    g_assert_cmpuint(played->indices->data[played->indices->len - 1], ==, 9); /* the lower strip is still in place */
  }
  g_byte_array_unref(film);
}

TEST(junk_between_blocks_is_skipped) {
  g_autoptr(GByteArray) whole = numbered_film(4, "F");
  guint cut = find_strip(whole, 3);
  GByteArray *film = bytes_new(whole->data, cut);
  put_text(film, "Junk Data Hang Pal and more");
  put_data(film, whole->data + cut, whole->len - cut);
  assert_survives(film, "no valid block at offset 58: skipped 27 bytes", "\1\2\3");
}

TEST(a_strip_with_a_damaged_header_spoils_nothing_else) {
  const guint fields[] = {0, 6, 8}; /* tag, width, height */
  for (gsize i = 0; i < G_N_ELEMENTS(fields); i++) {
    GByteArray *film = numbered_film(4, "F");
    film->data[find_strip(film, 4) + fields[i]] = 99;
    assert_survives(film, "damaged header", "\1\1\3");
  }
}

TEST(a_strip_with_a_wrong_size_ends_at_the_next_block) {
  GByteArray *film = numbered_film(4, "F");
  set_le16(film, find_strip(film, 4) + 4, 9999);
  assert_survives(film, "wrong size", "\1\2\3");
}

TEST(commands_are_clipped_to_their_strip) {
  GByteArray *film = numbered_film(4, "F");
  film->data[find_strip(film, 2) + 12] = 0xBF;
  assert_survives(film, "do not match its size", "\1\2\3");
  film = numbered_film(4, "F");
  film->data[find_strip(film, 3) + 8] = 3;
  assert_survives(film, "reaches below the frame", "\1\2\3");
}

TEST(a_lost_strip_does_not_shift_the_frames_after_it) {
  GByteArray *film = numbered_film(4, "PF");
  memset(film->data + find_strip(film, 3), 0, 11);
  assert_survives(film, "no valid block", "\1\2\3");
}

TEST(a_cut_film_plays_its_complete_frames) {
  GByteArray *film = numbered_film(4, "F");
  assert_survives(bytes_cut(film, film->len - 1), "cut off at offset 106, after 3 of 4 frames", "\1\2");
  film = numbered_film(4, "F");
  assert_survives(bytes_cut(film, find_strip(film, 6)), "cut off", "\1\2");
}

TEST(padding_is_not_damage) {
  GByteArray *film = numbered_film(2, "F");
  put_fill(film, 0, 200000);
  g_assert_null(damage_of(play(film, FED)));
}

TEST(endless_noise_is_given_up_on) {
  GByteArray *film = numbered_film(1, "F");
  put_fill(film, 0, 34 * RA_MIB);
  const Played *played = play(film, RA_MIB);
  assert_contains(damage_of(played), "no valid block within 32 MiB");
  g_assert_cmpuint(played->bytes_read, <, 34 * RA_MIB);
}

TEST(a_stream_looks_only_so_far_ahead) {
  GByteArray *film = numbered_film(1, "SF");
  put_part(film, g_byte_array_remove_range(numbered_film(30000, "F"), 0, SPIDY_HEADER_SIZE));
  spidy_put_sound(film, (guint8[SPIDY_SOUND_SIZE]){0});
  const Played *played = play(film, FED);
  assert_contains(played->order->str, "SFFFFFFEF");
  assert_contains(damage_of(played), "the sound is left out");

  film = numbered_film(30000, "F");
  spidy_put_sound(film, (guint8[SPIDY_SOUND_SIZE]){0});
  assert_contains(damage_of(play(film, FED)), "the sound is left out");

  film = spidy_begin(0, 1, 1, 1, 1);
  while (film->len < 16 * RA_MIB)
    spidy_put_sound(film, (guint8[SPIDY_SOUND_SIZE]){0});
  assert_contains(play(film, FED)->error->message, "ahead of the pictures");
}

TEST(bad_headers_are_named) {
  assert_contains(play(BYTES(""), 0)->error->message, "empty");
  assert_contains(play(BYTES("RIFF....ACON"), 0)->error->message, "Windows cursor");
  assert_contains(play(BYTES("something else"), FED)->error->message, "no signature");
  assert_contains(play(BYTES("SpidyAni2\1"), 0)->error->message, "cut off at offset 10");
  assert_contains(play(BYTES("SpidyAni1\1\0\1\0\1\0\1\0\1\0"), 0)->error->message, "only version 2");
  assert_contains(play(spidy_begin(0, 1, 0, 5, 1), 0)->error->message, "0x5");
  assert_contains(play(spidy_begin(0, 1, 65535, 65535, 1), 0)->error->message, "over the limit");
  assert_contains(play(spidy_begin(0, 0, 1, 1, 1), FED)->error->message, "no frames");
  g_assert_cmpint(match_of(ra_spidy_probe, BYTES("RIFF....ACON")), ==, RA_MATCH_NO);
}
