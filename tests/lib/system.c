/* What both systems have to do alike. */
#include <errno.h>

#include "core/system.h"
#include "support.h"

TEST(patterns_have_stars_marks_and_sets) {
  const char *const matching[][2] = {{"*", ""},        {"a*b*c", "aXbbYc"}, {"mdr1[2-9]0?", "mdr1300"},
                                     {"[!a-c]*", "d"}, {"[]x]", "]"},       {"[[]1]", "[1]"},
                                     {"[a-]", "-"},    {"a[", "a["}};
  const char *const differing[][2] = {{"?", ""}, {"a*b", "aXbY"}, {"[2-9]", "1"}, {"[^a]", "a"}, {"a", "A"}, {"", "a"}};
  for (gsize i = 0; i < G_N_ELEMENTS(matching); i++)
    g_assert_true(ra_glob_matches(matching[i][0], matching[i][1]));
  for (gsize i = 0; i < G_N_ELEMENTS(differing); i++)
    g_assert_false(ra_glob_matches(differing[i][0], differing[i][1]));
}

static const char *identity_at(const char *path) {
  RaStatus status;
  g_assert_true(ra_status(path, &status));
  return later(ra_identity_of(&status));
}

TEST(a_file_keeps_its_identity_and_is_replaced_only_on_demand) {
  const char *folder = scratch_folder(), *a = scratch_file(folder, "ł 猫", BYTES("1")),
             *b = scratch_file(folder, "b", BYTES("22"));
  const char *identity = identity_at(a);
  g_assert_cmpstr(identity, !=, identity_at(b));
  g_assert_cmpint(ra_open(b, RA_OPEN_NEW), ==, -1);
  g_assert_false(ra_rename_if_free(a, b));
  g_assert_true(ra_rename(a, b));
  g_assert_true(ra_rename_if_free(b, a));
  g_assert_cmpstr(identity, ==, identity_at(a));
  g_assert_true(ra_folder_is_writable(folder));
  g_assert_false(ra_folder_is_writable(b));
  g_assert_cmpint(errno, ==, ENOENT);
}

TEST(an_offset_leaves_the_position_alone_and_an_unnamed_file_opens_again) {
  int fd = ra_unnamed_file(NULL);
  char text[8];
  g_assert_cmpint(ra_write_at(fd, RA_POSITION, "a\n\x1a", 3), ==, 3);
  g_assert_cmpint(ra_write_at(fd, 0, "A", 1), ==, 1);
  g_assert_cmpint(ra_read_at(fd, 1, text, 1), ==, 1);
  g_assert_cmpint(ra_read_at(fd, 9, text, 1), ==, 0);
  g_assert_cmpint(ra_write_at(fd, RA_POSITION, "z", 1), ==, 1);
  g_autoptr(GBytes) all = ra_file_read(later(ra_path_of_descriptor(fd)), NULL);
  g_assert_cmpstr(later(g_strndup(g_bytes_get_data(all, NULL), g_bytes_get_size(all))), ==, "A\n\x1az");
  close(fd);
}
