/* What only POSIX systems have. */
#include <sys/stat.h>

#include "core/system.h"
#include "support.h"

TEST(a_name_need_not_be_utf8) {
  const char *folder = scratch_folder();
  scratch_file(folder, "\xff.HG3", BYTES("333"));
  g_assert_cmpuint(size_beside(ra_files_in_folder(test_cache(), folder), "\xff.hg3", NULL), ==, 3);
}

TEST(files_beside_a_link_include_those_beside_its_target) {
  const char *real = scratch_folder(), *link = later(g_build_path("/", scratch_folder(), "link", NULL));
  scratch_file(real, "page", BYTES("1"));
  g_assert_cmpint(symlink(scratch_file(real, "input", BYTES("")), link), ==, 0);
  g_assert_cmpuint(size_beside(ra_files_beside(test_cache(), link), "PAGE", NULL), ==, 1);
}

TEST(a_pipe_beside_is_not_waited_for) {
  const char *folder = scratch_folder();
  g_assert_cmpint(mkfifo(later(g_build_path("/", folder, "page", NULL)), 0600), ==, 0);
  g_autoptr(GError) error = NULL;
  size_beside(ra_files_in_folder(test_cache(), folder), "page", &error);
  assert_contains(error->message, "not a regular file");
}

TEST(a_file_named_in_latin_1_is_found_by_its_name_in_utf_8) {
  RaSource *source = opening(BYTES(" "), folder_with("\xB5"
                                                     "blwk.bam \xE6"
                                                     "aag1.bam"))
                         ->source;
  g_assert_true(ra_source_has_beside(source, "µBLWK.BAM"));
  g_assert_true(ra_source_has_beside(source, "ÆAAG1.BAM"));
  g_assert_false(ra_source_has_beside(source, "ÆAAG1.BA"));
  g_autoptr(GBytes) bytes = ra_source_read_beside(source, "ÆAAG1.BAM", NULL);
  g_assert_nonnull(bytes);
}
