/* BAM V2: a frame is put together from blocks, which are rectangles of PVRZ pages. */
#include "infinity/bam/file.h"

#define BLOCK_SIZE 28
#define WORK_PER_BLOCK 16
#define USUAL_OVERHANG 1 /* pixels by which blocks in sound files leave their page */

typedef struct {
  guint32 page, source_x, source_y, width, height, target_x, target_y;
} Block;

gboolean ra_bam_v2_read_header(RaBam *bam, GError **error) {
  RaReader header = ra_reader_at(&bam->file, 8);
  bam->frame_count = ra_read_le32(&header);
  bam->cycle_count = ra_read_le32(&header);
  bam->block_count = ra_read_le32(&header);
  bam->frames_offset = ra_read_le32(&header);
  bam->cycles_offset = ra_read_le32(&header);
  bam->blocks_offset = ra_read_le32(&header);
  if (header.failed)
    return ra_fail(error, DAMAGED, "the header is cut off at offset %zu", bam->file.size);
  bam->pages = ra_bam_pages_new();
  return TRUE;
}

/* For a picture without pixels it only checks the block. */
static gboolean copy_block(RaBam *bam, const Block *block, RaPicture *picture, RaSource *source, GError **error) {
  const RaPvrzPage *page = ra_bam_pages_get(bam->pages, block->page, picture->pixels != NULL, source, error);
  if (!page)
    return FALSE;
  gint64 dx = (gint64)block->target_x - block->source_x, dy = (gint64)block->target_y - block->source_y;
  RaRect part = ra_rect(block->source_x, block->source_y, block->width, block->height);
  if (!ra_rect_is_empty(part) &&
      (part.right > page->width + USUAL_OVERHANG || part.bottom > page->height + USUAL_OVERHANG))
    ra_source_warn(source,
                   "a block of frame %u reaches %" G_GINT64_FORMAT ",%" G_GINT64_FORMAT
                   ", far off page %u, which is %ux%u: is that page another game's?",
                   picture->number, part.right, part.bottom, block->page, page->width, page->height);
  if (!picture->pixels)
    return ra_source_work(source, WORK_PER_BLOCK, error);
  part = ra_rect_intersection(part, ra_rect(0, 0, page->width, page->height));
  part = ra_rect_intersection(part, ra_rect(-dx, -dy, picture->width, picture->height));
  if (!ra_source_work(source, WORK_PER_BLOCK + (ra_rect_width(part) + 3) * (ra_rect_height(part) + 3), error))
    return FALSE;
  if (!ra_rect_is_empty(part))
    ra_pvrz_page_copy(page, part, (RaPixel *)picture->pixels + (part.top + dy) * picture->width + part.left + dx,
                      picture->width);
  return TRUE;
}

gboolean ra_bam_v2_walk_blocks(RaBam *bam, RaPicture *picture, RaSource *source, GError **error) {
  guint first = picture->offset & 0xFFFF, count = (guint)(picture->offset >> 16);
  guint64 offset = bam->blocks_offset + (guint64)first * BLOCK_SIZE;
  RaReader reader = ra_reader_at(&bam->file, offset);
  if (count && first + count > bam->block_count)
    return ra_fail(error, DAMAGED, "frame %u uses blocks past the end of the table at offset %u", picture->number,
                   bam->blocks_offset);
  if (ra_reader_left(&reader) < (gsize)count * BLOCK_SIZE)
    return ra_fail(error, DAMAGED,
                   "the blocks of frame %u at offset %" G_GUINT64_FORMAT " are cut off: the file ends at %zu",
                   picture->number, offset, bam->file.size);

  for (guint i = 0; i < count; i++) {
    Block block;
    block.page = ra_read_le32(&reader);
    block.source_x = ra_read_le32(&reader);
    block.source_y = ra_read_le32(&reader);
    block.width = ra_read_le32(&reader);
    block.height = ra_read_le32(&reader);
    block.target_x = ra_read_le32(&reader);
    block.target_y = ra_read_le32(&reader);
    if (!copy_block(bam, &block, picture, source, error))
      return FALSE;
  }
  return TRUE;
}
