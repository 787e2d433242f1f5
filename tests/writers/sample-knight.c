/* A knight of the kind `character`: a figure of balls, which is turned to each of the nine stored facings. */
#include <math.h>

#include "samples.h"

#define FACINGS 9
#define SIDE 112
#define GROUND 80

enum { WALK, STAND = 2, DIE = 5, BLOCKS, ATTACK = BLOCKS };

typedef struct {
  double right, forward, up, radius;
  guint gradient;
} Ball;

typedef struct {
  GArray *balls; /* `right` and `forward` are the screen's right and the way to the viewer */
  double turn, fall;
} Figure;

static void add_ball(Figure *figure, Ball ball) {
  double forward = ball.forward * cos(figure->fall) - ball.up * sin(figure->fall) + 14 * figure->fall;
  double up = ball.up * cos(figure->fall) + ball.forward * sin(figure->fall) + 3 * figure->fall;
  Ball seen = {-forward * sin(figure->turn) - ball.right * cos(figure->turn),
               forward * cos(figure->turn) - ball.right * sin(figure->turn), up, ball.radius, ball.gradient};
  g_array_append_val(figure->balls, seen);
}

/* `from` is a ball; the limb goes on from it at an angle from straight down, towards the front. */
static Ball add_limb(Figure *figure, Ball from, double angle, int length, int step) {
  Ball ball = from;
  for (int along = 0; along <= length; along += step) {
    ball.forward = from.forward + along * sin(angle);
    ball.up = from.up - along * cos(angle);
    if (ball.radius > 0)
      add_ball(figure, ball);
  }
  return ball;
}

static void add_body(Figure *figure, double stride, double arm, double breath) {
  for (int side = -1; side <= 1; side += 2) {
    Ball foot = add_limb(figure, (Ball){side * 3.5, 0, 22, 3.2, MINOR}, side * stride, 18, 3);
    add_ball(figure, (Ball){foot.right, foot.forward + 1.5, foot.up - 1, 3.8, LEATHER});
    add_ball(figure, (Ball){side * 8, 0, 39 + breath, 4.4, METAL});
    Ball hand = add_limb(figure, (Ball){side * 9.5, 0, 38 + breath, 2.8, MAJOR}, side > 0 ? arm : stride, 12, 3);
    add_ball(figure, (Ball){hand.right, hand.forward + 0.5, hand.up, 3, SKIN});
    add_ball(figure, (Ball){side * 2, 7.5, 52.5 + breath, 1, HAIR});
  }
  add_ball(figure, (Ball){0, 0, 24, 7.5, MAJOR});
  add_ball(figure, (Ball){0, 0.2, 34 + breath, 8.5, ARMOUR});
  add_ball(figure, (Ball){0, -0.5, 50 + breath, 7, HAIR});
  add_ball(figure, (Ball){0, 2.5, 49 + breath, 5.5, SKIN});
}

static void add_sword(Figure *figure, double arm, double breath) {
  Ball hand = add_limb(figure, (Ball){9.5, 0, 38 + breath, 0, METAL}, arm, 12, 12);
  hand.radius = 1.4;
  add_limb(figure, hand, arm + 1.3, 26, 1);
  for (int across = -4; across <= 4; across++)
    add_ball(figure,
             (Ball){hand.right + across, hand.forward + 3 * sin(arm + 1.3), hand.up - 3 * cos(arm + 1.3), 1.2, MINOR});
}

static int compare_depths(gconstpointer a, gconstpointer b) {
  double nearer = ((const Ball *)a)->forward - ((const Ball *)b)->forward;
  return (nearer > 0) - (nearer < 0);
}

static Image *draw(gboolean sword, int action, int facing, double time) {
  double wave = sin(2 * G_PI * time), breath = action == STAND ? wave : 0;
  double arm = action == ATTACK ? 1.3 + 1.3 * wave : action == WALK ? 0.8 - 0.25 * wave : 0.7;
  g_autoptr(GArray) balls = g_array_new(FALSE, FALSE, sizeof(Ball));
  Figure figure = {balls, facing * G_PI / 8, action == DIE ? 2 * time * time : 0};
  Image *image = image_new(SIDE, SIDE, SIDE / 2, GROUND);
  if (sword) {
    add_sword(&figure, arm, breath);
  } else {
    image_ellipse(image, SIDE / 2.0, GROUND, 15, 6, INDEX_SHADOW);
    add_body(&figure, action == WALK ? 0.5 * wave : action == ATTACK ? 0.3 : 0, arm, breath);
  }
  g_array_sort(balls, compare_depths);
  for (const Ball *ball = (Ball *)balls->data; ball < (Ball *)balls->data + balls->len; ball++)
    draw_part(image, SIDE / 2.0 + ball->right, GROUND + ball->forward * 0.45 - ball->up, ball->radius, ball->radius,
              ball->gradient);
  return image_trim(image);
}

GByteArray *sample_knight(gboolean sword, gboolean attack) {
  GPtrArray *frames = images_new();
  g_autoptr(GString) cycles = g_string_new(NULL);
  for (int cycle = 0; cycle < (attack ? 1 : BLOCKS) * FACINGS; cycle++) {
    int action = attack ? ATTACK : cycle / FACINGS, steps = action == STAND                   ? 16
                                                            : action == WALK || action >= DIE ? 10
                                                                                              : 0;
    g_string_append(cycles, cycle ? "|" : "");
    for (int step = 0; step < steps; step++) {
      g_string_append_printf(cycles, " %u", frames->len);
      g_ptr_array_add(frames, draw(sword, action, cycle % FACINGS, (double)step / steps));
    }
  }
  Colours colours = false_colours();
  return write_bamc(write_bam(frames, &colours, cycles->str, 0));
}
