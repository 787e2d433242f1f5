#include "spidyani/blocks.h"

#define TAG_SIZE 4
#define MAX_HEAD_SIZE 12
#define MAX_BLOCK_SIZE ((gsize)MAX_HEAD_SIZE + G_MAXUINT16)
#define STORED 0xFFFF

/* The search gives up after this much, or an endless pipe of noise would never end. */
#define MAX_JUNK (32 * RA_MIB)

typedef struct {
  RaSpidyBlockKind kind; /* by its tag; an unknown one is read as a strip's, in case only the tag is hit */
  gsize head_size, size, unpacked_size;
  guint width, height;
} Head;

static RaSpidyBlockKind tag_at(const RaReader *bytes, gsize offset) {
  RaReader tag = ra_reader_at(bytes, offset);
  if (RA_SEES(&tag, "Data"))
    return RA_SPIDY_BLOCK_STRIP;
  if (RA_SEES(&tag, "Hang"))
    return RA_SPIDY_BLOCK_SOUND;
  return RA_SEES(&tag, "Pal ") ? RA_SPIDY_BLOCK_PALETTE : RA_SPIDY_BLOCK_NONE;
}

static Head read_head(const RaReader *bytes, gsize offset, const RaSpidyHeader *header) {
  Head head = {.kind = tag_at(bytes, offset), .head_size = TAG_SIZE};
  if (head.kind == RA_SPIDY_BLOCK_SOUND || head.kind == RA_SPIDY_BLOCK_PALETTE) {
    head.size = head.kind == RA_SPIDY_BLOCK_SOUND ? RA_SPIDY_SOUND_SIZE : RA_SPIDY_PALETTE_SIZE;
    return head;
  }
  RaReader reader = ra_reader_at(bytes, offset + TAG_SIZE);
  gsize rle_size = ra_read_le16(&reader), packed_size = header->lzss ? ra_read_le16(&reader) : STORED;
  head.head_size += header->lzss ? 8 : 6;
  head.size = packed_size == STORED ? rle_size : packed_size;
  head.unpacked_size = packed_size == STORED ? 0 : MAX(rle_size, 1);
  head.width = ra_read_le16(&reader);
  head.height = ra_read_le16(&reader);
  return head;
}

static gsize whole_size(const Head *head) {
  return head->head_size + head->size;
}

static gboolean height_fits(const Head *head, const RaSpidyHeader *header) {
  return head->height >= 1 && head->height <= header->height;
}

static gboolean is_valid(const Head *head, const RaSpidyHeader *header) {
  if (head->kind == RA_SPIDY_BLOCK_STRIP)
    return head->width == header->width && height_fits(head, header);
  return head->kind != RA_SPIDY_BLOCK_NONE;
}

/* `bytes` reaches at least a tag's length past `offset`, unless the file ends sooner. */
static gboolean is_boundary(const RaReader *bytes, gsize offset) {
  return offset == bytes->size || tag_at(bytes, offset) != RA_SPIDY_BLOCK_NONE;
}

/* The first offset from `from` on at which a valid block stands that another follows; else `to`. */
static gsize find_block(const RaReader *bytes, gsize from, gsize to, const RaSpidyHeader *header) {
  for (gsize offset = from; offset < to; offset++) {
    guint8 first = bytes->data[offset];
    if (first != 'D' && first != 'H' && first != 'P')
      continue;
    Head head = read_head(bytes, offset, header);
    if (is_valid(&head, header) && is_boundary(bytes, offset + whole_size(&head)))
      return offset;
  }
  return to;
}

static void end_frame(RaSpidyCursor *cursor, RaSpidyBlock *block) {
  block->ends_frame = TRUE;
  cursor->frames++;
  cursor->row = 0;
}

static void place_rows(RaSpidyCursor *cursor, guint height, const RaSpidyHeader *header, RaSpidyBlock *block,
                       RaDamage *damage) {
  block->row = cursor->row;
  block->height = MIN(height, header->height - cursor->row);
  if (block->height < height)
    ra_damage_note(damage, "the strip at offset %" G_GUINT64_FORMAT " reaches below the frame", cursor->offset);
  cursor->strip_height = height;
  cursor->row += block->height;
  if (cursor->row == header->height)
    end_frame(cursor, block);
}

/* Where sound and palettes have only ever come between frames, one in mid-frame after damage shows that strips were
 * lost, and keeps every later frame from being drawn at the wrong height. */
static gboolean realign(RaSpidyCursor *cursor, const RaSpidyHeader *header, RaSpidyBlock *block) {
  gboolean misplaced = cursor->adrift && !cursor->interleaved && cursor->row > 0;
  cursor->adrift = FALSE;
  if (misplaced && cursor->row * 2 >= header->height)
    end_frame(cursor, block);
  if (misplaced)
    cursor->row = 0;
  cursor->interleaved |= cursor->row > 0;
  return misplaced;
}

static RaSpidyWalk accept(const Head *head, const guint8 *start, const RaSpidyHeader *header, RaSpidyCursor *cursor,
                          RaSpidyBlock *block, RaDamage *damage) {
  if (cursor->junk)
    ra_damage_note(damage, "no valid block at offset %" G_GUINT64_FORMAT ": skipped %" G_GUINT64_FORMAT " bytes",
                   cursor->offset - cursor->junk, cursor->junk);
  cursor->junk = 0;
  if (head->kind != RA_SPIDY_BLOCK_STRIP && realign(cursor, header, block))
    return RA_SPIDY_WALK_BLOCK;

  block->kind = head->kind;
  block->body = start ? start + head->head_size : NULL;
  block->size = head->size;
  block->unpacked_size = head->unpacked_size;
  if (head->kind == RA_SPIDY_BLOCK_STRIP)
    place_rows(cursor, head->height, header, block, damage);
  cursor->sounds += head->kind == RA_SPIDY_BLOCK_SOUND;
  for (gsize i = 0; head->kind == RA_SPIDY_BLOCK_PALETTE && block->body && i < block->size; i++)
    cursor->wide_palette |= block->body[i] > 63;
  cursor->offset += whole_size(head);
  return RA_SPIDY_WALK_BLOCK;
}

/* What follows a film that is complete is padding, not damage. */
static RaSpidyWalk finish(const RaSpidyHeader *header, const RaSpidyCursor *cursor, gboolean in_block,
                          RaDamage *damage) {
  if (in_block || cursor->row > 0 || cursor->frames < header->frames)
    ra_damage_note(damage,
                   "the film is cut off at offset %" G_GUINT64_FORMAT ", after %" G_GUINT64_FORMAT " of %u frames",
                   cursor->offset - cursor->junk, cursor->frames, header->frames);
  return RA_SPIDY_WALK_END;
}

/* The block at the start of `bytes` is not valid, or no other follows it. */
static RaSpidyWalk recover(const RaReader *bytes, const RaSpidyHeader *header, RaSpidyCursor *cursor,
                           RaSpidyBlock *block, RaDamage *damage) {
  Head head = read_head(bytes, 0, header);
  gsize end = MIN(whole_size(&head), bytes->size);
  if (is_valid(&head, header)) {
    gsize next = head.kind == RA_SPIDY_BLOCK_STRIP ? find_block(bytes, head.head_size, end, header) : end;
    if (next < end) {
      ra_damage_note(damage, "the strip at offset %" G_GUINT64_FORMAT " has a wrong size", cursor->offset);
      head.size = next - head.head_size;
    }
    if (whole_size(&head) > bytes->size)
      return finish(header, cursor, TRUE, damage);
    return accept(&head, bytes->data, header, cursor, block, damage);
  }

  cursor->adrift = TRUE;
  int sound_fields = (head.kind == RA_SPIDY_BLOCK_STRIP) + (head.width == header->width) + height_fits(&head, header);
  if (sound_fields == 2 && is_boundary(bytes, whole_size(&head))) {
    /* A strip with one field hit: its pixels are not to be trusted, but its rows still count. */
    ra_damage_note(damage, "the strip at offset %" G_GUINT64_FORMAT " has a damaged header", cursor->offset);
    guint usual_height = cursor->strip_height ? cursor->strip_height : header->height;
    place_rows(cursor, height_fits(&head, header) ? head.height : usual_height, header, block, damage);
    cursor->offset += end;
    return RA_SPIDY_WALK_BLOCK;
  }
  gsize skipped = find_block(bytes, 1, MIN(bytes->size, MAX_BLOCK_SIZE), header);
  cursor->offset += skipped;
  cursor->junk += skipped;
  return RA_SPIDY_WALK_BLOCK;
}

RaSpidyWalk ra_spidy_walk(RaSpidyInput *input, RaSpidyTrack track, const RaSpidyHeader *header, RaSpidyCursor *cursor,
                          RaSpidyBlock *block, RaDamage *damage) {
  *block = (RaSpidyBlock){.offset = cursor->offset};
  ra_spidy_input_release(input, cursor->offset);
  if (cursor->junk > MAX_JUNK) {
    ra_damage_note(damage, "no valid block within %zu MiB of offset %" G_GUINT64_FORMAT, MAX_JUNK / RA_MIB,
                   cursor->offset - cursor->junk);
    return RA_SPIDY_WALK_END;
  }
  RaReader bytes;
  if (!ra_spidy_input_peek(input, track, cursor->offset, MAX_HEAD_SIZE, &bytes))
    return RA_SPIDY_WALK_STARVED;
  if (bytes.size == 0)
    return finish(header, cursor, FALSE, damage);

  Head head = read_head(&bytes, 0, header);
  if (is_valid(&head, header)) {
    /* Of a strip that is not wanted, the last byte shows that it is all there. */
    gsize unread = track == RA_SPIDY_SOUND && head.kind == RA_SPIDY_BLOCK_STRIP ? whole_size(&head) - 1 : 0;
    if (!ra_spidy_input_peek(input, track, cursor->offset + unread, whole_size(&head) - unread + TAG_SIZE, &bytes))
      return RA_SPIDY_WALK_STARVED;
    if (is_boundary(&bytes, whole_size(&head) - unread))
      return accept(&head, unread ? NULL : bytes.data, header, cursor, block, damage);
  }
  if (!ra_spidy_input_peek(input, track, cursor->offset, 2 * MAX_BLOCK_SIZE + TAG_SIZE, &bytes))
    return RA_SPIDY_WALK_STARVED;
  return bytes.size ? recover(&bytes, header, cursor, block, damage) : finish(header, cursor, FALSE, damage);
}
