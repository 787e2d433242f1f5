#include "site/page.h"

#include "media/preview.h"

#define PREVIEW_SIDE 160

const CliPageFile cli_page_files[] = {
#include "page.inc"
    {0},
};

CliSelection cli_choose_preview(RaMedia *media) {
  CliSelection selection = {.longest_side = PREVIEW_SIDE, .crops = TRUE};
  ra_media_choose_preview(media, &selection.first, &selection.count);
  return selection;
}
