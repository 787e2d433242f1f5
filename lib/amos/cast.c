#include "amos/cast.h"

#include "amos/container.h"
#include "core/text.h"

/* A hardware sprite has 15 colours from 17 on. With two planes, each pair of the eight real ones has its own three. */
#define HARDWARE_COLOURS 16
#define REAL_SPRITES 8
#define PAIR_PLANES 2
#define PAIR_COLOURS 4

/* Palettes are numbered by a bob's planes, and then by a hardware sprite's pair. */
#define FIRST_HARDWARE_PALETTE (RA_AMOS_MAX_PLANES + 1)
#define PALETTES (FIRST_HARDWARE_PALETTE + REAL_SPRITES / 2)

struct RaAmosCast {
  RaAmosSprites *sprites;
  RaPalette *palettes[PALETTES];
  GHashTable *pictures; /* by image and palette; a picture's `number` is its image, and its `offset` its palette */
};

RaAmosCast *ra_amos_cast_new(RaAmosSprites *sprites) {
  RaAmosCast *cast = g_new(RaAmosCast, 1);
  *cast = (RaAmosCast){sprites, .pictures = g_hash_table_new(NULL, NULL)};
  return cast;
}

void ra_amos_cast_free(RaAmosCast *cast) {
  ra_amos_sprites_free(cast->sprites);
  g_hash_table_unref(cast->pictures);
  g_free(cast);
}

RaAmosSprites *ra_amos_sprites_named(const char *path, gboolean or_icons, RaSource *source, GError **error) {
  g_autoptr(GBytes) bytes = ra_source_read_named(source, path, error);
  if (!bytes)
    return NULL;
  g_autoptr(GError) problem = NULL;
  g_autoptr(RaAmosBanks) banks = ra_amos_find_banks(bytes, &source->damage, &problem);
  RaReader bank = !banks ? (RaReader){0} : banks->sprites.data || !or_icons ? banks->sprites : banks->icons;
  RaAmosSprites *sprites = bank.data ? ra_amos_sprites_new(bytes, bank, &source->damage, &problem) : NULL;
  if (sprites)
    return sprites;
  g_autofree char *shown = ra_text_printable(path);
  if (problem)
    return ra_fail_null(error, MISSING, "the sprites in %s: %s", shown, problem->message);
  g_autofree char *held = ra_amos_describe_banks(banks);
  return ra_fail_null(error, MISSING, "the sprites in %s: the file holds no sprite bank; %s", shown, held);
}

static guint palette_number(RaAmosRole role, const RaAmosImage *image) {
  if (role.hardware < 0)
    return MIN(image->planes, RA_AMOS_MAX_PLANES);
  return FIRST_HARDWARE_PALETTE +
         (role.hardware < REAL_SPRITES && image->planes <= PAIR_PLANES ? role.hardware / 2 : 0);
}

static const RaPalette *palette_for(RaAmosCast *cast, RaClip *clip, guint number) {
  if (cast->palettes[number])
    return cast->palettes[number];
  RaPalette *palette = cast->palettes[number] = ra_clip_add_palette(clip);
  const RaAmosColours *colours = &cast->sprites->colours;
  if (number < FIRST_HARDWARE_PALETTE)
    ra_amos_make_palette(colours, number, palette);
  for (guint i = 0; number >= FIRST_HARDWARE_PALETTE && i < G_N_ELEMENTS(palette->colours); i++) {
    guint shifted = (i + (number - FIRST_HARDWARE_PALETTE) * PAIR_COLOURS) % HARDWARE_COLOURS;
    palette->colours[i] = i % HARDWARE_COLOURS ? colours->colours[HARDWARE_COLOURS + shifted] : 0;
  }
  palette->colours[0] = 0;
  return palette;
}

RaSprite ra_amos_cast_place(RaAmosCast *cast, RaClip *clip, RaAmosRole role, guint16 number, gint x, gint y) {
  const RaAmosImage *image = ra_amos_image(cast->sprites, number);
  if (!image)
    return ra_sprite(NULL, 0, 0);
  guint index = (guint)(image - (const RaAmosImage *)cast->sprites->images->data),
        palette = palette_number(role, image);
  gpointer key = GUINT_TO_POINTER(index * PALETTES + palette);
  RaPicture *picture = g_hash_table_lookup(cast->pictures, key);
  if (!picture) {
    picture = ra_clip_add_picture(clip, image->width * role.across, image->height * role.down,
                                  palette_for(cast, clip, palette));
    picture->number = index + 1;
    picture->offset = palette;
    g_hash_table_insert(cast->pictures, key, picture);
  }
  RaSprite sprite = ra_sprite(picture, 0, 0);
  RaRect box = ra_amos_image_place(image, number, x, y, &sprite.mirror);
  sprite.x = box.left * role.across;
  sprite.y = box.top * role.down;
  return sprite;
}

gboolean ra_amos_cast_load(const RaAmosCast *cast, RaPicture *picture, RaSource *source, GError **error) {
  const RaAmosImage *image = ra_amos_image(cast->sprites, (guint16)picture->number);
  if (!ra_amos_image_load(cast->sprites, image, picture, error))
    return FALSE;
  if (picture->offset < FIRST_HARDWARE_PALETTE)
    ra_amos_note_greys(&cast->sprites->colours, image->planes, picture, source);
  return TRUE;
}
