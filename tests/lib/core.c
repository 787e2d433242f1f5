

#include "core/inflate.h"
#include "core/listing.h"
#include "core/spool.h"
#include "core/system.h"
#include "core/text.h"
#include "support.h"

TEST(reader_stays_failed) {
  RaReader reader = ra_reader((const guint8 *)"\1\2\3", 3);
  g_assert_cmphex(ra_read_be16(&reader), ==, 0x0102);
  g_assert_cmphex(ra_read_le16(&reader), ==, 0);
  g_assert_cmphex(ra_read_u8(&reader), ==, 0);
  g_assert_true(reader.failed);
  g_assert_true(ra_reader_at(&reader, 4).failed);
  g_assert_false(ra_reader_at(&reader, 3).failed);
}

TEST(latin1_becomes_harmless_utf8) {
  g_assert_cmpstr(later(ra_text_from_latin1((const guint8 *)" \xe9\x1b[2J\x9b\0x", 9)), ==, "é [2J");
}

TEST(names_are_spelled_out_where_unprintable) {
  g_assert_cmpstr(later(ra_text_printable("é\xff\n\u200e")), ==, "é\\xff\\x0a\\xe2\\x80\\x8e");
}

TEST(numbers_are_listed_as_ranges) {
  g_autoptr(GArray) numbers = g_array_new(FALSE, FALSE, sizeof(guint));
  g_assert_cmpstr(later(ra_text_numbers(numbers)), ==, "none");
  g_array_append_vals(numbers, (guint[]){0, 1, 2, 7, 9, 10}, 6);
  g_assert_cmpstr(later(ra_text_numbers(numbers)), ==, "0-2, 7, 9-10");
  for (guint number = 20; number <= 2000; number += 2)
    g_array_append_val(numbers, number);
  g_assert_true(g_str_has_suffix(later(ra_text_numbers(numbers)), "76 ... 2000"));
}

TEST(damage_is_one_warning) {
  RaDamage damage = {0};
  g_assert_null(ra_damage_describe(&damage));
  ra_damage_note(&damage, "first");
  ra_damage_note(&damage, "second");
  g_assert_cmpstr(later(ra_damage_describe(&damage)), ==, "first (the first of 2 problems)");
  ra_damage_clear(&damage);
}

TEST(files_beside_are_found_in_any_case) {
  const char *folder = scratch_folder();
  scratch_file(folder, "Mos0001.pvRZ", BYTES("1"));
  scratch_file(folder, "ÉTÉ.hg3", BYTES("22"));
  g_assert_cmpuint(size_beside(ra_files_in_folder(test_cache(), folder), "MOS0001.PVRZ", NULL), ==, 1);
  g_assert_cmpuint(size_beside(ra_files_in_folder(test_cache(), folder), "été.HG3", NULL), ==, 2);
}

TEST(a_file_over_the_limit_is_not_read) {
  const char *path = scratch_file(scratch_folder(), "large", BYTES(""));
  int fd = ra_open(path, RA_OPEN_WRITE);
  g_assert_cmpint(ra_write_at(fd, RA_MAX_INPUT, "x", 1), ==, 1);
  close(fd);
  g_autoptr(GError) error = NULL;
  g_assert_null(ra_file_read(path, &error));
  g_assert_error(error, RA_ERROR, RA_ERROR_LIMIT);
}

static gsize inflated_size(Opened *opened) {
  g_autoptr(GByteArray) file = BYTES("\0\0\0\0");
  put_data(file, g_bytes_get_data(opened->source->bytes, NULL), g_bytes_get_size(opened->source->bytes));
  RaReader sized = ra_reader(file->data, file->len);
  g_autoptr(GBytes) bytes = ra_inflate(opened->source, &sized, "the stream", &opened->error);
  return bytes ? g_bytes_get_size(bytes) : 0;
}

TEST(inflating_measures_a_large_stream) {
  Opened *opened = opening(zlib_bomb(20), NULL);
  g_assert_cmpuint(inflated_size(opened), ==, 20 * RA_MIB);
  clip_of(opened);
  opened = opening(zlib_bomb(20), NULL);
  opened->source->unpack_budget = 19 * RA_MIB;
  inflated_size(opened);
  assert_fails(opened, LIMIT, "unpacks to more");
}

TEST(inflating_keeps_what_comes_before_a_cut) {
  Opened *opened = opening(bytes_cut(zlib_bomb(2), 500), NULL);
  g_assert_cmpuint(inflated_size(opened), >, 400000);
  assert_warns(opened, "the stream is cut off at offset 504");
  opened = opening(BYTES("no zlib"), NULL);
  inflated_size(opened);
  assert_fails(opened, DAMAGED, "the stream is damaged");
}

TEST(a_large_spool_comes_back_whole) {
  g_autoptr(RaSpool) spool = ra_spool_new();
  g_autofree guint8 *chunk = g_malloc(RA_MIB);
  for (int i = 0; i < 20; i++)
    g_assert_true(ra_spool_append(spool, memset(chunk, i, RA_MIB), RA_MIB, NULL));
  g_assert_false(ra_spool_append(spool, chunk, RA_MAX_INPUT, NULL));
  g_assert_cmpuint(ra_spool_size(spool), ==, 20 * RA_MIB);
  g_autoptr(GBytes) bytes = ra_spool_finish(spool, NULL);
  const guint8 *data = g_bytes_get_data(bytes, NULL);
  for (gsize i = 0; i < 20; i++)
    g_assert_cmpuint(data[(i + 1) * RA_MIB - 1], ==, i);
}

TEST(a_folder_is_listed_again_only_when_it_has_changed) {
  g_autoptr(RaNames) first = ra_listing_of(test_cache(), "/usr");
  g_autoptr(RaNames) again = ra_listing_of(test_cache(), "/usr/../usr");
  g_assert_true(first == again);
  const char *folder = scratch_folder();
  g_assert_null(ra_listing_find(test_cache(), folder, "SUB/A"));
  scratch_file(later(g_build_path("/", folder, "Sub", NULL)), "a", BYTES(""));
  g_assert_true(g_str_has_suffix(later(ra_listing_find(test_cache(), folder, "SUB/A")), "/Sub/a"));
}

TEST(names_are_found_whole_and_by_prefix) {
  g_autoptr(RaNames) names = ra_names_new();
  for (const char *const *name = (const char *[]){"ab", "B", "AB", "abc", "a", NULL}; *name; name++)
    ra_names_add(names, *name);
  ra_names_sort(names);
  g_assert_cmpuint(ra_names_find(names, "ab")->index, ==, 0);
  g_assert_cmpuint(ra_names_find(names, "aB")->index, ==, 2);
  g_assert_null(ra_names_find(names, "abcd"));
  guint count;
  g_assert_cmpstr(ra_names_with_prefix(names, "Ab", &count)->name, ==, "AB");
  g_assert_cmpuint(count, ==, 3);
}
