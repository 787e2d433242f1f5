/* What the first editions' animation numbers stand for, but for those of people, which follow a rule. The figures
 * are NearInfinity's, corrected by the games' ANIMATE.IDS. */
#pragma once

#include <glib.h>

typedef struct {
  guint number;
  const char *prefix, *new_palette, *palette2, *height_code, *shadow;
} RaListed;

/* Both end with a row without a prefix. The second's numbers lack their last digit, which may be any. */
extern const RaListed ra_common_list[], ra_icewind_dale_list[];
