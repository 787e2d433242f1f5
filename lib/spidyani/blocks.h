/* Walks a film's blocks and says where each strip belongs. Blocks have no index and an unknown one has no length, so
 * after damage the walk searches for the next valid block. What it finds depends only on the cursor and the bytes:
 * a saved cursor goes the same way again. */
#pragma once

#include "core/source.h"
#include "spidyani/header.h"
#include "spidyani/input.h"

#define RA_SPIDY_PALETTE_SIZE 768
#define RA_SPIDY_SOUND_SIZE 1270

typedef struct {
  guint64 offset;
  guint64 frames, sounds; /* complete frames and sound blocks before the offset */
  guint64 junk;           /* bytes searched since the last valid block */
  guint row;              /* where the next strip starts */
  guint strip_height;     /* of the last strip */
  gboolean wide_palette;  /* a palette had 8-bit components */
  gboolean interleaved;   /* other blocks have come between the strips of one frame */
  gboolean adrift;        /* there was damage, so `row` may be wrong */
} RaSpidyCursor;

typedef enum {
  RA_SPIDY_BLOCK_NONE, /* damage that was passed over; it may still end a frame */
  RA_SPIDY_BLOCK_PALETTE,
  RA_SPIDY_BLOCK_SOUND,
  RA_SPIDY_BLOCK_STRIP,
} RaSpidyBlockKind;

typedef struct {
  RaSpidyBlockKind kind;
  guint64 offset;
  const guint8 *body; /* the input's; NULL for a strip that was walked over for the sound track */
  gsize size;
  gsize unpacked_size; /* 0 unless the body is LZSS */
  guint row, height;
  gboolean ends_frame;
} RaSpidyBlock;

typedef enum { RA_SPIDY_WALK_BLOCK, RA_SPIDY_WALK_STARVED, RA_SPIDY_WALK_END } RaSpidyWalk;

RaSpidyWalk ra_spidy_walk(RaSpidyInput *input, RaSpidyTrack track, const RaSpidyHeader *header, RaSpidyCursor *cursor,
                          RaSpidyBlock *block, RaDamage *damage);
