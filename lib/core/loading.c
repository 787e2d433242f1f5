/* When a clip's pictures get their pixels. Those that fit in the budgets together are unpacked while it opens. The
 * rest are only checked then, and unpacked as they are shown, the oldest making room. */
#include "core/clip.h"

/* As multiples of what may be unpacked at once. The total only stops a small file that names one large picture
 * thousands of times. */
#define TOTAL_FACTOR 64
#define KEPT_DIVISOR 4

struct RaDeferred {
  RaSource *source;
  GQueue unpacked; /* of RaPicture, the oldest first */
  guint64 bytes;   /* of those */
};

void ra_deferred_free(RaDeferred *deferred) {
  ra_source_unref(deferred->source);
  g_queue_clear(&deferred->unpacked);
  g_free(deferred);
}

static gboolean add_up_pictures(const RaClip *clip, const RaSource *source, guint64 *total, GError **error) {
  for (guint i = 0; i < clip->pictures->len; i++) {
    const RaPicture *picture = clip->pictures->pdata[i];
    if (picture->state != RA_PICTURE_WANTED)
      continue;
    if (!ra_check_sides("a picture", picture->width, picture->height, error) ||
        !ra_source_has_room(source, ra_picture_bytes(picture), error))
      return FALSE;
    *total += ra_picture_bytes(picture);
  }
  return *total <= (guint64)source->unpack_budget * TOTAL_FACTOR ||
         ra_fail(error, LIMIT, "the file unpacks to more than the limit of %zu GiB in all",
                 RA_MAX_UNPACKED / RA_MIB * TOTAL_FACTOR / 1024);
}

/* Takes `problem`. Damage costs only that picture. */
static gboolean survive(RaPicture *picture, RaSource *source, GError *problem, GError **error) {
  g_clear_pointer(&picture->pixels, g_free);
  if (!ra_error_is(problem, DAMAGED)) {
    g_propagate_error(error, problem);
    return FALSE;
  }
  ra_source_warn(source, "%s", problem->message);
  picture->state = RA_PICTURE_DAMAGED;
  g_error_free(problem);
  return TRUE;
}

/* Each picture may take all the work that is left; `spent` adds up what they do take. */
static gboolean unpack(RaClip *clip, RaPicture *picture, RaSource *source, gint64 *spent, GError **error) {
  gint64 allowance = source->work_budget;
  GError *problem = NULL;
  if (clip->class->load(clip, picture, source, &problem))
    picture->state = RA_PICTURE_READY;
  *spent += allowance - source->work_budget;
  source->work_budget = allowance;
  return !problem || survive(picture, source, problem, error);
}

static gboolean defer(RaClip *clip, RaPicture *picture, RaSource *source, GError **error) {
  if (!clip->deferred) {
    clip->deferred = g_new0(RaDeferred, 1);
    clip->deferred->source = ra_source_ref(source);
  }
  GError *problem = NULL;
  return !clip->class->check || clip->class->check(clip, picture, source, &problem) ||
         survive(picture, source, problem, error);
}

gboolean ra_clip_load(RaClip *clip, RaSource *source, GError **error) {
  guint64 total = 0;
  if (!add_up_pictures(clip, source, &total, error) ||
      !ra_check_sides("the canvas", ra_rect_width(clip->canvas), ra_rect_height(clip->canvas), error))
    return FALSE;

  const gint64 allowance = source->work_budget;
  gint64 spent = 0;
  guint ready = 0, damaged = 0;
  for (guint i = 0; i < clip->pictures->len; i++) {
    RaPicture *picture = clip->pictures->pdata[i];
    if (picture->state != RA_PICTURE_WANTED)
      continue;
    /* One good picture is always unpacked, to know that there is something to show. */
    gboolean now = spent <= allowance && (total <= source->unpack_budget || ready == 0) && !clip->deferred;
    if (!(now ? unpack(clip, picture, source, &spent, error) : defer(clip, picture, source, error)))
      return FALSE;
    ready += picture->state == RA_PICTURE_READY;
    damaged += picture->state == RA_PICTURE_DAMAGED;
  }
  source->work_budget = allowance;
  return ready || !damaged || ra_fail(error, DAMAGED, "%s", source->damage.first);
}

gboolean ra_clip_prepare(RaClip *clip, RaSource *source, GError **error) {
  if (!ra_check_frames(clip->frames, error))
    return FALSE;
  RaRect preset = clip->canvas;
  ra_clip_measure(clip);
  guint problems = source->damage.count;
  if (!ra_clip_load(clip, source, error))
    return FALSE;
  if (source->damage.count > problems) {
    /* A picture that turned out to be damaged must not decide the size of every frame. */
    clip->canvas = preset;
    ra_clip_measure(clip);
  }
  return TRUE;
}

static gboolean shows(const GArray *scene, const RaPicture *picture) {
  for (guint i = 0; i < scene->len; i++)
    if (g_array_index(scene, RaSprite, i).picture == picture)
      return TRUE;
  return FALSE;
}

static gboolean make_room(RaDeferred *deferred, const GArray *scene, guint64 bytes, GError **error) {
  guint64 kept = deferred->source->unpack_budget / KEPT_DIVISOR;
  for (guint left = deferred->unpacked.length; left > 0 && deferred->bytes + bytes > kept; left--) {
    RaPicture *oldest = g_queue_pop_head(&deferred->unpacked);
    if (shows(scene, oldest)) {
      g_queue_push_tail(&deferred->unpacked, oldest);
      continue;
    }
    deferred->bytes -= ra_picture_bytes(oldest);
    g_clear_pointer(&oldest->pixels, g_free);
    oldest->state = RA_PICTURE_WANTED;
  }
  return ra_source_has_room(deferred->source, deferred->bytes + bytes, error);
}

guint ra_clip_show(RaClip *clip, guint frame, GArray *scene, GError **error) {
  if (clip->class->show)
    return clip->class->show(clip, frame, scene, error);
  guint stays = ra_clip_scene(clip, frame, scene);
  RaDeferred *deferred = clip->deferred;
  for (guint i = 0; deferred && i < scene->len;) {
    RaPicture *picture = g_array_index(scene, RaSprite, i).picture;
    gint64 spent = 0;
    if (picture->state == RA_PICTURE_WANTED) {
      if (!make_room(deferred, scene, ra_picture_bytes(picture), error) ||
          !unpack(clip, picture, deferred->source, &spent, error))
        return 0;
      if (picture->state == RA_PICTURE_READY) {
        g_queue_push_tail(&deferred->unpacked, picture);
        deferred->bytes += ra_picture_bytes(picture);
      }
    }
    if (picture->state == RA_PICTURE_DAMAGED)
      g_array_remove_index(scene, i);
    else
      i++;
  }
  return stays;
}
