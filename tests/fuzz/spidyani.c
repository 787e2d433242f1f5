/* SpidyAni films, read anywhere and fed in pieces. Both ways must give the same, and so must a seek. */
#include <zlib.h>

#include "fuzz.h"
#include "spidyani/film.h"

#define MAX_PIXELS 40000
#define MAX_FRAMES 300

typedef struct {
  RaReader file;
  RaSpidyInput *input;
  RaSpidyFilm *film;
  gsize piece;
} Player;

static gssize read_at(gpointer file, guint64 offset, guint8 *out, gsize length) {
  RaReader reader = ra_reader_at(file, offset);
  length = MIN(length, ra_reader_left(&reader));
  memcpy(out, reader.data + reader.offset, length);
  return (gssize)length;
}

/* Plays up to MAX_FRAMES frames, and notes the checksum of each one's indices at its number. */
static void play(Player *player, gulong sums[MAX_FRAMES]) {
  for (;;) {
    RaSpidyOutput output;
    g_autoptr(GError) error = NULL;
    RaSpidyEvent event = ra_spidy_film_next(player->film, &output, &error);
    g_assert_true((event == RA_SPIDY_FAILED) == (error != NULL));
    if (error)
      fuzz_check_text(error->message);
    if (error || event == RA_SPIDY_END || (event == RA_SPIDY_FRAME && output.position >= MAX_FRAMES))
      return;
    if (event == RA_SPIDY_FRAME)
      sums[output.position] = 1 + adler32_z(1, output.sprite.picture->pixels, ra_picture_bytes(output.sprite.picture));
    if (event != RA_SPIDY_STARVED)
      continue;
    g_assert_true(ra_spidy_input_is_fed(player->input));
    gsize size = MIN(player->piece, ra_reader_left(&player->file));
    if (size)
      ra_spidy_input_feed(player->input, ra_read_bytes(&player->file, size), size);
    else
      ra_spidy_input_end(player->input);
  }
}

static void play_and_seek(RaReader file, guint options, gboolean fed, gulong sums[MAX_FRAMES]) {
  g_autoptr(RaSpidyInput) input = ra_spidy_input_new(fed ? NULL : read_at, &file);
  g_autoptr(RaSpidyFilm) film =
      ra_spidy_film_new(input, &(RaSpidyOptions){.audio_delay = (gint)(options & 3), .seekable = TRUE});
  Player player = {file, input, film, 61 + (gsize)options * 9};
  play(&player, sums);
  guint frames = 0;
  while (frames < MAX_FRAMES && sums[frames])
    frames++;
  if (frames == 0)
    return;

  guint target = options * frames / 256;
  guint64 offset = ra_spidy_film_seek(film, (RaSpidyRange){target, G_MAXUINT64, (guint64)target * 1232, G_MAXUINT64});
  ra_spidy_input_restart(input, offset);
  player.file = ra_reader_at(&file, offset);
  gulong again[MAX_FRAMES] = {0};
  play(&player, again);
  g_assert_true(memcmp(again + target, sums + target, (MAX_FRAMES - target) * sizeof *sums) == 0);
}

int LLVMFuzzerTestOneInput(const guint8 *data, size_t size) {
  if (size < 2)
    return 0;
  RaReader file = ra_reader(data + 1, size - 1), head = file;
  RaProbe probe = ra_probe_of(&file);
  ra_spidy_probe(&probe);
  RaSpidyHeader header;
  if (ra_spidy_header_read(&head, &header, NULL) && header.width * header.height > MAX_PIXELS)
    return 0;
  gulong pulled[MAX_FRAMES] = {0}, fed[MAX_FRAMES] = {0};
  play_and_seek(file, data[0], FALSE, pulled);
  play_and_seek(file, data[0], TRUE, fed);
  g_assert_true(memcmp(pulled, fed, sizeof fed) == 0);
  return 0;
}
