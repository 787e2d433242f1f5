/* What the versions of BAM have in common, once a version has read its header. Private to this folder. */
#pragma once

#include "bam/look.h"
#include "bam/pages.h"
#include "core/clip.h"

typedef struct {
  guint16 count, first;
} RaBamCycle;

typedef struct {
  GBytes *bytes; /* unpacked, for BAMC */
  RaReader file;
  RaBamLook look;

  guint32 frame_count, cycle_count;
  guint64 frames_offset, cycles_offset;

  /* V1 */
  gboolean has_lookup;
  guint32 lookup_offset;
  guint8 run_index, transparent_index;
  RaPalette palette;

  /* V2 */
  guint32 block_count, blocks_offset;
  RaBamPages *pages;

  GArray *sprites; /* an RaSprite for each frame entry; the picture's `offset` is the entry's last field */
  GArray *cycles;  /* an RaBamCycle for each of the clip's chapters */
} RaBam;

gboolean ra_bam_v1_read_header(RaBam *bam, GError **error);
/* Once the frames are known: finds the transparent index, and applies the look. */
void ra_bam_v1_finish_palette(RaBam *bam);

/* A frame's indices in new memory, if they are there and their count can be taken from `allowance`; else NULL. */
guint8 *ra_bam_v1_peek(const RaBam *bam, const RaPicture *picture, gint64 *allowance);

gboolean ra_bam_v1_check(const RaBam *bam, const RaPicture *picture, GError **error);
gboolean ra_bam_v1_load(RaBam *bam, RaPicture *picture, RaSource *source, GError **error);

gboolean ra_bam_v2_read_header(RaBam *bam, GError **error);
/* Copies a frame's blocks into its pixels; if it has none, only checks them and their pages. */
gboolean ra_bam_v2_walk_blocks(RaBam *bam, RaPicture *picture, RaSource *source, GError **error);
gboolean ra_bam_v2_load(RaBam *bam, RaPicture *picture, RaSource *source, GError **error);
