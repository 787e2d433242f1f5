/* What only Windows has. */
#include "core/listing.h"
#include "support.h"

TEST(paths_get_one_form) {
  const char *const cases[][2] = {{"C:\\Games\\BG2", "C:/Games/BG2"},
                                  {"\\\\?\\C:\\a", "C:/a"},
                                  {"\\\\?\\UNC\\host\\a", "//host/a"},
                                  {"/C:/a", "C:/a"},
                                  {"C:\\a b\"", "C:/a b/"},
                                  {"a\\b", "a/b"}};
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
    g_assert_cmpstr(later(ra_path_from_user(cases[i][0])), ==, cases[i][1]);
  const char *whole = later(ra_path_absolute("x/../a"));
  g_assert_cmpstr(later(ra_path_from_user(later(g_strdup_printf("%c:a", *whole)))), ==, whole);
  g_assert_cmpstr(later(ra_path_absolute("/a/b")), ==, later(g_strdup_printf("%c:/a/b", *whole)));
}

TEST(a_member_gets_a_name_that_a_file_can_have) {
  const char *const cases[][2] = {{"NUL", "_NUL"},
                                  {"nul .bam", "_nul .bam"},
                                  {"COM1.BAM", "_COM1.BAM"},
                                  {"COMET.BAM", "COMET.BAM"},
                                  {"A:B", "A_B"},
                                  {"a?<b>.", "a__b__"},
                                  {"\xe9 ", "é_"}};
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
    g_assert_cmpstr(later(ra_name_for_file(g_strdup(cases[i][0]))), ==, cases[i][1]);
}

TEST(a_file_is_found_under_its_own_spelling) {
  const char *folder = scratch_folder();
  scratch_file(folder, "Data/x.bif", BYTES(""));
  g_assert_true(g_str_has_suffix(later(ra_listing_find(test_cache(), folder, "DATA/X.BIF")), "/Data/x.bif"));
}

TEST(words_are_quoted_for_cmd) {
  g_assert_cmpstr(later(ra_shell_quote("C:/a-1.bam")), ==, "C:/a-1.bam");
  g_assert_cmpstr(later(ra_shell_quote("it's 5%,&")), ==, "\"it's 5\"%\",&\"");
}
