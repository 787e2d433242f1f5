/* Every cut-off prefix of every sample opens or is refused with a reason. */
#include "amber/amber.h"
#include "amos/amos.h"
#include "cs2/cs2.h"
#include "infinity/bam/bam.h"
#include "spidyani/film.h"
#include "support.h"

static RaClip *open_sample(const char *name, RaSource *source, GError **error) {
  if (g_str_has_suffix(name, ".bam") || g_str_has_suffix(name, ".PVRZ"))
    return ra_bam_open(source, &(RaBamOptions){.cycle = RA_ALL}, error);
  if (g_str_has_suffix(name, ".abk") || g_str_has_suffix(name, ".amos"))
    return ra_amos_open(source, &(RaAmosOptions){RA_ALL, RA_ALL}, error);
  return g_str_has_suffix(name, ".amb") ? ra_amber_open(source, RA_ALL, NULL, error)
                                        : ra_cs2_open(source, &(RaCs2Options){0}, error);
}

/* Serves one file under every name. */
typedef struct {
  RaFiles files;
  GBytes *bytes;
} OneFile;

static GBytes *read_one(RaFiles *files, const char *name, char **location, GError **error) {
  *location = g_strdup(name);
  return g_bytes_ref(((OneFile *)files)->bytes);
}

static void keep(RaFiles *files) {}

/* `cut_beside` cuts the file beside the input instead. Returns how many prefixes played. */
static guint try_prefixes(const char *name, GByteArray *input, GByteArray *beside, gboolean cut_beside) {
  g_autoptr(GBytes) whole = g_byte_array_free_to_bytes(cut_beside ? beside : input);
  g_autoptr(GBytes) other = g_byte_array_free_to_bytes(cut_beside ? input : beside);
  g_autoptr(GArray) scene = ra_scene_new();
  guint played = 0;
  for (gsize size = 0; size < g_bytes_get_size(whole); size++) {
    g_autoptr(GBytes) prefix = g_bytes_new(g_bytes_get_data(whole, NULL), size);
    OneFile files = {{read_one, NULL, keep}, cut_beside ? prefix : other};
    g_autoptr(RaSource) source = ra_source_new(cut_beside ? other : prefix, name, &files.files);
    g_autoptr(GError) error = NULL;
    g_autoptr(RaClip) clip = open_sample(name, source, &error);
    g_assert_true(clip ? !error : error && *error->message);
    if (clip) {
      ra_clip_scene(clip, clip->frames - 1, scene);
      played++;
    }
  }
  return played;
}

TEST(of_the_whole_file_formats) {
  for (const Sample *sample = samples; sample->name; sample++)
    if (sample->make == sample_meadow)
      g_assert_cmpuint(try_prefixes(sample->name, sample->make(), sample_butterflies(), FALSE), >, 0);
    else if (sample->make != sample_sunset && sample->make != sample_orb_page)
      g_assert_cmpuint(try_prefixes(sample->name, sample->make(),
                                    sample->make == sample_orb ? sample_orb_page() : sample_cat_images(), FALSE),
                       >, 0);
}

TEST(of_a_page_beside) {
  const BamBlock block = {1, 0, 0, 8, 8, 0, 0};
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  Colours colours = colours_plain();
  GByteArray *page = write_pvrz(11, 32, 32, pack_bc3(image_random(random, 32, 32, 256), &colours));
  g_assert_cmpuint(try_prefixes("a.bam", write_bam_v2(8, 8, 1, &block, 1), page, TRUE), <,
                   8); /* only the checksum may go */
}

/* Every cut in the first frames, where each kind of block occurs, and then every 997th. */
TEST(of_the_film) {
  g_autoptr(GByteArray) file = sample_sunset();
  guint frames_before = 0;
  for (gsize size = 0; size < file->len; size += size < 12000 ? 1 : 997) {
    g_autoptr(RaSpidyInput) input = ra_spidy_input_new(NULL, NULL);
    g_autoptr(RaSpidyFilm) film = ra_spidy_film_new(input, &(RaSpidyOptions){0});
    g_autoptr(GError) error = NULL;
    ra_spidy_input_feed(input, file->data, size);
    ra_spidy_input_end(input);
    RaSpidyOutput output;
    guint frames = 0;
    for (RaSpidyEvent event; (event = ra_spidy_film_next(film, &output, &error)) != RA_SPIDY_END && !error;) {
      g_assert_cmpint(event, !=, RA_SPIDY_STARVED);
      frames += event == RA_SPIDY_FRAME;
    }
    g_assert_true(error || ra_spidy_film_damage(film));
    g_assert_cmpuint(frames, >=, frames_before);
    frames_before = frames;
  }
  g_assert_cmpuint(frames_before, >, 100);
}
