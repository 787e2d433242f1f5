/* Nothing marks a key frame, but a frame that keeps no pixel is one: decoding can start there with only a cursor and
 * a palette. Where there is none, the pixels are saved too. When the saved states outgrow their budget, the distance
 * between them doubles. */
#include "spidyani/screen.h"

#include "spidyani/codings.h"

#define SAVED_BUDGET (40 * RA_MIB)
#define FIRST_SAVE_DISTANCE 96

typedef struct {
  RaSpidyCursor cursor; /* between two frames */
  guint8 palette[RA_SPIDY_PALETTE_SIZE];
  guint8 *pixels; /* NULL if the next frame does not need them */
} Saved;

struct RaSpidyScreen {
  RaSpidyHeader header;
  RaPicture picture;
  RaPalette colours;
  guint revision;

  guint8 palette[RA_SPIDY_PALETTE_SIZE];
  Saved frame_start;
  gsize painted;      /* how many of this frame's pixels its strips have set */
  gboolean mid_frame; /* blocks have been applied since `frame_start` */

  guint8 *strip;
  guint8 commands[RA_SPIDY_RING_SIZE + G_MAXUINT16 + RA_SPIDY_LZSS_SLACK];

  gboolean seekable;
  GArray *saved;
  gsize saved_bytes;
  guint64 save_distance;
};

static gsize pixel_count(const RaSpidyScreen *self) {
  return (gsize)self->header.width * self->header.height;
}

static Saved *saved_at(const RaSpidyScreen *self, guint index) {
  return &g_array_index(self->saved, Saved, index);
}

RaSpidyScreen *ra_spidy_screen_new(const RaSpidyHeader *header, const RaSpidyCursor *start, gboolean seekable,
                                   GError **error) {
  RaSpidyScreen *self = g_new0(RaSpidyScreen, 1);
  self->header = *header;
  self->picture = (RaPicture){header->width, header->height, &self->colours, .state = RA_PICTURE_READY};
  self->picture.pixels = g_try_malloc0(pixel_count(self) + RA_SPIDY_SLACK);
  self->strip = g_try_malloc(pixel_count(self) + RA_SPIDY_SLACK);
  self->frame_start.cursor = *start;
  self->seekable = seekable;
  self->saved = g_array_new(FALSE, FALSE, sizeof(Saved));
  self->save_distance = FIRST_SAVE_DISTANCE;
  g_array_append_val(self->saved, self->frame_start);
  if (self->picture.pixels && self->strip)
    return self;
  ra_spidy_screen_free(self);
  return ra_fail_null(error, LIMIT, "out of memory");
}

void ra_spidy_screen_free(RaSpidyScreen *self) {
  for (guint i = 0; i < self->saved->len; i++)
    g_free(saved_at(self, i)->pixels);
  g_array_unref(self->saved);
  g_free(self->picture.pixels);
  g_free(self->strip);
  g_free(self);
}

static gsize cost_of(const RaSpidyScreen *self, gboolean with_pixels) {
  return sizeof(Saved) + (with_pixels ? pixel_count(self) : 0);
}

static void drop_every_other(RaSpidyScreen *self) {
  guint kept = 0;
  for (guint i = 0; i < self->saved->len; i++) {
    Saved *saved = saved_at(self, i);
    if (i % 2 == 0) {
      *saved_at(self, kept++) = *saved;
    } else {
      self->saved_bytes -= cost_of(self, saved->pixels != NULL);
      g_free(saved->pixels);
    }
  }
  g_array_set_size(self->saved, kept);
  self->save_distance *= 2;
}

static void offer_state(RaSpidyScreen *self, gboolean with_pixels) {
  guint64 distance = with_pixels ? self->save_distance : self->save_distance / 8;
  gsize cost = cost_of(self, with_pixels);
  if (!self->seekable || cost > SAVED_BUDGET / 2 ||
      self->frame_start.cursor.frames < saved_at(self, self->saved->len - 1)->cursor.frames + distance)
    return;
  while (self->saved_bytes + cost > SAVED_BUDGET)
    drop_every_other(self);
  Saved saved = self->frame_start;
  saved.pixels = with_pixels ? g_memdup2(self->picture.pixels, pixel_count(self)) : NULL;
  g_array_append_val(self->saved, saved);
  self->saved_bytes += cost;
}

static void start_frame(RaSpidyScreen *self, const RaSpidyCursor *cursor) {
  RaPalette colours;
  guint factor = cursor->wide_palette ? 1 : 4;
  for (gsize i = 0; i < 256; i++) {
    const guint8 *rgb = self->palette + 3 * i;
    colours.colours[i] = ra_rgba(rgb[0] * factor & 255, rgb[1] * factor & 255, rgb[2] * factor & 255, 255);
  }
  self->revision += memcmp(&colours, &self->colours, sizeof colours) != 0;
  self->colours = colours;
  self->frame_start.cursor = *cursor;
  memcpy(self->frame_start.palette, self->palette, sizeof self->palette);
  self->painted = 0;
  self->mid_frame = FALSE;
}

static void apply_strip(RaSpidyScreen *self, const RaSpidyBlock *block, RaDamage *damage) {
  const guint8 *commands = block->body;
  gsize size = block->size;
  if (block->unpacked_size) {
    guint8 *unpacked = self->commands + RA_SPIDY_RING_SIZE;
    size = ra_spidy_unpack_lzss(block->body, block->size, unpacked, block->unpacked_size);
    size = MIN(size, block->unpacked_size);
    commands = unpacked;
  }
  guint8 *rows = self->picture.pixels + (gsize)block->row * self->header.width;
  gsize count = (gsize)block->height * self->header.width;
  RaSpidyRuns runs = ra_spidy_unpack_runs(commands, size, self->header.rle2, rows, self->strip, count);
  if (!runs.exact)
    ra_damage_note(damage, "the commands of the strip at offset %" G_GUINT64_FORMAT " do not match its size",
                   block->offset);
  if (runs.kept < count) {
    memcpy(rows, self->strip, count);
    self->revision++;
  }
  /* Strips come from the top, so all pixels are new only if each strip starts where the new ones end. */
  if (runs.kept == 0 && self->painted == (gsize)block->row * self->header.width)
    self->painted += count;
}

void ra_spidy_screen_apply(RaSpidyScreen *self, const RaSpidyBlock *block, const RaSpidyCursor *after,
                           RaDamage *damage) {
  self->mid_frame = TRUE;
  if (block->kind == RA_SPIDY_BLOCK_PALETTE)
    memcpy(self->palette, block->body, sizeof self->palette);
  if (block->kind == RA_SPIDY_BLOCK_STRIP)
    apply_strip(self, block, damage);
  if (!block->ends_frame)
    return;
  if (self->painted == pixel_count(self))
    offer_state(self, FALSE);
  start_frame(self, after);
  offer_state(self, TRUE);
}

guint64 ra_spidy_screen_frames(const RaSpidyScreen *self) {
  return self->frame_start.cursor.frames;
}

RaSprite ra_spidy_screen_sprite(RaSpidyScreen *self) {
  RaSprite sprite = ra_sprite(&self->picture, 0, 0);
  sprite.revision = self->revision;
  return sprite;
}

RaSpidyCursor ra_spidy_screen_rewind(RaSpidyScreen *self, guint64 frame) {
  const Saved *nearest = saved_at(self, self->saved->len - 1);
  while (nearest->cursor.frames > frame)
    nearest--;
  guint64 here = ra_spidy_screen_frames(self);
  if (self->mid_frame || here > frame || here < nearest->cursor.frames) {
    if (nearest->pixels)
      memcpy(self->picture.pixels, nearest->pixels, pixel_count(self));
    else
      memset(self->picture.pixels, 0, pixel_count(self));
    memcpy(self->palette, nearest->palette, sizeof self->palette);
    self->revision++;
    start_frame(self, &nearest->cursor);
  }
  return self->frame_start.cursor;
}
