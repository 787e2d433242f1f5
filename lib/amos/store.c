#include "amos/store.h"

#include "core/text.h"

#define WORK_PER_LOOK_UP 5000
#define MAX_NAME 255

struct RaAmosStore {
  RaSource *source;
  GHashTable *files; /* RaAmosBanks by the name in the Load; NULL for one that is of no use */
  RaAmosBanks *own;
  char *missing;

  RaAmalBank amal;
  RaAmosSprites *sprites;
  gboolean sprites_are_named;
  RaDamage sprites_damage;
  GHashTable *pictures; /* RaAmosPictureBank by number */
  const RaAmosPictureBank *first_picture;
};

static void use_sprites(RaAmosStore *self, const RaAmosBanks *banks) {
  RaDamage damage = {0};
  RaAmosSprites *sprites = ra_amos_sprites_new(banks->bytes, banks->sprites, &damage, NULL);
  if (!sprites)
    return;
  self->source->work_budget -= sprites->images->len;
  g_clear_pointer(&self->sprites, ra_amos_sprites_free);
  ra_damage_clear(&self->sprites_damage);
  self->sprites = sprites;
  self->sprites_damage = damage;
}

static void use_banks(RaAmosStore *self, const RaAmosBanks *banks, const gint32 *number) {
  if (banks->sprites.data && !self->sprites_are_named)
    use_sprites(self, banks);
  RaAmalBank amal = {0};
  RaDamage unheeded = {0};
  if (banks->amal.data && ra_amal_bank_read(&amal, &banks->amal, &unheeded, NULL)) {
    ra_amal_bank_clear(&self->amal);
    self->amal = amal;
  }
  ra_damage_clear(&unheeded);
  for (guint i = 0; i < banks->pictures->len; i++) {
    RaAmosPictureBank *picture = &g_array_index(banks->pictures, RaAmosPictureBank, i);
    g_hash_table_insert(self->pictures, GUINT_TO_POINTER(number ? (guint32)*number : picture->number), picture);
    self->first_picture = self->first_picture ? self->first_picture : picture;
  }
  self->source->work_budget -= (gint64)g_bytes_get_size(banks->bytes) / 16;
}

static RaAmosBanks *find_banks(GBytes *bytes) {
  RaDamage unheeded = {0};
  RaAmosBanks *banks = ra_amos_find_banks(bytes, &unheeded, NULL);
  ra_damage_clear(&unheeded);
  return banks;
}

static void free_banks(gpointer banks) {
  if (banks)
    ra_amos_banks_free(banks);
}

RaAmosStore *ra_amos_store_new(RaSource *source, RaAmosSprites *named) {
  RaAmosStore *self = g_new(RaAmosStore, 1);
  *self = (RaAmosStore){source,
                        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, free_banks),
                        find_banks(source->bytes),
                        .sprites = named,
                        .sprites_are_named = named != NULL,
                        .pictures = g_hash_table_new(NULL, NULL)};
  if (self->own)
    use_banks(self, self->own, NULL);
  return self;
}

void ra_amos_store_free(RaAmosStore *self) {
  g_hash_table_unref(self->files);
  g_hash_table_unref(self->pictures);
  free_banks(self->own);
  g_free(self->missing);
  ra_amal_bank_clear(&self->amal);
  g_clear_pointer(&self->sprites, ra_amos_sprites_free);
  ra_damage_clear(&self->sprites_damage);
  g_free(self);
}

static gboolean stays_inside(const char *name) {
  g_auto(GStrv) parts = g_strsplit(name, "/", -1);
  for (char **part = parts; *part; part++)
    if (!**part || g_str_equal(*part, ".") || g_str_equal(*part, ".."))
      return FALSE;
  for (const char *c = name; *c; c++)
    if (*c == '\\' || (guchar)*c < ' ')
      return FALSE;
  return *name != '\0';
}

static GBytes *read_from(RaAmosStore *self, const char *start, const char *relative) {
  if (!stays_inside(relative) || !ra_source_work(self->source, WORK_PER_LOOK_UP, NULL))
    return NULL;
  g_autofree char *path = g_strconcat(start, relative, NULL);
  return ra_source_read_beside(self->source, path, NULL);
}

/* A program has seldom stayed where it was written, so each try drops another folder. A disk that has been copied to
 * a folder has its root somewhere above the program. */
static GBytes *find_file(RaAmosStore *self, const char *name) {
  const char *colon = strrchr(name, ':'), *whole = colon ? colon + 1 : name;
  GBytes *bytes = NULL;
  for (const char *rest = whole; rest && !bytes; rest = strchr(rest, '/') ? strchr(rest, '/') + 1 : NULL) {
    bytes = read_from(self, "", rest);
    if (!bytes && colon)
      bytes = read_from(self, "/", rest);
  }
  if (!bytes && colon)
    bytes = read_from(self, "../", whole);
  if (!bytes && colon)
    bytes = read_from(self, "../../", whole);
  if (!bytes && !self->missing)
    self->missing = ra_text_printable(name);
  return bytes;
}

static gboolean starts_with(GBytes *bytes, const char *signature) {
  RaReader reader = ra_reader_of(bytes);
  return ra_reader_sees(&reader, signature, strlen(signature));
}

void ra_amos_store_load(RaAmosStore *self, GBytes *stored, const gint32 *number) {
  gsize length;
  const char *text = g_bytes_get_data(stored, &length);
  if (length == 0 || length > MAX_NAME || memchr(text, 0, length))
    return;
  g_autofree char *name = ra_text_decode(text, length, "ISO-8859-1");
  if (!g_hash_table_contains(self->files, name)) {
    g_autoptr(GBytes) bytes = find_file(self, name);
    gboolean usable = bytes && (starts_with(bytes, "AmSp") || starts_with(bytes, "AmBk") || starts_with(bytes, "AmBs"));
    g_hash_table_insert(self->files, g_strdup(name), usable ? find_banks(bytes) : NULL);
  }
  const RaAmosBanks *banks = g_hash_table_lookup(self->files, name);
  if (banks)
    use_banks(self, banks, starts_with(banks->bytes, "AmBk") ? number : NULL);
}

const char *ra_amos_store_missing(const RaAmosStore *self) {
  return self->missing;
}

const RaAmalBank *ra_amos_store_amal(const RaAmosStore *self) {
  return &self->amal;
}

const RaAmosSprites *ra_amos_store_sprites(const RaAmosStore *self) {
  return self->sprites;
}

RaAmosSprites *ra_amos_store_take_sprites(RaAmosStore *self) {
  if (self->sprites_damage.first)
    ra_source_warn(self->source, "%s", self->sprites_damage.first);
  return g_steal_pointer(&self->sprites);
}

gboolean ra_amos_store_picture(RaAmosStore *self, const gint32 *number, RaPacPic *pic) {
  const RaAmosPictureBank *bank =
      number ? g_hash_table_lookup(self->pictures, GUINT_TO_POINTER((guint32)*number)) : self->first_picture;
  return bank && ra_pacpic_read(pic, bank->body, self->source, NULL);
}
