/* Splits the group of colours with the largest error at its mean, until there are enough groups. Colours are not
 * dithered, which would crawl in an animation. (libimagequant does this too, but is under the GPL.) */
#include "outputs/pictures/quantise.h"

#include <string.h>

#define CELL_BITS 6
#define CELLS (1 << 3 * CELL_BITS)

/* The pixels whose colours agree in their top bits. */
typedef struct {
  guint32 key, weight;
  guint64 sums[3];
} Cell;

typedef struct {
  Cell *cells;
  double mean[3];
  double error; /* along `axis`, where it is largest */
  int axis;
  guint count;
} Group;

static gboolean is_transparent(RaPixel pixel) {
  return pixel == 0;
}

static guint32 key_of(RaPixel pixel) {
  const int drop = 8 - CELL_BITS;
  return (ra_red(pixel) >> drop << CELL_BITS | ra_green(pixel) >> drop) << CELL_BITS | ra_blue(pixel) >> drop;
}

static double level(const Cell *cell, int axis) {
  return (double)cell->sums[axis] / cell->weight;
}

static Group make_group(Cell *cells, guint count) {
  Group group = {.cells = cells, .count = count};
  for (int axis = 0; axis < 3; axis++) {
    double weight = 0, sum = 0, squares = 0;
    for (guint i = 0; i < count; i++) {
      weight += cells[i].weight;
      sum += (double)cells[i].sums[axis];
      squares += (double)cells[i].sums[axis] * level(&cells[i], axis);
    }
    group.mean[axis] = sum / weight;
    if (count > 1 && squares - sum * group.mean[axis] > group.error) {
      group.error = squares - sum * group.mean[axis];
      group.axis = axis;
    }
  }
  return group;
}

/* `group` keeps the lower part, and the upper is returned. Neither is empty. */
static Group split(Group *group) {
  Cell *cells = group->cells;
  guint lower = 0, count = group->count;
  for (guint i = 0; i < count; i++) {
    Cell cell = cells[i];
    if (level(&cell, group->axis) < group->mean[group->axis]) {
      cells[i] = cells[lower];
      cells[lower++] = cell;
    }
  }
  lower = CLAMP(lower, 1, count - 1);
  *group = make_group(cells, lower);
  return make_group(cells + lower, count - lower);
}

/* `places` gets, for each key, its cell's place from 1. */
static GArray *count_cells(const RaPixel *pixels, gsize count, guint32 *places) {
  GArray *cells = g_array_new(FALSE, TRUE, sizeof(Cell));
  for (gsize i = 0; i < count; i++) {
    guint32 key = key_of(pixels[i]);
    if (is_transparent(pixels[i]))
      continue;
    if (!places[key])
      places[key] = g_array_set_size(cells, cells->len + 1)->len;
    Cell *cell = &g_array_index(cells, Cell, places[key] - 1);
    cell->key = key;
    cell->weight++;
    cell->sums[0] += ra_red(pixels[i]);
    cell->sums[1] += ra_green(pixels[i]);
    cell->sums[2] += ra_blue(pixels[i]);
  }
  return cells;
}

static void index_nearly(const RaPixel *pixels, gsize count, guint8 *indices, CliPalette *palette) {
  g_autofree guint32 *by_key = g_new0(guint32, CELLS);
  g_autoptr(GArray) cells = count_cells(pixels, count, by_key);
  guint first = palette->count, end = first;
  Group groups[256];
  for (groups[end++] = make_group((Cell *)cells->data, cells->len); end < 256; end++) {
    Group *worst = &groups[first];
    for (guint i = first; i < end; i++)
      worst = groups[i].error > worst->error ? &groups[i] : worst;
    if (worst->error <= 0)
      break;
    groups[end] = split(worst);
  }
  for (guint index = first; index < end; index++) {
    const double *mean = groups[index].mean;
    palette->colours[index] = ra_rgba((guint)(mean[0] + 0.5), (guint)(mean[1] + 0.5), (guint)(mean[2] + 0.5), 255);
    for (guint i = 0; i < groups[index].count; i++)
      by_key[groups[index].cells[i].key] = index;
  }
  palette->count = end;
  for (gsize i = 0; i < count; i++)
    indices[i] = is_transparent(pixels[i]) ? 0 : (guint8)by_key[key_of(pixels[i])];
}

gboolean cli_harden_alpha(RaPixel *pixels, RaRect area, gboolean dither) {
  static const guint8 bayer[4][4] = {{0, 8, 2, 10}, {12, 4, 14, 6}, {3, 11, 1, 9}, {15, 7, 13, 5}};
  gboolean any_clear = FALSE;
  for (gint64 y = area.top; y < area.bottom; y++) {
    for (gint64 x = area.left; x < area.right; x++, pixels++) {
      guint least = dither ? bayer[y & 3][x & 3] * 2U * CLI_LEAST_DITHERED + CLI_LEAST_DITHERED : CLI_LEAST_SOLID;
      *pixels = ra_alpha(*pixels) >= least ? ra_with_alpha(*pixels, 255) : 0;
      any_clear |= *pixels == 0;
    }
  }
  return any_clear;
}

void cli_quantise(const RaPixel *pixels, gsize count, gboolean has_clear, guint8 *indices, CliPalette *palette) {
  if (has_clear)
    cli_palette_add(palette, 0);
  for (gsize i = 0; i < count; i++) {
    gint index = cli_palette_add(palette, pixels[i]);
    if (index < 0) {
      palette->count = has_clear ? 1 : 0;
      index_nearly(pixels, count, indices, palette);
      return;
    }
    indices[i] = (guint8)index;
  }
}
