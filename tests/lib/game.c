/* Infinity Engine games: keys, the three kinds of BIF, DLCs and override folders. */
#include "core/system.h"
#include "looking.h"

static GByteArray *two_files(void) {
  return write_bif((GByteArray *[]){BYTES("the first file"), BYTES("the second"), NULL});
}

/* A game with A.BAM and B.PVRZ in one archive. `bif` may be NULL. Returns the key's path. */
static const char *game_with(const char *listed, const char *stored, GByteArray *bif) {
  const char *root = path_in(scratch_folder(), "game");
  if (bif)
    scratch_file(root, stored, bif);
  const Resource resources[] = {{"A", TYPE_BAM, 0, 0}, {"B", TYPE_PVRZ, 0, 1}, {"C", TYPE_ITM, 0, 1},
                                {"", TYPE_BAM, 0, 1},  {"D", TYPE_BAM, 1, 0},  {0}};
  return scratch_file(root, "CHITIN.KEY", write_key((const char *[]){listed, NULL}, resources, FALSE));
}

static const char *text_of(GByteArray *bif) {
  return archive_text(game_with("x.bif", "x.bif", bif));
}

static const char *root_of(const char *key) {
  return later(g_path_get_dirname(key));
}

#define BOTH "A.BAM=the first file B.PVRZ=the second"

TEST(every_packing_gives_the_same_files) {
  g_assert_cmpstr(text_of(two_files()), ==, BOTH);
  g_assert_cmpstr(text_of(bif_in_stream(two_files())), ==, BOTH);
  for (guint block_size = 1; block_size < 90; block_size += 4)
    g_assert_cmpstr(text_of(bif_in_blocks(two_files(), block_size)), ==, BOTH);
}

TEST(an_archive_is_found_in_any_case_on_any_disc_and_as_cbf) {
  const char *const cases[][2] = {{"data\\X.bif", "DATA/x.BIF"},     {"\\data\\x.bif", "data/Data/x.bif"},
                                  {":data:x.bif", "CD2/Data/x.cbf"}, {"x.bif", "data/cd6/x.bif"},
                                  {"data/x", "lang/en_US/data/x"},   {"./x.bif", "cache/x.bif"}};
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
    g_assert_cmpstr(archive_text(game_with(cases[i][0], cases[i][1], two_files())), ==, BOTH);
}

TEST(folders_that_differ_only_in_case_are_all_read) {
  if (RA_NAMES_IGNORE_CASE) {
    g_test_skip("there are no such folders here");
    return;
  }
  const char *key = game_with("data\\x.bif", "Data/x.bif", two_files());
  scratch_file(root_of(key), "data/other.bif", BYTES(""));
  scratch_file(root_of(key), "override/e.bam", BYTES("lower"));
  scratch_file(root_of(key), "Override/e.bam", BYTES("upper"));
  scratch_file(root_of(key), "Override/f.bam", BYTES("upper"));
  g_assert_cmpstr(archive_text(key), ==, BOTH " e.bam=lower f.bam=upper");
}

static const char *text_with_aliases(const char *stored, const char *ini_name, const char *ini) {
  const char *key = game_with("data\\x.bif", stored, two_files());
  scratch_file(root_of(key), ini_name, bytes_new(ini, strlen(ini)));
  return archive_text(key);
}

TEST(an_alias_leads_to_a_folder_of_the_game_wherever_that_was_installed) {
  const char *const cases[][3] = {
      {"Disc2/data/x.bif", "baldur.ini", "[Alias]\r\nHD0:=C:\\Game\\\r\nCD2:=D:\\CD2\\;C:\\Game\\Disc2\\\r\n"},
      {"discs/two/data/x.cbf", "Icewind.INI", "[a]\n[alias]\nCD2: = C:\\Old name\\Discs\\Two\n[b]"},
      {"Données/data/x.bif", "torment.ini",
       "[Alias]\nCD1:=.\\Donn\xe9"
       "es"}};
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
    g_assert_cmpstr(text_with_aliases(cases[i][0], cases[i][1], cases[i][2]), ==, BOTH);
  assert_contains(text_with_aliases("Disc2/data/x.bif", "baldur.ini", "[Other]\nCD2:=Disc2"), "is missing");
}

TEST(an_alias_does_not_leave_the_game) {
  assert_contains(text_with_aliases("../out/data/x.bif", "baldur.ini", "[Alias]\nCD2:=..\\out"), "is missing");
  const char *outside = scratch_folder();
  scratch_file(outside, "data/x.bif", two_files());
  assert_contains(text_with_aliases("y.bif", "baldur.ini", later(g_strconcat("[Alias]\nCD2:=", outside, NULL))),
                  "is missing");
}

TEST(a_missing_archive_costs_only_its_own_members_until_it_comes) {
  const char *root = scratch_folder();
  scratch_file(root, "here.bif", two_files());
  const char *key = scratch_file(root, "chitin.key",
                                 write_key((const char *[]){"gone.bif", "here.bif", NULL},
                                           (Resource[]){{"A", TYPE_BAM, 0, 0}, {"\xb5#", TYPE_BMP, 1, 1}, {0}}, TRUE));
  g_assert_cmpstr(archive_text(key), ==,
                  "A.BAM!its archive gone.bif is missing: copy it from the game's discs µ#.BMP=the second");
  scratch_file(root, "gone.bif", two_files());
  assert_contains(archive_text(key), "A.BAM=the first file");
}

TEST(a_path_in_a_key_does_not_leave_the_game) {
  const char *const paths[] = {"..\\x.bif", "a\\..\\..\\x.bif", "data/../../x.bif", ":..:x.bif"};
  for (gsize i = 0; i < G_N_ELEMENTS(paths); i++) {
    const char *key = game_with(paths[i], "../x.bif", two_files());
    scratch_file(root_of(key), "a/data", BYTES(""));
    assert_contains(archive_text(key), "A.BAM!its archive (a path outside the game) is missing");
  }
  const char *outside = scratch_file(scratch_folder(), "x.bif", two_files());
  assert_contains(archive_text(game_with(outside, NULL, NULL)), "A.BAM!its archive");
}

TEST(names_are_safe_and_those_that_differ_only_in_case_are_both_kept) {
  const char *root = scratch_folder();
  scratch_file(root, "x.bif", write_bif((GByteArray *[]){BYTES("1"), BYTES("2"), NULL}));
  const Resource resources[] = {{"ab", TYPE_BAM, 0, 0},       {"AB", TYPE_BAM, 0, 1},    {"/etc/x", TYPE_BAM, 0, 0},
                                {"a\\..\\b", TYPE_BAM, 0, 0}, {"../\n", TYPE_BAM, 0, 0}, {0}};
  g_assert_cmpstr(archive_text(scratch_file(root, "k", write_key((const char *[]){"x.bif", NULL}, resources, FALSE))),
                  ==, "..__.BAM=1 _etc_x.BAM=1 a_.._b.BAM=1 ab.BAM=1 AB~2.BAM=2");
}

static GByteArray *dlc(const char *text) {
  const Resource resources[] = {{"A", TYPE_BAM, 0, 0}, {"B", TYPE_PVRZ, 0, 1}, {0}};
  GByteArray *bif = write_bif((GByteArray *[]){bytes_new(text, strlen(text)), BYTES("dlc"), NULL});
  return write_zip((Entry[]){{"mod.key", write_key((const char *[]){"data\\x.bif", NULL}, resources, FALSE)},
                             {"Data/X.bif", bif_in_blocks(bif, 16)},
                             {"override/E.bam", BYTES("zipped")},
                             {"override/deep/F.bam", BYTES("no")},
                             {0}});
}

TEST(dlcs_and_overrides_replace_the_keys_resources) {
  const char *key = game_with("data/x.bif", "data/x.bif", two_files()), *root = root_of(key);
  scratch_file(root, "dlc/a.zip", dlc("early"));
  scratch_file(root, "dlc/b.zip", dlc("late"));
  scratch_file(root, "dlc/c.disabled", dlc("merged"));
  scratch_file(root, "saves.zip", write_zip((Entry[]){{"override/G.bam", BYTES("no")}, {0}}));
  scratch_file(root, "manual.zip", BYTES("not a zip"));
  g_assert_cmpstr(archive_text(key), ==, "A.BAM=late B.PVRZ=dlc E.bam=zipped");
  scratch_file(root, "Override/b.pvrz", BYTES("loose"));
  scratch_file(root, "Override/e.bam", BYTES("loose"));
  scratch_file(root, "Override/h.bam", BYTES("loose"));
  scratch_file(root, "Override/i.itm", BYTES("loose"));
  scratch_file(root, "lang/en_US/override/H.bam", BYTES("english"));
  scratch_file(root, "lang/de_DE/override/A.bam", BYTES("german"));
  g_assert_cmpstr(archive_text(key), ==, "A.BAM=late b.pvrz=loose E.bam=zipped H.bam=english");
  g_assert_null(archive_warning(key));
}

TEST(a_damaged_dlc_is_a_warning) {
  GByteArray *packed_key = dlc("x");
  set_le16(packed_key,
           (gsize)((guint8 *)find_bytes(packed_key->data, packed_key->len, "PK\1\2", 4) - packed_key->data) + 10, 8);
  GByteArray *zips[] = {bytes_cut(dlc("x"), 200), packed_key, write_zip((Entry[]){{"mod.key", BYTES("junk")}, {0}})};
  const char *const reasons[] = {"no directory", "packed", "no signature"};
  for (gsize i = 0; i < G_N_ELEMENTS(zips); i++) {
    const char *key = game_with("x.bif", "x.bif", two_files());
    scratch_file(root_of(key), "dlc/a.zip", zips[i]);
    assert_contains(archive_text(key), BOTH);
    assert_contains(archive_warning(key), reasons[i]);
  }
}

static guint8 *find_text(const GByteArray *file, const char *text) {
  return find_bytes(file->data, file->len, text, strlen(text));
}

static const char *text_with_dlc(GByteArray *zip) {
  const char *key = game_with("x.bif", "x.bif", two_files());
  scratch_file(root_of(key), "dlc/a.zip", zip);
  return archive_text(key);
}

TEST(a_dlcs_archive_that_is_packed_is_not_called_missing) {
  enum { NAME_TO_METHOD = 36 };
  GByteArray *zip = dlc("x");
  guint8 *directory = find_text(zip, "PK\1\2");
  ((guint8 *)find_bytes(directory, (gsize)(zip->data + zip->len - directory), "Data/X", 6))[-NAME_TO_METHOD] = 8;
  assert_contains(text_with_dlc(zip), "A.BAM!in data/x.bif: it is packed in its zip file");
}

TEST(a_dlcs_checksums_are_compared) {
  const Resource resources[] = {{"A", TYPE_BAM, 0, 0}, {0}};
  GByteArray *zip = write_zip((Entry[]){{"mod.key", write_key((const char *[]){"y.bif", NULL}, resources, FALSE)},
                                        {"y.bif", write_bif((GByteArray *[]){BYTES("inner"), NULL})},
                                        {"override/E.bam", BYTES("zipped")},
                                        {0}});
  *find_text(zip, "inner") = *find_text(zip, "zipped") = '?';
  const char *text = text_with_dlc(zip);
  assert_contains(text, "A.BAM!in y.bif: its checksum in its zip file is wrong");
  assert_contains(text, "E.bam!its checksum");
}

TEST(a_dlc_may_be_zip64) {
  const Resource resources[] = {{"A", TYPE_BAM, 0, 0}, {0}};
  const Entry entries[] = {{"y.bif", write_bif((GByteArray *[]){BYTES("inner"), NULL})},
                           {"mod.key", write_key((const char *[]){"y.bif", NULL}, resources, FALSE)},
                           {0}};
  g_assert_cmpstr(text_with_dlc(write_zip64(entries)), ==, "A.BAM=inner B.PVRZ=the second");
}

TEST(pages_come_from_the_game_for_members_overrides_and_mods) {
  const char *key = game_with("x.bif", "x.bif", two_files()), *mod = scratch_folder();
  const char *loose = scratch_file(root_of(key), "override/m.bam", BYTES(""));
  const char *mods = scratch_file(mod, "own.pvrz", BYTES("the mod's"));
  g_assert_cmpstr(text_beside(path_in(root_of(key), "chitin.key/a.bam"), NULL, "b.pvrz"), ==, "the second");
  g_assert_cmpstr(text_beside(loose, NULL, "b.pvrz"), ==, "the second");
  g_assert_cmpstr(text_beside(mods, key, "b.pvrz"), ==, "the second");
  g_assert_cmpstr(text_beside(mods, key, "own.pvrz"), ==, "the mod's");
  assert_contains(text_beside(mods, key, "none.pvrz"), "CHITIN.KEY (the directory");
  assert_contains(text_beside(mods, NULL, "b.pvrz"), "!b.pvrz is missing");
  g_assert_cmpstr(text_beside(NULL, root_of(key), "chitin.key/b.pvrz"), ==, "the second");
}

TEST(a_directory_adds_to_the_inputs_folder_and_a_plain_one_comes_first) {
  const char *plain = scratch_folder(), *mod = scratch_folder();
  const char *input = scratch_file(mod, "both", BYTES("the input's"));
  scratch_file(mod, "own", BYTES("the input's"));
  scratch_file(plain, "both", BYTES("the directory's"));
  g_assert_cmpstr(text_beside(input, plain, "both"), ==, "the directory's");
  g_assert_cmpstr(text_beside(input, plain, "own"), ==, "the input's");
  assert_contains(text_beside(input, plain, "neither"), plain);
  assert_contains(text_beside(input, path_in(plain, "mistyped"), "own"), "!own is missing from");
}

TEST(a_games_folder_as_directory_gives_its_resources_after_the_mods) {
  const char *game = root_of(game_with("x.bif", "x.bif", two_files()));
  const char *input = scratch_file(scratch_folder(), "a.bam", BYTES("the mod's"));
  g_assert_cmpstr(text_beside(input, game, "A.BAM"), ==, "the mod's");
  g_assert_cmpstr(text_beside(input, game, "B.PVRZ"), ==, "the second");
}

TEST(a_member_that_is_not_there_gets_near_names) {
  const char *key = game_with("x.bif", "x.bif", two_files());
  const char *const cases[][2] = {{"a.bma", "has no a.bma; did you mean A.BAM?"}, {"dragons.bam", "lists what it has"}};
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(GError) error = NULL;
    g_assert_null(ra_archive_read_path(test_cache(), path_in(key, cases[i][0]), &error));
    assert_contains(error->message, cases[i][1]);
  }
}

TEST(neverwinters_and_broken_keys_are_refused) {
  const char *root = scratch_folder();
  GByteArray *neverwinter = BYTES("KEY V1  \0\0\0\0\1\0\0\0\x40\0\0\0\x40\0\0\0");
  put_fill(neverwinter, 0, 40 + 22);
  assert_contains(archive_error(scratch_file(root, "nwn", neverwinter), RA_ERROR_UNSUPPORTED), "Neverwinter Nights");
  for (guint size = 8; size < 52; size += 10) {
    GByteArray *key = write_key((const char *[]){"x", NULL}, (Resource[]){{"A", TYPE_BAM, 0, 0}, {0}}, FALSE);
    assert_contains(archive_error(scratch_file(root, "cut", bytes_cut(key, size)), RA_ERROR_DAMAGED), "cut off");
  }
}

static GByteArray *changed(GByteArray *file, gsize offset, guint32 value) {
  set_le32(file, offset, value);
  return file;
}

TEST(bad_entries_are_refused) {
  enum { SECOND = BIF_ENTRIES_OFFSET };
  assert_contains(text_of(changed(two_files(), SECOND + 4, 53)), "A.BAM!in x.bif: it overlaps another entry");
  assert_contains(text_of(changed(two_files(), SECOND + 8, G_MAXUINT32)), "file B.PVRZ!in x.bif: it lies past the end");
  assert_contains(text_of(changed(two_files(), SECOND, 9)), "there is no file 1");
  assert_contains(text_of(changed(two_files(), 8, 1 << 20)), "more than a key can number");
  assert_contains(text_of(changed(two_files(), 0, 0)), "not a BIF archive");

  const char *root = scratch_folder();
  Resource aliases[18] = {0};
  for (int i = 0; i < 17; i++)
    aliases[i] = (Resource){later(g_strdup_printf("%02d", i)), TYPE_BAM, i % 2, 1};
  scratch_file(root, "x.bif", two_files());
  assert_contains(
      archive_text(scratch_file(root, "k", write_key((const char *[]){"x.bif", "X.BIF", NULL}, aliases, FALSE))),
      "15.BAM=the second 16.BAM!it overlaps too many");
}

TEST(damaged_packing_never_gives_wrong_bytes) {
  deflate_level = 0;
  GByteArray *blocks = bif_in_blocks(two_files(), 66), *stream = bif_in_stream(two_files());
  assert_contains(text_of(changed(blocks, blocks->len - 8, 0)), "file B.PVRZ!in x.bif: the block at offset");
  assert_contains(text_of(changed(stream, stream->len - 8, 0)), "A.BAM!in x.bif: its stream is damaged");
  stream = bif_in_stream(two_files());
  assert_contains(text_of(bytes_cut(stream, stream->len - 8)), "file B.PVRZ!in x.bif: it lies past the end");
  assert_contains(text_of(changed(bif_in_blocks(two_files(), 66), 8, 10)), "cut off");
  deflate_level = -1;
}

TEST(bombs_are_refused) {
  for (int honest = 0; honest < 2; honest++) {
    GByteArray *bomb = changed(bytes_cut(bif_in_stream(two_files()), 26), 18, honest ? 1000 << 20 : 1000);
    put_part(bomb, zlib_bomb(1000));
    assert_contains(text_of(bomb), honest ? "the limit of 100 times its size" : "more than it says");
  }
  assert_contains(text_of(changed(bif_in_blocks(two_files(), 66), 12, 1 << 30)), "is too large");
}

TEST(records_are_found_by_name_but_not_listed) {
  const char *key = game_with("x.bif", "x.bif", two_files());
  scratch_file(root_of(key), "override/e.cre", BYTES("loose"));
  g_assert_cmpstr(archive_text(key), ==, BOTH);
  g_assert_cmpstr(text_beside(path_in(key, "A.BAM"), NULL, "c.itm"), ==, "the second");
  g_assert_cmpstr(text_beside(NULL, key, "E.CRE"), ==, "loose");
  assert_contains(text_beside(NULL, key, "F.CRE"), "F.CRE is missing");
}

TEST(an_animation_without_an_ini_has_one_that_holds_only_its_number) {
  const char *key = game_with("x.bif", "x.bif", two_files());
  scratch_file(root_of(key), "override/1201.ini", BYTES("real"));
  g_assert_cmpstr(text_beside(NULL, key, "1201.INI"), ==, "real");
  assert_contains(text_beside(NULL, key, "7f0a.ini"), "animation_type=7F0A\n[first_edition]");
  assert_contains(text_beside(NULL, key, "120.INI"), "is missing");
  assert_contains(text_beside(NULL, key, "1200.CRE"), "is missing");
}
