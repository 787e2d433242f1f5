/* One BAM file's frames and cycles, whatever its version. */
#pragma once

#include "core/clip.h"
#include "infinity/bam/pages.h"

#define RA_BAM_MAX_PIECES 4
#define RA_BAM_SHADOW_INDEX 1

typedef struct {
  guint16 count, first;
} RaBamCycle;

typedef struct {
  GBytes *bytes; /* unpacked, for BAMC */
  RaReader file;
  const char *codec;

  guint32 frame_count, cycle_count;
  guint64 frames_offset, cycles_offset;

  /* V1 */
  gboolean has_lookup;
  guint32 lookup_offset;
  guint8 run_index, transparent_index;
  gboolean states_shadow_alpha; /* the byte is not 0, which the first games left it at */
  RaPalette palette;
  RaPalette palette_without_shadow; /* for the frames that cast none */

  /* V2 */
  guint32 block_count, blocks_offset;
  RaBamPages *pages;
  gboolean glows;

  GArray *sprites; /* an RaSprite for each frame entry; the picture's `offset` is the entry's last field */

  /* If the file is a still in pieces, these stand for its cycle 0. */
  RaSprite pieces[RA_BAM_MAX_PIECES];
  guint piece_count;
} RaBam;

/* Declares the frames as pictures of `clip`. */
RaBam *ra_bam_read(GBytes *bytes, RaClip *clip, RaSource *source, GError **error);
void ra_bam_free(RaBam *bam);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RaBam, ra_bam_free)

/* For the class of a clip whose pictures are those of BAMs. */
gboolean ra_bam_load_picture(RaClip *clip, RaPicture *picture, RaSource *source, GError **error);
gboolean ra_bam_check_picture(RaClip *clip, RaPicture *picture, RaSource *source, GError **error);

/* Empty for a number past the table. */
RaBamCycle ra_bam_cycle(const RaBam *bam, guint number);

guint ra_bam_longest_cycle(const RaBam *bam);

/* Whether the file is a V2, or has a colour that is partly transparent. */
gboolean ra_bam_has_own_alpha(const RaBam *bam);

/* G_MAXUINT if the lookup table is cut off before that slot. */
guint ra_bam_frame_in_slot(const RaBam *bam, guint slot);

/* Its picture is NULL for a number past the table. */
RaSprite ra_bam_frame(const RaBam *bam, guint number);

/* The frame at a step of a cycle; its picture is NULL past the cycle's end. */
RaSprite ra_bam_step(const RaBam *bam, guint cycle, guint step);

/* Whether a frame is more than the one pixel that stands for nothing. */
static inline gboolean ra_bam_is_solid(RaSprite frame) {
  return frame.picture && frame.picture->width * frame.picture->height > 1;
}

gboolean ra_bam_v1_read_header(RaBam *bam, GError **error);
/* Once the frames are known; it looks at no more than `allowance` pixels. The palette stays as it is. */
void ra_bam_v1_find_transparent_index(RaBam *bam, gint64 allowance);

/* A frame's indices in new memory, if they are there and their count can be taken from `allowance`; else NULL. */
guint8 *ra_bam_v1_peek(const RaBam *bam, const RaPicture *picture, gint64 *allowance);

/* TRUE also if the frame cannot be read within `allowance`. */
gboolean ra_bam_v1_has_clear_pixel(const RaBam *bam, const RaPicture *picture, gint64 *allowance);

gboolean ra_bam_v1_check(const RaBam *bam, const RaPicture *picture, GError **error);
gboolean ra_bam_v1_load(RaBam *bam, RaPicture *picture, RaSource *source, GError **error);

gboolean ra_bam_v2_read_header(RaBam *bam, GError **error);
/* Copies a frame's blocks into its pixels; if it has none, only checks them and their pages. */
gboolean ra_bam_v2_walk_blocks(RaBam *bam, RaPicture *picture, RaSource *source, GError **error);
