/* The painter is compared with a plain, slow model of what it should do. */
#include "paint/painter.h"

#include "paint/lookup.h"
#include "support.h"

typedef struct {
  double red, green, blue, alpha;
} Exact;

static Exact over(RaPixel top, guint opacity, Exact bottom) {
  guint scaled = (ra_alpha(top) * opacity + 127) / 255;
  double alpha = scaled / 255.0, under = bottom.alpha / 255 * (1 - alpha), total = alpha + under;
  if (scaled == 0)
    return bottom;
  return (Exact){(ra_red(top) * alpha + bottom.red * under) / total,
                 (ra_green(top) * alpha + bottom.green * under) / total,
                 (ra_blue(top) * alpha + bottom.blue * under) / total, total * 255};
}

typedef struct {
  RaRect canvas;
  guint scale;
  RaPixel background;
  gboolean i420;
  GArray *scene;
} Setting;

static Exact model_pixel(const Setting *setting, gint64 x, gint64 y) {
  RaPixel ground = setting->background;
  Exact result = {ra_red(ground), ra_green(ground), ra_blue(ground), setting->i420 ? 255 : ra_alpha(ground)};
  RaRect spot = ra_rect_intersection(setting->canvas, ra_rect(setting->canvas.left + x / setting->scale,
                                                              setting->canvas.top + y / setting->scale, 1, 1));
  for (guint i = 0; i < setting->scene->len; i++) {
    const RaSprite *sprite = &g_array_index(setting->scene, RaSprite, i);
    const RaPicture *picture = sprite->picture;
    if (ra_rect_is_empty(ra_rect_intersection(spot, ra_sprite_rect(sprite))))
      continue;
    gint64 u = spot.left - sprite->x, v = spot.top - sprite->y;
    gint64 at = (sprite->mirror & RA_MIRROR_Y ? picture->height - 1 - v : v) * picture->width +
                (sprite->mirror & RA_MIRROR_X ? picture->width - 1 - u : u);
    result = over(picture->palette ? picture->palette->colours[picture->pixels[at]] : ((RaPixel *)picture->pixels)[at],
                  sprite->opacity, result);
  }
  return result;
}

static double luma_of(Exact colour) {
  return 0.299 * colour.red + 0.587 * colour.green + 0.114 * colour.blue;
}

static void check_pixel(const Setting *setting, const RaSurface *surface, gint64 x, gint64 y) {
  Exact exact = model_pixel(setting, x, y);
  if (!setting->i420) {
    const guint8 *got = surface->planes[0] + y * surface->strides[0] + 4 * x;
    const double wanted[] = {exact.red, exact.green, exact.blue, exact.alpha};
    for (int i = 0; i < 4; i++)
      g_assert_cmpfloat_with_epsilon(got[i], wanted[i], setting->scene->len > 1 ? 3 : 0.51);
    return;
  }
  g_assert_cmpfloat_with_epsilon(surface->planes[0][y * surface->strides[0] + x], 16 + luma_of(exact) * 219 / 255, 1.6);
  double u = 128, v = 128;
  for (int i = 0; i < 4; i++) {
    Exact part = model_pixel(setting, (x & ~1) + i % 2, (y & ~1) + i / 2);
    u += (part.blue - luma_of(part)) / 1.772 * 224 / 255 / 4;
    v += (part.red - luma_of(part)) / 1.402 * 224 / 255 / 4;
  }
  guint8 got_u = surface->planes[1][y / 2 * surface->strides[1] + x / 2];
  guint8 got_v = surface->planes[2][y / 2 * surface->strides[2] + x / 2];
  g_assert_cmpfloat_with_epsilon(got_u, u, 1.6);
  g_assert_cmpfloat_with_epsilon(got_v, v, 1.6);
}

static RaPixel random_pixel(GRand *random) {
  const guint alphas[] = {0, 255, 255, g_rand_int_range(random, 64, 255)};
  return ra_with_alpha(g_rand_int(random), alphas[g_rand_int_range(random, 0, 4)]);
}

static RaSprite random_sprite(GRand *random, const RaPalette *palette) {
  gboolean plain = g_rand_boolean(random);
  guint unit = plain ? 2 : 1;
  RaPicture *picture = later(g_new0(RaPicture, 1));
  *picture = (RaPicture){g_rand_int_range(random, 1, 70) * unit, g_rand_int_range(random, 1, 6) * unit,
                         plain || g_rand_boolean(random) ? palette : NULL};
  picture->pixels = later(g_malloc(ra_picture_bytes(picture)));
  for (guint i = 0; i < picture->width * picture->height; i++) {
    if (picture->palette)
      picture->pixels[i] = (guint8)g_rand_int(random);
    else
      ((RaPixel *)picture->pixels)[i] = random_pixel(random);
  }
  RaSprite sprite = ra_sprite(picture, (gint64)g_rand_int_range(random, -9, 9) * unit,
                              (gint64)g_rand_int_range(random, -4, 4) * unit);
  sprite.mirror = plain ? 0 : g_rand_int_range(random, 0, 4);
  sprite.opacity = g_rand_boolean(random) ? 255 : g_rand_int_range(random, 128, 256);
  return sprite;
}

/* One surface, with odd strides, shows scene after scene. */
static void paint_random_scenes(gboolean i420, gboolean portable) {
  g_autoptr(GRand) random = g_rand_new_with_seed(7);
  RaYuvMatrix matrix = ra_yuv_matrix(0.299, 0.114, FALSE);
  RaPalette palette;
  ra_table_force_portable(portable);
  for (guint round = 0; round < 14; round++) {
    g_autoptr(GArray) scene = ra_scene_new();
    Setting setting = {ra_rect(-6, -2, g_rand_int_range(random, 1, 150), g_rand_int_range(random, 1, 12)),
                       round < 12 ? MAX(round % 6, 2) - 1 : 2 * round - 8, random_pixel(random), i420, scene};
    g_autoptr(RaPainter) painter =
        ra_painter_new(setting.canvas, setting.scale, setting.background, i420 ? &matrix : NULL);
    RaRect whole = ra_painter_frame(painter), stale = whole;
    RaSurface surface;
    for (int plane = 0; plane < 3; plane++) {
      surface.strides[plane] = (gint)whole.right * (i420 ? 1 : 4) + 1 + 2 * plane;
      surface.planes[plane] = later(g_malloc((gsize)(surface.strides[plane] * whole.bottom)));
    }
    for (int frame = 0; frame < 8; frame++) {
      for (int i = 0; i < 256; i++)
        palette.colours[i] = random_pixel(random);
      for (g_array_set_size(scene, 0); (int)scene->len < (frame % 4 + 1) / 2;)
        ra_scene_add(scene, random_sprite(random, &palette));
      stale = ra_painter_paint(painter, scene, &surface, stale);
      for (gint64 i = 0; i < whole.right * whole.bottom; i++)
        check_pixel(&setting, &surface, i % whole.right, i / whole.right);
    }
  }
}

TEST(rgba_matches_the_model) {
  paint_random_scenes(FALSE, TRUE);
  paint_random_scenes(FALSE, FALSE);
}

TEST(i420_matches_the_model) {
  paint_random_scenes(TRUE, TRUE);
  paint_random_scenes(TRUE, FALSE);
}

TEST(both_ways_of_looking_up_give_the_same_bytes) {
  enum { WIDTH = 150, AREA = WIDTH * 2 };
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  g_autofree Image *image = image_random(random, WIDTH, 2, 256);
  RaPalette palette;
  RaTable table = {0};
  for (int i = 0; i < 256; i++)
    palette.colours[i] = g_rand_int(random);
  ra_table_set(&table, &palette);
  for (gsize width = 2; width <= WIDTH; width += 2) {
    guint8 out[2][AREA * 7] = {0};
    for (int way = 0; way < 2; way++) {
      RaIndices indices = {image->pixels, WIDTH, width, 2};
      ra_table_force_portable(way);
      ra_table_to_i420(&table, indices, (guint8 *[]){out[way], out[way] + AREA, out[way] + (gsize)2 * AREA},
                       (gint[]){WIDTH, WIDTH, WIDTH});
      ra_table_to_rgba(&table, indices, out[way] + (gsize)3 * AREA, (gssize)WIDTH * 4);
    }
    g_assert_cmpmem(out[0], sizeof out[0], out[1], sizeof out[1]);
  }
}

TEST(a_table_in_long_use_gives_the_same_pixels_and_follows_a_new_palette) {
  enum { WIDTH = 1003, HEIGHT = 800 };
  g_autoptr(GRand) random = g_rand_new_with_seed(2);
  g_autofree guint8 *in = g_malloc((gsize)WIDTH * HEIGHT);
  g_autofree RaPixel *out = g_new(RaPixel, (gsize)WIDTH * HEIGHT);
  RaPalette palette;
  RaTable table = {0};
  ra_table_force_portable(TRUE);
  for (gsize round = 0; round < 10; round++) {
    for (int i = 0; round % 5 == 0 && i < 256; i++)
      palette.colours[i] = g_rand_int(random);
    if (round % 5 == 0)
      ra_table_set(&table, &palette);
    gsize width = round % 5 == 4 ? round : WIDTH;
    for (gsize i = 0; i < width * HEIGHT; i++)
      in[i] = (guint8)g_rand_int(random);
    ra_table_to_rgba(&table, (RaIndices){in, (gssize)width, width, HEIGHT}, (guint8 *)out, (gssize)width * 4);
    g_assert_cmpint(table.has_pairs, ==, round % 5 >= 2);
    for (gsize i = 0; i < width * HEIGHT; i++)
      g_assert_cmphex(out[i], ==, palette.colours[in[i]]);
  }
  ra_table_clear(&table);
}

TEST(sides_are_even_and_at_least_16) {
  g_assert_cmpint(ra_padded_side(0), ==, 16);
  g_assert_cmpint(ra_padded_side(13), ==, 16);
  g_assert_cmpint(ra_padded_side(17), ==, 18);
  g_assert_cmpint(ra_padded_side(18), ==, 18);
}

TEST(full_range_stays_within_a_byte) {
  RaYuvMatrix matrix = ra_yuv_matrix(0.2126, 0.0722, TRUE);
  g_assert_cmphex(ra_to_yuv(ra_rgba(255, 255, 255, 255), &matrix), ==, ra_rgba(255, 128, 128, 0));
  g_assert_cmpuint(ra_green(ra_to_yuv(ra_rgba(0, 0, 255, 255), &matrix)), ==, 255);
  g_assert_cmpuint(ra_green(ra_to_yuv(ra_rgba(255, 255, 0, 255), &matrix)), <=, 1);
}
