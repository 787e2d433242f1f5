/* Writes the fuzzers' starting inputs, a folder a target: the samples, and a tiny file of every variant. */
#include "fuzz.h"
#include "samples.h"

static const char *root;

static void add(const char *target, guint options, GByteArray *file, GByteArray *beside) {
  static guint count;
  GByteArray *seed = g_byte_array_new();
  put_u8(seed, options);
  put_part(seed, file);
  if (beside) {
    put_text(seed, FUZZ_SEPARATOR);
    put_part(seed, beside);
  }
  g_autofree char *folder = g_build_filename(root, target, NULL);
  g_autofree char *name = g_strdup_printf("seed-%u", count++);
  bytes_save(seed, folder, name);
}

static GPtrArray *some_images(GRand *random, guint count, gint width, gint height) {
  GPtrArray *images = images_new();
  while (images->len < count)
    g_ptr_array_add(images, image_random(random, width, height, 16));
  return images;
}

static void add_bams(GRand *random, const Colours *colours) {
  add("bam", 0, sample_slime(), NULL);
  add("bam", 0x18, sample_fighter(), sample_gradients());
  add("bam", 0x1A, sample_fighter(), sample_sword());
  add("bam", 0x38, write_bam(some_images(random, 4, 2, 2), colours, "0 0 1 1", 0),
      write_bmp(colours->colours, 12, 8, 8));
  add("bam", 0x18, write_bam(some_images(random, 8, 4, 2), colours, "0 1 2 3 4 5 6 7", 0), NULL);
  add("bam", 0, sample_orb(), sample_orb_page());
  add("bam", 0x80, write_bam(some_images(random, 3, 6, 4), colours, "0 1 1||2 9", 0), NULL);
  add("bam", 0x48, write_bam(some_images(random, 2, 5, 3), colours, "|", -1), NULL);
  const BamBlock blocks[] = {{0, 1, 1, 6, 6, 0, 0}, {1, 0, 0, 3, 3, 4, 4}};
  for (guint format = 7; format <= 11; format += 4)
    add("bam", 0x10, write_bam_v2(7, 7, 1, blocks, 2),
        write_pvrz(format, 8, 8, pack_bc3(image_random(random, 8, 8, 16), colours)));
}

/* Each entry's name is an extension. */
static GByteArray *by_type(const Entry *files) {
  GByteArray *all = g_byte_array_new();
  for (; files->name; files++) {
    put_text(all, FUZZ_BY_TYPE);
    put_data(all, files->name, strlen(files->name));
    put_part(all, files->bytes);
  }
  return all;
}

static void add_creatures(GRand *random, const Colours *colours) {
  static const char *const kinds[] = {"character", "character_old", "monster_multi", "monster_ankheg",
                                      "monster_layered"};
  static const char *const versions[] = {"V1.0", "V9.0", "V2.2"};
  const Item item = {"4A", 1, 0, .is_melee = TRUE, .icon = "A", .worn = {{7, 200, 0x11}}};
  for (guint i = 0; i < 2 * G_N_ELEMENTS(kinds); i++) {
    const Creature creature = {i % 3 ? 0x6112 : 0x1203, .slots = {"A", "A", "A", [SLOT_WEAPON] = "A"},
                               .version = versions[i % 3]};
    GByteArray *ini = write_animation_ini(0x2000, kinds[i / 2],
                                          i < 4 ? "resref=AB\nfalse_color=1\nheight_code=W\nequip_helmet=1"
                                                : "resref=A\nnew_palette=A");
    add("creature", i * 2, i % 2 ? write_cre(&creature) : bytes_new(ini->data, ini->len),
        by_type((Entry[]){{"BAM", write_bam(some_images(random, 2, 3, 2), colours, "0 1|1|0|0|1|0|0|1|0|0", 0)},
                          {"ITM", write_itm(&item)},
                          {i == 9 ? "XXX" : "INI", ini},
                          {"BMP", write_bmp(colours->colours, 12, 4, 8)},
                          {"2DA", BYTES("2DA\n0\nA\n0 200\n1 2")},
                          {0}}));
  }
  for (guint i = 0; i < 2; i++)
    add("names", i * 2, i ? write_cre(&(Creature){0}) : BYTES("[general]"),
        by_type((Entry[]){{"TLK", write_tlk((const char *[]){"Fr\xe8re", "Ö’ x", NULL})},
                          {"ITM", write_itm(&item)},
                          {"SPL", write_spl(0, "A", "A", "A", 0x1201)},
                          {"IDS", BYTES("2\n0x1200 A_B // c\n7 D")},
                          {"VVC", write_vvc("A")},
                          {"PRO", write_pro("A", "A")},
                          {0}}));
}

static void add_films(GRand *random, const Colours *colours) {
  add("spidyani", 0, bytes_cut(sample_sunset(), 20000), NULL);
  const guint variants[] = {0, SPIDY_RLE2, SPIDY_LZSS, SPIDY_RLE2 | SPIDY_LZSS};
  for (guint i = 0; i < 5; i++) {
    gboolean lengthy = i == 4; /* enough frames for saved states */
    g_autoptr(GPtrArray) frames = lengthy ? some_images(random, 130, 2, 2) : some_images(random, 4, 40, 12);
    GByteArray *film = spidy_begin(variants[i % 4], frames->len, lengthy ? 2 : 40, lengthy ? 2 : 12, 1);
    spidy_put_palette(film, colours, i % 2 * 2);
    for (guint frame = 0; frame < frames->len; frame++) {
      if (frame % (lengthy ? 60 : 2) == 1)
        spidy_put_sound(film, (guint8[SPIDY_SOUND_SIZE]){1, 2, 3});
      spidy_put_frame(film, frames->pdata[frame], frame % 20 ? frames->pdata[frame - 1] : NULL, 7);
    }
    add("spidyani", 0xD1, film, NULL);
  }
}

static GByteArray *small_bank(const char *const *programs) {
  return write_amal_bank((AmalMovement[]){{"One", 2, "\3\x82\x7f", "\x81\4\4"}, {0}}, 2, programs);
}

static void add_amos(GRand *random, const Colours *colours) {
  static const char *const scripts[] = {
      "AUtotest(Q: Let RA=RA+1; If RA>9 Direct B; If On eXit; Jump Q) Move 20,-$1F,8; Wait; B: PLay 1; AU(); End",
      "Anim 2,(1,2)($C002,Z(3)+1); For R0=1 To 4; For RB=0 To 1; Let X=XS(0,R0*7/2!Y); Next RB; Pause; Next R0",
      "L: Let Y=BC(1,2,3)|SC(0,0,0)&C(1)-V(0)<>XM=K1<J0>YH(0,A); Let X=X+900; Jump L", NULL};
  for (guint i = 0; scripts[i]; i++) {
    add("amal", 32 * i, small_bank(NULL), bytes_new(scripts[i], strlen(scripts[i])));
    add("amal", 0, write_sprite_bank("AmIc", some_images(random, 2, 16, 2), 2, colours),
        bytes_new(scripts[i], strlen(scripts[i])));
  }
  add("amos", 0, sample_butterflies(), NULL);
  add("amos", 32, sample_paths(), NULL);
  add("amos", 12,
      write_amos_program(write_bank_set(write_amos_bank("Music", BYTES("tune")), small_bank(scripts), NULL)), NULL);
  add("amos", 16, g_byte_array_remove_range(small_bank(scripts), 0, AMOS_BANK_HEADER_SIZE),
      write_sprite_bank("AmSp", some_images(random, 2, 16, 3), 6, colours));
  add("amos", 0, g_byte_array_remove_range(write_amal_bank(NULL, 0, scripts), 0, 8), NULL);
  add("amos", 0x80, write_sprite_bank("AmSp", some_images(random, 3, 32, 3), 3, colours), NULL);
}

static void add_amos_programs(GRand *random, const Colours *colours) {
  const guint modes[] = {0, 0x800, 0x8000, 0x8004};
  for (guint i = 0; i < G_N_ELEMENTS(modes); i++)
    add("pacpic", 0,
        write_pacpic(image_random(random, 16, 4, 16), 8 - 2 * (gint)i, colours,
                     i == 0   ? 256
                     : i == 3 ? 0
                              : 32,
                     modes[i]),
        NULL);
  for (int i = 0; i < 2; i++)
    add(i ? "amos" : "pacpic", 0,
        write_compiled((GByteArray *[]){write_pacpic(image_new(8, 2, 0, 0), 1, colours, 32, 0),
                                        write_sprite_bank("AmIc", some_images(random, 1, 16, 2), 7, colours), NULL}),
        NULL);
  add("amos", 0,
      write_compiled(
          (GByteArray *[]){write_squashed(write_sprite_bank("AmSp", some_images(random, 2, 16, 4), 2, colours)), NULL}),
      NULL);
  add("amos", 0,
      write_old_compiled((GByteArray *[]){
          write_old_images(write_sprite_bank("AmSp", some_images(random, 2, 16, 2), 2, colours)), NULL}),
      NULL);
  add("scene", 0, sample_meadow(), sample_butterflies());
  add("scene", 0,
      write_amos_basic(
          "Sealed0\nScreenOpen 0 , 32 , 100 , 4 , Hires + Laced : Palette 1 , , Colour() ( 2 ) : LoadAs \"a:b/c\" , 4\n"
          "For i = 8 To 0 Step - 4 : a ( i ) = Rnd ( 9 ) / 2 : Sprite i , XHard ( a ( i ) ) , 52 , Hrev ( 1 )\n"
          "If 1.5 Then Anim i , \"(1,2)(2,\" + Chr$ ( 50 ) + \")L\" Else Amal i , 0\nNext : Unpack 4 To 0 Rem",
          write_bank_set(write_sprite_bank("AmSp", some_images(random, 2, 16, 2), 2, colours),
                         small_bank((const char *[]){"PLay 1", NULL}), NULL)),
      write_pacpic(image_new(16, 100, 0, 0), 6, colours, 32, 0x8800));
}

static void add_cs2(GRand *random, const Colours *colours) {
  const char *script =
      "max 1; set 0 1 4; blend 99; pos @0 -3; @0 2 5; disp @0; add 2 1; ifg @2 5 0; wait 2; loop 0 3; sub 1 1; if @1 1";
  add("anm", 32, sample_cat_script(), sample_cat_images());
  add("anm", 0, write_anm(script), NULL);
  add("anm", 0x80, write_anm(script), write_png(image_random(random, 5, 4, 16), colours));
  add("anm", 32, write_anm(script), write_hg3(some_images(random, 3, 3, 2), NULL, colours, HG3_32));
  add("hg3", 0, sample_cat_images(), NULL);
  add("hg3", 0, write_hg2(some_images(random, 1, 5, 4), colours, 0x10, 24, 0), NULL);
  add("hg3", 0, write_hg2(some_images(random, 2, 5, 4), colours, 0x25, 32, 5), NULL);
  add("anm", 0, write_anm(script), BYTES("eyes\tinput\r\n"));
  for (Hg3Coding coding = HG3_32; coding <= HG3_WEBP; coding++)
    add("hg3", coding << 6, write_hg3(some_images(random, 2, 5, 4), NULL, colours, coding), NULL);
}

static void add_amber(GRand *random) {
  add("amber", 0, sample_monsters(), NULL);
  GByteArray *entries[] = {
      amber_monster(some_images(random, 2, 16, 2)),     amber_tiles(some_images(random, 2, 16, 16)),
      amber_portrait(image_random(random, 32, 34, 16)), amber_block(3, 4, some_images(random, 8, 3, 1)),
      amber_sky(some_images(random, 2, 20, 2)),         amber_pixels(image_new(176, 112, 0, 0))};
  for (gsize i = 0; i < G_N_ELEMENTS(entries); i++)
    add("amber", 0, write_amber_table("AMBR", TRUE, entries[i], BYTES(""), NULL),
        write_amber_table("AMBR", TRUE, amber_long_palette(1), NULL));
  add("amber", 0, write_amber_table("AMPC", FALSE, amber_pixels(image_new(80, 80, 0, 0)), amber_short_palette(1), NULL),
      NULL);
  for (guint i = 0; i < 4; i++)
    add("amber", 0,
        write_amber_table(i % 2 ? "AMNC" : "AMNP", i < 2, amber_monster(some_images(random, 1, 16, 2)), NULL), NULL);
  add("amber", 0, write_jh(write_lob(amber_monster(some_images(random, 1, 16, 2))), 7), NULL);
  add("amber", 0, write_jh(write_amber_table("AMBR", TRUE, BYTES("text"), NULL), 7), NULL);
}

/* The one file beside has a record as its first entry, and after it 51 palettes. */
static void add_ambermoon(GRand *random) {
  enum { PICTURES = 1, MONSTERS, PEOPLE = 4, VEHICLES = 6, TILES, OBJECTS, KINDS = 10 };
  for (guint kind = 0; kind < KINDS; kind++) {
    GByteArray *frames = ambermoon_frames(some_images(random, 3, 16, 32), 5, 0),
               *monster = ambermoon_monster("\x99", 1, 16, 2, "0 1 2<|1", 1, 2);
    g_byte_array_prepend(frames, (const guint8 *)(kind == PEOPLE ? "\2\0" : "\0\1\0\2\0\3\0\4"),
                         kind == PEOPLE     ? 2
                         : kind == VEHICLES ? 8
                                            : 0);
    g_autoptr(GByteArray) record = kind == MONSTERS   ? frames
                                   : kind == PICTURES ? g_byte_array_ref(monster)
                                   : kind >= OBJECTS  ? ambermoon_place(1, TRUE)
                                                      : BYTES("\0\1\0\0\0\1\0\1\3\0");
    GByteArray *beside = ambermoon_palettes(NULL);
    set_be32(beside, 6, 64 + record->len);
    g_autoptr(GByteArray) rest = bytes_new(beside->data + 214, beside->len - 214);
    put_data(bytes_cut(beside, 214), record->data, record->len);
    put_data(beside, rest->data, rest->len);
    add("amber", kind << 3,
        write_amber_table("AMBR", TRUE, kind == MONSTERS ? g_byte_array_ref(monster) : frames, NULL), beside);
    g_byte_array_unref(monster);
  }
}

static GByteArray *small_key(gboolean demo) {
  return write_key((const char *[]){"x.bif", "data\\..", NULL},
                   (Resource[]){{"A", TYPE_BAM, 0, 0}, {"a", TYPE_BAM, 0, 1}, {"\xb5", TYPE_BMP, 1, 0}, {0}}, demo);
}

static GByteArray *small_bif(void) {
  return write_bif((GByteArray *[]){BYTES("the first"), BYTES("second"), NULL});
}

static void add_archives(void) {
  add("key", 0, small_key(TRUE), small_bif());
  add("key", 0, small_key(FALSE), bif_in_blocks(small_bif(), 30));
  add("key", 0, small_key(FALSE), bif_in_stream(small_bif()));
  add("key", 0, small_key(FALSE), write_zip64((Entry[]){{"mod.key", small_key(FALSE)}, {"x.bif", small_bif()}, {0}}));
  add("key", 0, small_key(FALSE), BYTES("[Alias]\r\nHD0:=C:\\Game\\\r\nCD1:=.;..\\x\r\n"));
  add("key", 0, small_key(FALSE),
      write_zip((Entry[]){{"mod.key", small_key(FALSE)}, {"x.cbf", small_bif()}, {"override/b.bam", BYTES("b")}, {0}}));
  for (guint i = 0; i < 4; i++)
    add("kif", 0,
        write_kif((Entry[]){{"a.hg3", BYTES("HG-3 and more")}, {"\x96\xda.anm", BYTES("ANM\0")}, {0}}, i % 2 ? 32 : 64,
                  i > 1),
        NULL);
  for (guint fast = 0; fast < 2; fast++) {
    GByteArray *disk = write_adf((Entry[]){{"a", BYTES("1")}, {"A", NULL}, {"b", sample_cat_script()}, {0}}, fast);
    add("adf", fast, bytes_cut(g_byte_array_remove_range(disk, 0, ADF_ROOT * ADF_BLOCK), (gsize)8 * ADF_BLOCK), NULL);
  }
}

static void add_compressed(void) {
  static const char *const formats[][2] = {
      {"zip", "compression=store"}, {"zip"}, {"7zip", "compression=copy"}, {"7zip"}, {"ustar"}, {"ustar"}};
  for (gsize i = 0; i < G_N_ELEMENTS(formats); i++) {
    GByteArray *lha = write_lha("-lh0-", (Entry[]){{"a\\b", BYTES("text")}, {0}});
    GByteArray *file =
        write_packed(formats[i][0], formats[i][1], (Entry[]){{"a/b.lha", lha}, {"../A", BYTES("1")}, {"c", NULL}, {0}});
    add("compressed", 0, i % 5 ? file : write_gzip(file), NULL);
  }
  for (guint level = 1; level <= 3; level++)
    add("compressed", 0, write_amiga_lha(level, (Entry[]){{"a/\x83\x5C\x83\x89", BYTES("text")}, {0}}), NULL);
  add("compressed", 0, write_larc("a", BYTES("text")), NULL);
  add("compressed", 0, write_lha("-lh5-", (Entry[]){{"a.gz", write_gzip(BYTES("text"))}, {0}}), NULL);
}

int main(int argc, char **argv) {
  if (argc != 2) {
    g_printerr("usage: make-seeds FOLDER\n");
    return 2;
  }
  root = argv[1];
  deflate_level = 0;
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  Colours colours = colours_plain();
  add_bams(random, &colours);
  add_creatures(random, &colours);
  add_films(random, &colours);
  add_amos(random, &colours);
  add_amos_programs(random, &colours);
  add_cs2(random, &colours);
  add_amber(random);
  add_ambermoon(random);
  add_archives();
  add_compressed();
  return 0;
}
