/* CatSystem2's archives. */
#include "archive/siblings.h"
#include "cs2/kif-cipher.h"
#include "looking.h"

static const char *text_of(GByteArray *archive) {
  return archive_text(scratch_file(scratch_folder(), "a.int", archive));
}

TEST(plain_and_encrypted_with_names_of_both_sizes) {
  for (int i = 0; i < 4; i++) {
    const Entry entries[] = {{"Blink_2.hg3", BYTES("HG-3, and a rest")},
                             {"\x96\xda.hg2", BYTES("HG-2 1234")},
                             {"anmtable.csv", BYTES("a")},
                             {"short.anm", BYTES("ANM\0")},
                             {0}};
    g_assert_cmpstr(text_of(write_kif(entries, i % 2 ? 32 : 64, i / 2)), ==,
                    "anmtable.csv=a Blink_2.hg3=HG-3, and a rest short.anm=ANM 目.hg2=HG-2 1234");
  }
}

TEST(a_name_that_cannot_be_told_is_its_number) {
  const Entry entries[] = {{"voice.ogg", BYTES("OggS")}, {"wrong.txt", BYTES("HG-3")}, {0}};
  g_assert_cmpstr(text_of(write_kif(entries, 64, TRUE)), ==, "0001.bin=OggS 0002.bin=HG-3");
}

TEST(a_name_from_a_real_archive) {
  char name[] = "ubo.gnW";
  g_assert_true(ra_kif_tell_name(name, (const guint8 *)"KCS\0\1\0\0\0"));
  g_assert_cmpstr(name, ==, "ase.kcs");
}

TEST(names_are_safe_and_none_is_lost) {
  const Entry entries[] = {{"..", BYTES("1")},  {"/etc/x", BYTES("2")}, {"a\\..\\b", BYTES("3")}, {"x", BYTES("4")},
                           {"x~2", BYTES("5")}, {"X", BYTES("6")},      {"", BYTES("7")},         {0}};
  g_assert_cmpstr(text_of(write_kif(entries, 64, FALSE)), ==, "0006.bin=7 __=1 _etc_x=2 a_.._b=3 x=4 x~2=5 X~3=6");
}

static GByteArray *three_with(gsize offset, guint32 value) {
  GByteArray *archive = write_kif((Entry[]){{"a", BYTES("1")}, {"b", BYTES("2")}, {"c", BYTES("3")}, {0}}, 64, FALSE);
  set_le32(archive, offset, value);
  return archive;
}

TEST(a_bad_entry_costs_only_those_concerned) {
  enum { FIRST_OFFSET = 72, FIRST_SIZE = 76 };
  assert_contains(text_of(three_with(FIRST_SIZE, 2)), "b!it overlaps another entry of its archive c=3");
  assert_contains(text_of(three_with(FIRST_SIZE, G_MAXUINT32)), "past the end of its archive b=2");
  assert_contains(text_of(three_with(FIRST_OFFSET, 0)), "the table of its archive b=2");
  assert_contains(archive_error(scratch_file(scratch_folder(), "a", three_with(4, 99)), RA_ERROR_DAMAGED), "cut off");
  assert_contains(archive_error(scratch_file(scratch_folder(), "a", three_with(4, 1 << 30)), RA_ERROR_LIMIT), "limit");
}

TEST(the_start_of_an_entry_is_decrypted_like_the_whole) {
  GByteArray *file = write_kif((Entry[]){{"a.hg3", BYTES("HG-3 and thirty more letters or so")}, {0}}, 64, TRUE);
  g_autoptr(RaArchive) archive = ra_archive_open(test_cache(), scratch_file(scratch_folder(), "a", file), NULL);
  g_autoptr(GBytes) head = ra_archive_read_head(archive, ra_archive_find(archive, "A.HG3"), 11, NULL);
  g_assert_cmpmem(g_bytes_get_data(head, NULL), (int)g_bytes_get_size(head), "HG-3 and thirty ", 16);
}

TEST(beside_a_member_are_all_archives_of_the_folder_with_updates_first) {
  const char *folder = scratch_folder(), *const names[] = {"a.int", "image.int", "update01.int", "UPDATE02.INT"};
  for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
    Entry entries[5] = {0};
    for (gsize k = 0; k < G_N_ELEMENTS(names) - i; k++)
      entries[k] = (Entry){later(g_strdup_printf("%zu.png", k)), bytes_new(names[i], strlen(names[i]))};
    scratch_file(folder, names[i], write_kif(entries, 64, FALSE));
  }
  scratch_file(folder, "0-broken.int", BYTES("junk"));
  const char *input = path_in(folder, "image.int/x.anm");
  for (gsize k = 0; k < G_N_ELEMENTS(names); k++)
    g_assert_cmpstr(text_beside(input, NULL, later(g_strdup_printf("%zu.PNG", k))), ==, names[3 - k]);
  g_autoptr(RaSource) source =
      ra_source_new(opening(BYTES("x"), NULL)->source->bytes, "x", ra_siblings_new(test_cache(), input, NULL));
  g_autoptr(GPtrArray) listed = ra_source_list_beside(source, "3");
  g_assert_cmpuint(listed->len, ==, 1);

  source->read_member = ra_archive_read_path;
  source->cache = ra_cache_ref(test_cache());
  g_autoptr(GBytes) named = ra_source_read_named(source, path_in(folder, "a.int/0.png"), NULL);
  g_assert_cmpuint(g_bytes_get_size(named), ==, strlen("a.int"));
  g_autoptr(GError) error = NULL;
  g_assert_null(ra_source_read_named(source, path_in(folder, "a.int/9.png"), &error));
  assert_contains(error->message, "did you mean 0.png, 1.png or 2.png?");
}
