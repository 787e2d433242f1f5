#include <gst/base/gsttypefindhelper.h>

#include "support.h"

#define MACHINE_FILES 4000

/* Our type for the bytes, or NULL if they get another or none. */
static const char *our_type_for(const void *data, gsize size) {
  g_autoptr(GstCaps) caps = size ? gst_type_find_helper_for_data(NULL, data, size, NULL) : NULL;
  const char *type = caps ? gst_structure_get_name(gst_caps_get_structure(caps, 0)) : "";
  g_autoptr(GstPluginFeature) finder = gst_registry_find_feature(gst_registry_get(), type, GST_TYPE_TYPE_FIND_FACTORY);
  return finder && g_str_equal(gst_plugin_feature_get_plugin_name(finder), "retroanim") ? GST_OBJECT_NAME(finder)
                                                                                        : NULL;
}

TEST(each_sample_gets_its_type) {
  const char *const types[] = {"video/x-infinity-bam",   "video/x-infinity-bam",   NULL,
                               "video/x-spidyani",       "video/x-amos-bank",      "video/x-amos-bank",
                               "video/x-catsystem2-anm", "image/x-catsystem2-hg3", "video/x-thalion-container"};
  for (gsize i = 0; i < G_N_ELEMENTS(types); i++) {
    g_autoptr(GByteArray) file = samples[i].make();
    g_assert_cmpstr(our_type_for(file->data, file->len), ==, types[i]);
  }
}

TEST(a_long_script_and_a_headless_bank_are_found_in_a_stream) {
  GString *script = g_string_new("0 1");
  for (int i = 0; i < 3000; i++)
    g_string_append(script, "; add 0 1");
  GByteArray *files[] = {write_anm(later(g_string_free(script, FALSE))),
                         g_byte_array_remove_range(sample_paths(), 0, AMOS_BANK_HEADER_SIZE)};
  for (gsize i = 0; i < G_N_ELEMENTS(files); i++)
    g_assert_cmpuint(
        run_play(run_new(scratch_file(scratch_folder(), "a", files[i]), PUSHED VIDEO_SINK, "decodebin"))->frames->len,
        ==, i ? 302 : 1);
}

static const guint8 *peek_head(gpointer head, gint64 offset, guint size) {
  return (guint64)offset + size <= ((GByteArray *)head)->len ? ((GByteArray *)head)->data + offset : NULL;
}

static guint64 length_so_far(gpointer head) {
  return ((GByteArray *)head)->len;
}

static guint suggestions;

static void count_suggestion(gpointer head, guint probability, GstCaps *caps) {
  suggestions++;
}

TEST(the_length_of_a_stream_may_be_only_what_has_come) {
  GByteArray *script = write_anm("0 1");
  put_fill(script, 0, 4000);
  set_le32(script, 8, 500);
  GByteArray *heads[] = {script, bytes_cut(sample_monsters(), 2100)};
  const char *const types[] = {"video/x-catsystem2-anm", "video/x-thalion-container"};
  for (guint i = 0; i < G_N_ELEMENTS(heads); i++) {
    g_autoptr(GstPluginFeature) finder =
        gst_registry_find_feature(gst_registry_get(), types[i], GST_TYPE_TYPE_FIND_FACTORY);
    gst_type_find_factory_call_function(GST_TYPE_FIND_FACTORY(finder),
                                        &(GstTypeFind){peek_head, count_suggestion, heads[i], length_so_far});
    g_assert_cmpuint(suggestions, ==, i + 1);
    g_byte_array_unref(heads[i]);
  }
}

TEST(other_owners_of_our_extensions_are_left_alone) {
  const char *const names[] = {"cursor.ani", "paint.anm", "touhou.anm", "reads.bam"};
  GByteArray *files[] = {BYTES("RIFF\x30\0\0\0ACONanih\x24\0\0\0\x24\0\0\0\1\0\0\0"),
                         BYTES("LPF \0\1\1\0\1\0\0\0\0\1\0\5ANIM"), BYTES("\7\0\0\0\1\0\1\0\0\0\0\1\0\1\5\0"),
                         BYTES("BAM\1\x20\0\0\0@HD\tVN:1.6")};
  for (gsize i = 0; i < G_N_ELEMENTS(files); i++) {
    put_fill(files[i], 0, 3000);
    g_assert_cmpstr(our_type_for(files[i]->data, files[i]->len), ==, NULL);
    const char *error =
        run_until(run_new(scratch_file(scratch_folder(), names[i], files[i]), PULLED VIDEO_SINK, "decodebin"),
                  GST_MESSAGE_EOS)
            ->error;
    g_assert_true(error && !strstr(error, names[i])); /* only our elements name the file */
  }
}

typedef struct {
  GMappedFile *file;
  guint claims;
} Trial;

static const guint8 *peek(gpointer data, gint64 offset, guint size) {
  GMappedFile *file = ((Trial *)data)->file;
  return (guint64)offset + size <= g_mapped_file_get_length(file)
             ? (const guint8 *)g_mapped_file_get_contents(file) + offset
             : NULL;
}

static void suggest(gpointer data, guint probability, GstCaps *caps) {
  ((Trial *)data)->claims++;
}

/* Our finders alone, so that no other's better claim can hide one of ours. At most 60 files of a folder are tried. */
static guint try_folder(const char *folder, const GList *finders, guint wanted) {
  g_autoptr(GDir) dir = g_dir_open(folder, 0, NULL);
  guint tried = 0, here = 0;
  for (const char *name; dir && tried < wanted && (name = g_dir_read_name(dir));) {
    g_autofree char *path = g_build_filename(folder, name, NULL);
    if (g_file_test(path, G_FILE_TEST_IS_SYMLINK))
      continue;
    if (g_file_test(path, G_FILE_TEST_IS_DIR))
      tried += try_folder(path, finders, wanted - tried);
    g_autoptr(GMappedFile) file =
        here < 60 && g_file_test(path, G_FILE_TEST_IS_REGULAR) ? g_mapped_file_new(path, FALSE, NULL) : NULL;
    Trial trial = {file, 0};
    for (const GList *finder = finders; file && finder; finder = finder->next)
      if (GST_IS_TYPE_FIND_FACTORY(finder->data))
        gst_type_find_factory_call_function(finder->data,
                                            &(GstTypeFind){.peek = peek, .suggest = suggest, .data = &trial});
    if (trial.claims)
      g_error("%s is claimed", path);
    here += file != NULL;
    tried += file != NULL;
  }
  return tried;
}

TEST(none_of_the_machines_own_files_is_claimed) {
  g_autoptr(GstPlugin) plugin = gst_plugin_load_by_name("retroanim");
  g_assert_nonnull(plugin);
  GList *features = gst_registry_get_feature_list_by_plugin(gst_registry_get(), "retroanim");
  g_assert_cmpuint(g_list_length(features), ==, 16);
  guint tried = try_folder("/usr/share", features, MACHINE_FILES) + try_folder("/usr/lib", features, MACHINE_FILES);
  g_assert_cmpuint(tried, >=, 2000);
  gst_plugin_feature_list_free(features);
}
