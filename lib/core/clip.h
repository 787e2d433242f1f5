/* The clip: what every whole-file format turns its bytes into. It has a rate, a frame count and chapters, and says
 * for each frame which pictures stand where. A clip is used by one thread at a time.
 *
 * A format makes one with ra_clip_new(), declares its pictures by size alone, and calls ra_clip_prepare(), which
 * finds the canvas, checks the limits and only then asks for the pixels of the pictures that are shown. */
#pragma once

#include "core/picture.h"
#include "core/rate.h"
#include "core/source.h"

#define RA_ALL (-1) /* for a number that chooses a part: every part in turn */

/* A clip of no more frames may be separate stills, such as the two sizes of an icon. */
#define RA_MOST_STILLS 4

typedef struct {
  guint number; /* the one that chooses this part */
  char *title;
  guint first_frame, frames;
  char *value; /* or NULL: the text that chooses it, if that is not its number */
  char *label; /* or NULL: what a file of it is named by in place of its number */
} RaChapter;

/* A picture that its file knows by an id. */
typedef struct {
  gint32 id;
  RaRect place;
} RaImage;

/* What a script says of one object on one tick. */
typedef struct {
  guint channel;
  gint32 x, y, image;
  guint blend;
  gboolean display;
} RaObject;

typedef struct RaClip RaClip;
typedef struct RaDeferred RaDeferred;

typedef struct {
  /* Adds the sprites of a frame to `scene`, and returns for how many frames, at least 1, they are known to stay.
   * NULL for a clip that is built with ra_clip_add_slide(). */
  guint (*scene)(RaClip *clip, guint frame, GArray *scene);
  /* May be NULL. Takes the place of ra_clip_show(), for a clip whose pictures are another's. */
  guint (*show)(RaClip *clip, guint frame, GArray *scene, GError **error);
  /* Gives a picture its pixels. An RA_ERROR_DAMAGED leaves that picture out; any other error fails the clip. */
  gboolean (*load)(RaClip *clip, RaPicture *picture, RaSource *source, GError **error);
  /* May be NULL. Looks quickly at a picture that is to be loaded only when it is shown; errors count as for `load`. */
  gboolean (*check)(RaClip *clip, RaPicture *picture, RaSource *source, GError **error);
  /* Scripts only: adds an RaObject for each of a frame's objects. */
  void (*objects)(RaClip *clip, guint frame, GArray *objects);
  gboolean objects_blend; /* whether their `blend` and `display` mean anything */
  GDestroyNotify free_data;
} RaClipClass;

struct RaClip {
  const RaClipClass *class;
  gpointer data; /* the format's own */
  const char *codec;
  const char *language; /* an ISO 639-1 code, or NULL */
  const char *look;     /* BAM only: how it is drawn */
  const char *facing;   /* a creature's, unless its chapters differ in that */
  const char *show;     /* or NULL: which of the file's shows it is, unless another option chose it */
  RaRate rate;
  guint frames;
  RaRect canvas;             /* a format may preset it; preparing grows it around everything drawn */
  gboolean fixed_canvas;     /* it stays as preset, and clips */
  gboolean opaque;           /* every frame covers it */
  gboolean redraws_pictures; /* some picture's pixels change as it plays */
  gboolean borrows_rgba;     /* it shows pictures of another clip, which are not all indexed */
  gboolean dithers_alpha;    /* it is drawn as in its game, so a format without half-clear pixels should dither them */
  gboolean is_movement;      /* its frames are no separate stills, however few they are */
  gboolean lacks_files;      /* some that it is drawn with were not found, so it shows stand-ins or gaps */
  const char *part_name;     /* what a chapter is, and the property that chooses one: "cycle" */
  GArray *chapters;          /* of RaChapter */
  GPtrArray *actions;        /* or NULL: the values of `action` that it has, if opening it shows them */
  GArray *images;            /* or NULL: an RaImage for each of the file's, which are its frames */
  GPtrArray *pictures;
  GPtrArray *palettes;
  GArray *slide_sprites, *slide_starts;
  RaDeferred *deferred; /* set if some pictures are loaded only when shown; it keeps the source */
};

/* Takes `data`. */
RaClip *ra_clip_new(const RaClipClass *class, gpointer data, const char *codec, gint frames_per_second);
RaClip *ra_clip_ref(RaClip *clip);
void ra_clip_unref(RaClip *clip);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RaClip, ra_clip_unref)

/* These two return memory that the clip owns. A picture without a palette is RGBA. */
RaPicture *ra_clip_add_picture(RaClip *clip, guint width, guint height, const RaPalette *palette);
RaPalette *ra_clip_add_palette(RaClip *clip);

/* Makes a chapter of the frames since the last chapter, and returns it; NULL if there are none. Takes `title`. */
RaChapter *ra_clip_end_chapter(RaClip *clip, guint number, char *title);

/* The text that chooses a chapter. */
char *ra_chapter_value(const RaChapter *chapter);

/* Whether it has only indexed pictures. */
gboolean ra_clip_is_paletted(const RaClip *clip);

/* The index of the chapter that holds `frame`. The clip must have chapters. */
guint ra_clip_chapter_at(const RaClip *clip, guint frame);

/* Appends a frame that shows `sprite`, whose picture may be NULL; ra_clip_add_overlay() draws more into it. */
void ra_clip_add_slide(RaClip *clip, RaSprite sprite);
void ra_clip_add_overlay(RaClip *clip, RaSprite sprite);

/* Fills `scene` anew, and returns for how many frames it is known to stay. Its pictures may lack their pixels. */
guint ra_clip_scene(RaClip *clip, guint frame, GArray *scene);

/* The same with pixels, which last until the next call; 0 after an error. Damage met is noted in the source. */
guint ra_clip_show(RaClip *clip, guint frame, GArray *scene, GError **error);

void ra_deferred_free(RaDeferred *deferred);

/* The two halves of ra_clip_prepare(), for a format that has a say in the canvas between them. */
void ra_clip_measure(RaClip *clip);
gboolean ra_clip_load(RaClip *clip, RaSource *source, GError **error);

gboolean ra_clip_prepare(RaClip *clip, RaSource *source, GError **error);

/* Copies what holds for any part of `whole`, such as its rate. */
void ra_clip_inherit(RaClip *part, const RaClip *whole);

/* A chapter of a prepared clip as a clip of its own, as if it had been chosen. It shares the pictures, and another
 * thread may use it. NULL for a clip that changes as it plays, which has to be opened again. */
RaClip *ra_clip_excerpt(RaClip *clip, guint chapter);

/* Those frames of a prepared clip as a clip of their own, on the same canvas. It keeps a reference to `clip`. */
RaClip *ra_clip_cut(RaClip *clip, guint first, guint end);

/* The error for a `part_name` that the file lacks. `present` holds the numbers that it has, as ascending guint. */
void ra_set_choice_error(GError **error, const char *part_name, gint chosen, const char *problem,
                         const GArray *present);
