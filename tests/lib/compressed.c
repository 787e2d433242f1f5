/* ZIP, LhA, 7z, tar and gzip, and archives in archives. */
#include <glib/gstdio.h>

#include "core/system.h"
#include "looking.h"

#define ENTRIES(...) ((Entry[]){__VA_ARGS__, {0}})
#define ZIP(...) write_packed("zip", NULL, ENTRIES(__VA_ARGS__))

static const char *saved_as(const char *name, GByteArray *file) {
  return scratch_file(scratch_folder(), name, file);
}

static const char *text_of(GByteArray *file) {
  return archive_text(saved_as("a", file));
}

/* What is read at that path, or "!" and the error. */
static const char *read_at(const char *path, const char *inner) {
  g_autoptr(GError) error = NULL;
  g_autoptr(GBytes) bytes = ra_archive_read_path(test_cache(), path_in(path, inner), &error);
  return later(bytes ? g_strndup(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes))
                     : g_strconcat("!", error->message, NULL));
}

static GByteArray *zeros(gsize size) {
  GByteArray *bytes = g_byte_array_new();
  put_fill(bytes, 0, size);
  return bytes;
}

static GByteArray *after(GByteArray *start, GByteArray *rest) {
  put_part(start, rest);
  return start;
}

#define TWO_FILES ENTRIES({"Dir/b", BYTES("2")}, {"./dir/a", BYTES("1")})

TEST(every_kind_gives_the_same_files) {
  GByteArray *files[] = {write_packed("zip", NULL, TWO_FILES),
                         write_packed("7zip", NULL, TWO_FILES),
                         write_packed("pax", NULL, TWO_FILES),
                         write_gzip(write_packed("pax", NULL, TWO_FILES)),
                         write_packed("v7tar", NULL, TWO_FILES),
                         write_gzip(write_packed("v7tar", NULL, TWO_FILES)),
                         after(BYTES("PK\7\10"), write_packed("zip", NULL, TWO_FILES)),
                         write_gzip(write_gzip(write_packed("zip", NULL, TWO_FILES))),
                         write_lha("-lh0-", ENTRIES({"Dir\\b", BYTES("2")}, {"dir\\a", BYTES("1")}))};
  for (gsize i = 0; i < G_N_ELEMENTS(files); i++)
    g_assert_cmpstr(text_of(files[i]), ==, "Dir/a=1 Dir/b=2");
}

TEST(no_name_and_no_link_leads_anywhere) {
  const char *path = saved_as(
      "a", write_packed("pax", NULL,
                        ENTRIES({"../up", BYTES("1")}, {"/etc/root", BYTES("2")}, {"link", NULL},
                                {"link/in", BYTES("3")}, {"x", BYTES("4")}, {"X", BYTES("5")}, {"x/y", BYTES("6")})));
  g_assert_cmpstr(archive_text(path), ==, "__/up=1 etc/root=2 link/in=3 x=4 X~2=5 x~3/y=6");
  assert_contains(archive_warning(path), "link is left out, as it is a link");
}

/* The text of a ZIP whose names, which are between spaces, are in that character set. Each file holds "1". */
static const char *with_names_in(const char *charset, const char *names) {
  g_auto(GStrv) each = g_strsplit(later(g_convert(names, -1, charset, "UTF-8", NULL, NULL, NULL)), " ", -1);
  Entry entries[8] = {0};
  for (guint i = 0; each[i]; i++)
    entries[i] = (Entry){each[i], BYTES("1")};
  return text_of(write_zip(entries));
}

TEST(short_japanese_names_are_known) {
  const char *const names[] = {"テスト.bam", "背景", "ソード.bam", "表情", "ソラ.hg3", "森.hg3", "bg01夜.hg3", "立ち"};
  for (gsize i = 0; i < G_N_ELEMENTS(names); i++)
    g_assert_cmpstr(with_names_in("CP932", names[i]), ==, later(g_strconcat(names[i], "=1", NULL)));
}

TEST(all_the_names_of_an_archive_are_read_in_the_same_way) {
  g_assert_cmpstr(with_names_in("CP932", "a夜/b a夜/背景"), ==, "a夜/b=1 a夜/背景=1");
}

TEST(western_names_that_would_be_valid_in_japanese_stay_western) {
  const char *const names[] = {"größe", "Höhle.bam", "für", "öl.bam", "château", "Téléphone", "Ärger", "Bäume/Köln"};
  for (gsize i = 0; i < G_N_ELEMENTS(names); i++)
    g_assert_cmpstr(with_names_in("CP437", names[i]), ==, later(g_strconcat(names[i], "=1", NULL)));
  g_assert_cmpstr(text_of(write_lha("-lh0-", ENTRIES({"gr\xf6\xdfz", BYTES("1")}))), ==, "größz=1");
}

static GByteArray *from_an_amiga(guint level) {
  return write_amiga_lha(level, ENTRIES({"Game/a", BYTES("1")}, {"Game/Saves/", BYTES("")}, {"Game/In/b", BYTES("2")}));
}

TEST(the_amigas_lha_is_read_at_every_level_and_an_empty_folder_is_no_file) {
  for (guint level = 0; level <= 3; level++) {
    const char *path = saved_as("a", from_an_amiga(level));
    g_assert_cmpstr(archive_text(path), ==, "Game/a=1 Game/In/b=2");
    g_assert_null(archive_warning(path));
  }
}

TEST(an_lha_header_that_is_damaged_or_cut_off_is_noticed) {
  for (guint level = 0; level <= 3; level++) {
    GByteArray *damaged = from_an_amiga(level);
    damaged->data[11] ^= 1;
    assert_contains(archive_error(saved_as("a", damaged), RA_ERROR_DAMAGED), "the header at offset 0 is damaged");
    archive_error(saved_as("a", bytes_cut(from_an_amiga(level), 27)), RA_ERROR_DAMAGED);
    GByteArray *cut = from_an_amiga(level);
    assert_contains(text_of(bytes_cut(cut, cut->len - 2)), "Game/a=1 Game/In/b!it is cut off");
  }
}

TEST(the_usual_method_of_lha_is_unpacked_even_without_an_end_mark) {
  g_assert_cmpstr(text_of(write_lh5("a", BYTES("packed"))), ==, "a=packed");
}

TEST(an_older_method_of_lha_is_unpacked_and_its_checksum_compared) {
  g_assert_cmpstr(text_of(write_larc("a", BYTES("more than eight"))), ==, "a=more than eight");
  GByteArray *damaged = write_larc("a", BYTES("more than eight"));
  damaged->data[damaged->len - 1] ^= 1;
  assert_contains(text_of(damaged), "a!it cannot be unpacked: its checksum is wrong");
}

TEST(a_gzip_of_one_file_is_that_file) {
  g_assert_cmpstr(read_at(saved_as("a.txt.gz", write_gzip(BYTES("plain"))), ""), ==, "plain");
  g_assert_cmpstr(read_at(saved_as("a.adz", write_gzip(write_adf(ENTRIES({"b", BYTES("on a disk")}), FALSE))), "B"), ==,
                  "on a disk");
  g_assert_cmpstr(read_at(saved_as("a", ZIP({"b.gz", write_gzip(BYTES("inner"))})), "b.gz"), ==, "inner");
}

TEST(archives_lie_in_one_another_three_deep) {
  GByteArray *lha = write_lha("-lh0-", ENTRIES({"c", BYTES("third")}, {"d.zip", ZIP({"e", BYTES("fourth")})}));
  const char *path = saved_as(
      "a.zip", ZIP({"in/disk.adz", write_gzip(write_adf(ENTRIES({"b.lha", lha}, {"f", BYTES("second")}), FALSE))},
                   {"g", BYTES("first")}));
  g_assert_cmpstr(read_at(path, "IN/disk.adz/b.lha/c"), ==, "third");
  assert_contains(read_at(path, "in/disk.adz/b.lha/d.zip/e"), "nested more than 3 deep");
  assert_contains(read_at(path, "in/disk.adz"), "it is an archive");
  assert_contains(read_at(path, "g/h"), "not an archive");
  g_assert_cmpstr(text_beside(path_in(path, "in/disk.adz/other"), NULL, "F"), ==, "second");
}

TEST(a_novels_archives_find_one_another_in_a_zip_but_a_game_is_refused) {
  const char *path =
      saved_as("a.zip", ZIP({"a.int", write_kif(ENTRIES({"a.anm", BYTES("script")}), 64, FALSE)},
                            {"b.int", write_kif(ENTRIES({"a.hg3", BYTES("images")}), 64, FALSE)},
                            {"chitin.key", write_key((const char *[]){NULL}, (Resource[]){{0}}, FALSE)}));
  g_assert_cmpstr(text_beside(path_in(path, "a.int/a.anm"), NULL, "a.hg3"), ==, "images");
  assert_contains(read_at(path, "chitin.key/A.BAM"), "unpack the game first");
}

TEST(what_cannot_be_unpacked_is_named_and_costs_only_itself) {
  assert_contains(text_of(write_packed("zip", "zip:encryption=traditional", TWO_FILES)), "Dir/a!it is encrypted");
  GByteArray *mixed = bytes_cut(write_lha("-lh3-", ENTRIES({"a", BYTES("1")})), 26);
  put_part(mixed, write_lha("-lh0-", ENTRIES({"b", BYTES("2")})));
  const char *text = text_of(mixed);
  assert_contains(text, "a!it is packed by the method -lh3-, which is not supported");
  assert_contains(text, " b=2");
  GByteArray *zip = write_zip(ENTRIES({"a", BYTES("1")}, {"b", BYTES("1")}, {"c", BYTES("1")}, {"d", BYTES("1")},
                                      {"e", BYTES("wrong")}, {"f", BYTES("right")}));
  *(char *)find_bytes(zip->data, zip->len, "wrong", 5) = 'W';
  text = text_of(zip);
  assert_contains(text, "e!it cannot be unpacked: ZIP bad CRC");
  assert_contains(text, " f=right");
}

TEST(a_download_that_is_cut_off_gives_what_has_come) {
  GByteArray *zip = ZIP({"a", BYTES("whole")}, {"b", sample_slime()});
  const char *path = saved_as("a", bytes_cut(zip, zip->len / 2));
  assert_contains(archive_text(path), "a=whole b!");
  assert_contains(archive_error(saved_as("a", bytes_cut(write_packed("7zip", NULL, TWO_FILES), 50)), RA_ERROR_DAMAGED),
                  "cannot be unpacked");
}

/* It does not compress, so that a gzip of it is longer than what is read to identify that. */
static GByteArray *noise(gsize size) {
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  GByteArray *bytes = g_byte_array_new();
  while (bytes->len < size)
    put_le32(bytes, g_rand_int(random));
  return bytes;
}

static GByteArray *with_wrong_bit(GByteArray *file, gsize offset) {
  file->data[offset] ^= 1;
  return file;
}

static GByteArray *long_tar(void) {
  return write_packed("pax", NULL, ENTRIES({"a", BYTES("whole")}, {"b", noise(90000)}, {"c", BYTES("last")}));
}

TEST(a_gzips_checksum_is_compared) {
  const char *wanted = "wrong checksum, so none of it can be trusted";
  assert_contains(read_at(saved_as("a.gz", with_wrong_bit(write_gzip(noise(9000)), 5000)), ""), wanted);
  assert_contains(read_at(saved_as("a.tgz", with_wrong_bit(write_gzip(long_tar()), 50000)), "a"), wanted);
  GByteArray *twice = write_gzip(write_gzip(noise(90000)));
  assert_contains(read_at(saved_as("a.gz", with_wrong_bit(twice, twice->len - 6)), ""), wanted);
  GByteArray *disk = write_gzip(write_adf(ENTRIES({"b", BYTES("on a disk")}), FALSE));
  assert_contains(read_at(saved_as("a.adz", with_wrong_bit(disk, disk->len - 6)), "b"), wanted);
}

TEST(a_gzip_may_be_padded_but_one_that_is_cut_off_says_so) {
  GByteArray *padded = write_gzip(BYTES("plain"));
  put_fill(padded, 0x1A, 99);
  g_assert_cmpstr(read_at(saved_as("a.gz", padded), ""), ==, "plain");
  assert_contains(read_at(saved_as("a.gz", bytes_cut(write_gzip(noise(9000)), 8000)), ""), "is cut off");
  const char *path = saved_as("a.tgz", bytes_cut(write_gzip(long_tar()), 50000));
  g_assert_cmpstr(read_at(path, "a"), ==, "whole");
  assert_contains(read_at(path, "b"), "is cut off");
}

TEST(gzip_within_gzip_has_a_limit) {
  GByteArray *file = BYTES("plain");
  for (int i = 0; i < 26; i++)
    file = write_gzip(file);
  assert_contains(archive_error(saved_as("a.gz", file), RA_ERROR_LIMIT), "more than 25 times");
}

/* A gzip may be several, one after another. */
static GByteArray *with_zeros(GByteArray *start, guint mebibytes) {
  GByteArray *all = write_gzip(start);
  g_autoptr(GByteArray) piece = write_gzip(zeros(RA_MIB));
  for (guint i = 0; i < mebibytes; i++)
    put_data(all, piece->data, piece->len);
  return all;
}

TEST(what_unpacks_to_too_much_is_refused) {
  assert_contains(archive_error(saved_as("a.adz", with_zeros(BYTES("DOS\0"), 257)), RA_ERROR_LIMIT),
                  "limit of 256 MiB");
  GByteArray *lies =
      write_zip(ENTRIES({"a", BYTES("1")}, {"b", BYTES("2")}, {"c", BYTES("3")}, {"d", BYTES("4")}, {"e", BYTES("5")}));
  const guint32 sizes[] = {300 * RA_MIB, 250 * RA_MIB, 250 * RA_MIB, 250 * RA_MIB};
  for (gsize i = 0; i < G_N_ELEMENTS(sizes); i++)
    set_le32(lies, 36 * i + 22, sizes[i]);
  const char *text = text_of(lies);
  assert_contains(text, "a!it unpacks to more than the limit of 256 MiB");
  assert_contains(text, "d!with it, the archive unpacks to more than the limit of 512 MiB and 100 times its size e=5");
}

static guint open_files(void) {
  guint count = 0;
  for (int fd = 0; fd < 1024; fd++)
    count += ra_status_of_descriptor(fd, &(RaStatus){0});
  return count;
}

TEST(only_the_latest_archives_keep_a_temporary_file) {
  const char *paths[300];
  guint before = open_files();
  for (gsize i = 0; i < G_N_ELEMENTS(paths); i++)
    paths[i] = saved_as("a", ZIP({"b.zip", ZIP({"c", BYTES("kept")})}));
  g_autoptr(RaArchive) first = ra_archive_open(test_cache(), path_in(paths[0], "b.zip"), NULL);
  for (gsize i = 0; i < G_N_ELEMENTS(paths); i++)
    g_assert_cmpstr(read_at(paths[i], "b.zip/c"), ==, "kept");
  g_assert_cmpuint(open_files(), <=, before + MAX(8, 3 * g_get_num_processors()));
  g_autoptr(GBytes) again = ra_archive_read(first, ra_archive_find(first, "c"), NULL);
  g_assert_cmpstr(later(g_strndup(g_bytes_get_data(again, NULL), g_bytes_get_size(again))), ==, "kept");
}

static const char *read_after_replacing(GByteArray *before, GByteArray *now) {
  const char *folder = scratch_folder();
  g_autoptr(RaArchive) archive = ra_archive_open(test_cache(), scratch_file(folder, "in", before), NULL);
  scratch_file(folder, "in", now);
  g_autoptr(GError) error = NULL;
  g_assert_null(ra_archive_read(archive, ra_archive_find(archive, "a"), &error));
  return later(g_strdup(error->message));
}

TEST(an_archive_that_is_replaced_gives_no_other_members_bytes) {
  assert_contains(
      read_after_replacing(ZIP({"a", BYTES("1")}, {"b", BYTES("2")}), ZIP({"b", BYTES("2")}, {"a", BYTES("1")})),
      "has changed");
  assert_contains(read_after_replacing(write_kif(ENTRIES({"a", BYTES("1")}), 64, FALSE),
                                       write_kif(ENTRIES({"b", BYTES("2")}, {"a", BYTES("1")}), 64, FALSE)),
                  "has changed");
}

TEST(inner_archives_do_not_push_out_the_temporary_file_of_one_around_them) {
  guint count = 10 + 3 * g_get_num_processors();
  g_autofree Entry *inner = g_new0(Entry, count + 1);
  for (guint i = 0; i < count; i++)
    inner[i] = (Entry){later(g_strdup_printf("%u.zip", i)), ZIP({"c", BYTES("inner")})};
  const char *path = saved_as("a", ZIP({"b.zip", write_packed("zip", NULL, inner)}, {"d", BYTES("kept")}));
  g_autoptr(RaCache) cache = ra_cache_new(RA_CACHE_FROZEN);
  g_autoptr(RaArchive) outer = ra_archive_open(cache, path, NULL);
  g_autoptr(RaArchive) middle = ra_archive_enter(cache, outer, ra_archive_find(outer, "b.zip"), NULL);
  g_bytes_unref(ra_archive_read(outer, ra_archive_find(outer, "d"), NULL));
  for (guint i = 0; i < count; i++) {
    g_autoptr(RaArchive) archive = ra_archive_enter(cache, middle, ra_archive_find(middle, inner[i].name), NULL);
    g_bytes_unref(ra_archive_read(archive, ra_archive_find(archive, "c"), NULL));
  }
  g_assert_cmpint(g_remove(path), ==, 0); /* so that it cannot be unpacked a second time */
  g_autoptr(GBytes) again = ra_archive_read(outer, ra_archive_find(outer, "d"), NULL);
  g_assert_nonnull(again);
}
