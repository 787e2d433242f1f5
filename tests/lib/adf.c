/* Amiga disks. */
#include "looking.h"

enum { FIRST = ADF_ROOT + 1, SECOND = FIRST + 2, LAST_SLOT = 308, NEXT = 496, EXTENSION = 504 };

static const char *saved(GByteArray *image) {
  return scratch_file(scratch_folder(), "a.adf", image);
}

static GByteArray *changed(GByteArray *image, gsize block, gsize field, guint32 value) {
  set_be32(image, block * ADF_BLOCK + field, value);
  return image;
}

static GByteArray *two_files(gboolean fast) {
  return write_adf((Entry[]){{"a", BYTES("1")}, {"b", BYTES("2")}, {0}}, fast);
}

static const char *long_text(void) {
  GString *text = g_string_new(NULL);
  for (int i = 0; i < 20000; i++)
    g_string_append_printf(text, "%d", i);
  return later(g_string_free(text, FALSE));
}

TEST(both_file_systems_with_folders_and_long_files) {
  const char *text = long_text();
  for (int fast = 0; fast < 2; fast++) {
    const Entry entries[] = {{"empty", BYTES("")}, {"\xc9t\xe9", NULL}, {"long", bytes_new(text, strlen(text))}, {0}};
    g_assert_cmpstr(archive_text(saved(write_adf(entries, fast))), ==,
                    later(g_strconcat("empty= Été/long=", text, NULL)));
  }
}

TEST(a_high_density_disk_has_its_root_further_on) {
  GByteArray *image = two_files(TRUE);
  g_autoptr(GByteArray) root = bytes_new(image->data + (gsize)ADF_ROOT * ADF_BLOCK, ADF_BLOCK);
  put_data(changed(image, ADF_ROOT, 0, 0), root->data, root->len);
  put_fill(image, 0, (gsize)1759 * ADF_BLOCK);
  g_assert_cmpstr(archive_text(saved(image)), ==, "a=1 b=2");
}

TEST(names_are_safe_and_none_is_lost) {
  const Entry entries[] = {{"/etc/x", BYTES("1")}, {"a", BYTES("2")},        {"A", NULL},
                           {"..", NULL},           {"a\\..\\b", BYTES("3")}, {0}};
  g_assert_cmpstr(archive_text(saved(write_adf(entries, TRUE))), ==, "_etc_x=1 a=2 A~2/__/a_.._b=3");
}

TEST(the_upper_control_characters_are_replaced_too) {
  g_assert_cmpstr(archive_text(saved(write_adf((Entry[]){{"\x80\x9b-\xa0\xe9", BYTES("1")}, {0}}, TRUE))), ==,
                  "__-\u00a0é=1");
}

TEST(a_disk_with_long_names_may_also_have_ordinary_ones) {
  static const char name[] = "\x2d"
                             "a name that is longer than thirty letters.abk";
  for (guint8 flags = 5; flags < 8; flags++) {
    GByteArray *image = two_files(flags & 1);
    image->data[3] = flags;
    memcpy(image->data + (gsize)FIRST * ADF_BLOCK + 328, name, sizeof name);
    g_assert_cmpstr(archive_text(saved(image)), ==, later(g_strconcat(flags < 6 ? "a" : name + 1, "=1 b=2", NULL)));
  }
}

TEST(beside_a_file_is_its_folder) {
  const char *disk = saved(write_adf((Entry[]){{"x", BYTES("top")}, {"Sub", NULL}, {"x", BYTES("below")}, {0}}, TRUE));
  g_assert_cmpstr(text_beside(path_in(disk, "sub/input"), NULL, "X"), ==, "below");
  g_assert_cmpstr(text_beside(path_in(disk, "input"), NULL, "sub/x"), ==, "below");
  g_assert_cmpstr(text_beside(NULL, disk, "x"), ==, "top");
}

TEST(loops_and_lost_blocks_cost_only_the_file_concerned) {
  const char *looping = saved(changed(two_files(TRUE), SECOND, NEXT, FIRST));
  g_assert_cmpstr(archive_text(looping), ==, "a=1 b=2");
  assert_contains(archive_warning(looping), "loops at block 881");
  assert_contains(archive_warning(saved(changed(two_files(TRUE), SECOND, NEXT, 5000))), "breaks off");
  assert_contains(archive_text(saved(changed(two_files(TRUE), FIRST, LAST_SLOT, 1760))), "not on the disk b=2");
  const char *text = long_text();
  GByteArray *image = write_adf((Entry[]){{"a", bytes_new(text, strlen(text))}, {"b", BYTES("2")}, {0}}, TRUE);
  assert_contains(archive_text(saved(changed(image, FIRST + 73, EXTENSION, FIRST + 73))), "or loops b=2");
}

TEST(a_shared_block_is_refused_unless_it_says_whose_it_is) {
  g_assert_cmpstr(archive_text(saved(changed(two_files(FALSE), SECOND, LAST_SLOT, FIRST + 1))), ==,
                  "a=1 b!it overlaps another file of the disk");
  assert_contains(archive_text(saved(changed(two_files(TRUE), SECOND, LAST_SLOT, FIRST + 1))), "a!it overlaps");
}

TEST(folders_are_not_followed_without_end) {
  Entry entries[41] = {0};
  for (int i = 0; i < 40; i++)
    entries[i].name = "d";
  assert_contains(archive_warning(saved(write_adf(entries, TRUE))), "more than 32 deep");
}

TEST(a_disk_without_a_file_system_says_so) {
  assert_contains(archive_error(saved(changed(two_files(TRUE), ADF_ROOT, 0, 0)), RA_ERROR_NO_PICTURES),
                  "no file system");
  assert_contains(archive_error(saved(BYTES("DOS is a system")), RA_ERROR_WRONG_TYPE), "not an archive");
}

TEST(a_hard_disk_and_a_floppy_with_extra_cylinders_are_read) {
  g_assert_cmpstr(archive_text(saved(write_hard_disk((Entry[]){{"a", BYTES("past 16 bits")}, {0}}, FALSE, 140000))), ==,
                  "a=past 16 bits");
  g_assert_cmpstr(archive_text(saved(write_hard_disk((Entry[]){{"a", BYTES("small")}, {0}}, TRUE, 512))), ==,
                  "a=small");
  GByteArray *longer = write_adf((Entry[]){{"a", BYTES("84 cylinders")}, {0}}, TRUE);
  put_fill(longer, 0, (gsize)88 * ADF_BLOCK);
  g_assert_cmpstr(archive_text(saved(longer)), ==, "a=84 cylinders");
}
