#include "cs2/cards.h"

#include <string.h>

#define DOT 4
#define GLYPH_COLUMNS 3
#define GLYPH_ROWS 5
#define ADVANCE ((GLYPH_COLUMNS + 1) * DOT)
#define CARD_WIDTH (12 * ADVANCE) /* the longest id has eleven characters */
#define CARD_HEIGHT 96
#define BORDER 2

enum { CLEAR, INK, FIRST_BACK };

/* An octal digit is a row. */
static const guint16 font[RA_CARD_GLYPHS] = {075557, 026227, 071747, 071717, 055711, 074717,
                                             074757, 071111, 075757, 075717, 000700};
static const guint32 back_colours[RA_CARD_COLOURS] = {0xFF28508C, 0xFF8C3C3C, 0xFF2D6E46,
                                                      0xFF6E468C, 0xFF8C6428, 0xFF286E78};

static RaPicture *add_blank(RaClip *clip, guint width, guint height, const RaPalette *palette) {
  RaPicture *picture = ra_clip_add_picture(clip, width, height, palette);
  picture->pixels = g_malloc0((gsize)width * height);
  picture->state = RA_PICTURE_READY;
  return picture;
}

static void fill(RaPicture *picture, RaRect rect, int index) {
  for (gint64 y = rect.top; y < rect.bottom; y++)
    memset(picture->pixels + y * picture->width + rect.left, index, (gsize)ra_rect_width(rect));
}

void ra_cards_init(RaCards *cards, RaClip *clip) {
  RaPalette *palette = ra_clip_add_palette(clip);
  palette->colours[INK] = ra_rgba(255, 255, 255, 255);
  for (int i = 0; i < RA_CARD_COLOURS; i++) {
    palette->colours[FIRST_BACK + i] = ra_from_argb(back_colours[i]);
    cards->backs[i] = add_blank(clip, CARD_WIDTH, CARD_HEIGHT, palette);
    fill(cards->backs[i], ra_rect(0, 0, (gint64)CARD_WIDTH, CARD_HEIGHT), INK);
    fill(cards->backs[i], (RaRect){BORDER, BORDER, CARD_WIDTH - BORDER, CARD_HEIGHT - BORDER}, FIRST_BACK + i);
  }
  for (int i = 0; i < RA_CARD_GLYPHS; i++) {
    cards->glyphs[i] = add_blank(clip, GLYPH_COLUMNS * DOT, GLYPH_ROWS * DOT, palette);
    for (gint64 dot = 0, dots = (gint64)GLYPH_COLUMNS * GLYPH_ROWS; dot < dots; dot++)
      if (font[i] >> (dots - 1 - dot) & 1)
        fill(cards->glyphs[i], ra_rect(dot % GLYPH_COLUMNS * DOT, dot / GLYPH_COLUMNS * DOT, DOT, DOT), INK);
  }
}

static void place(GArray *scene, RaPicture *picture, const RaObject *object, gint x, gint y) {
  RaSprite sprite = ra_sprite(picture, (gint64)object->x + x, (gint64)object->y + y);
  sprite.opacity = object->blend;
  ra_scene_add(scene, sprite);
}

void ra_cards_place(const RaCards *cards, const RaObject *object, GArray *scene) {
  char text[12];
  gint length = g_snprintf(text, sizeof text, "%d", object->image);
  gint left = (CARD_WIDTH - length * ADVANCE + DOT) / 2, top = (CARD_HEIGHT - GLYPH_ROWS * DOT) / 2;
  place(scene, cards->backs[(guint32)object->image % RA_CARD_COLOURS], object, 0, 0);
  for (gint i = 0; i < length; i++)
    place(scene, cards->glyphs[text[i] == '-' ? 10 : text[i] - '0'], object, left + i * ADVANCE, top);
}
