#include "infinity/bam/pieces.h"

#include "core/text.h"

#define LOWER_HALF_DROP 80

static gboolean is_named_like_a_paperdoll(const char *name) {
  const char *dot = strrchr(name, '.');
  g_autofree char *stem = g_strndup(name, dot ? (gsize)(dot - name) : strlen(name));
  return ra_text_matches("*inv", stem) || ra_text_matches("*oin", stem);
}

static gboolean join_paperdoll(RaBam *bam, RaBamCycle cycle) {
  guint upper = ra_bam_frame_in_slot(bam, cycle.first), lower = upper;
  for (guint step = 1; step < cycle.count; step++) {
    guint number = ra_bam_frame_in_slot(bam, cycle.first + step);
    if (lower == upper)
      lower = number;
    else if (number != upper && number != lower)
      return FALSE;
  }
  bam->pieces[0] = ra_bam_frame(bam, upper);
  bam->pieces[1] = ra_bam_frame(bam, lower);
  bam->pieces[1].y += LOWER_HALF_DROP;
  return lower != upper;
}

static gboolean join_drawing(RaBam *bam, RaBamCycle cycle) {
  if (bam->cycle_count != 1 || cycle.count != RA_BAM_MAX_PIECES)
    return FALSE;
  for (guint i = 0; i < cycle.count; i++) {
    bam->pieces[i] = ra_bam_frame(bam, ra_bam_frame_in_slot(bam, cycle.first + i));
    if (!ra_bam_is_solid(bam->pieces[i]))
      return FALSE;
    for (guint k = 0; k < i; k++)
      if (!ra_rect_is_empty(ra_rect_intersection(ra_sprite_rect(&bam->pieces[i]), ra_sprite_rect(&bam->pieces[k]))))
        return FALSE;
  }
  return TRUE;
}

void ra_bam_find_pieces(RaBam *bam, const char *name) {
  RaBamCycle cycle = ra_bam_cycle(bam, 0);
  if (name && join_paperdoll(bam, cycle) && is_named_like_a_paperdoll(name))
    bam->piece_count = 2;
  else if (join_drawing(bam, cycle))
    bam->piece_count = RA_BAM_MAX_PIECES;
}
