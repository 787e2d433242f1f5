/* The images that a script chooses from by id: those of an HG-2 or HG-3, or numbered PNG files. An image is looked at
 * when it is first placed, and unpacked when the clip loads it. */
#pragma once

#include "core/clip.h"

typedef struct RaCs2Images RaCs2Images;

/* The set borrows `clip`, and until the clip is prepared also `source`. */
RaCs2Images *ra_cs2_images_new(RaClip *clip, RaSource *source);
void ra_cs2_images_free(RaCs2Images *images);

gboolean ra_cs2_images_add_file(RaCs2Images *images, GBytes *file, GError **error);

/* Adds the file at `path`; if that is NULL, what lies beside the script. Finding nothing there is a warning. */
gboolean ra_cs2_images_find(RaCs2Images *images, const char *path, GError **error);

guint ra_cs2_images_count(const RaCs2Images *images);

gint32 ra_cs2_images_id(const RaCs2Images *images, guint index);

/* 0 without images. */
gint32 ra_cs2_images_highest_id(const RaCs2Images *images);

/* An image at its own place, by stored order or by id. An id that the set lacks has no picture. */
RaSprite ra_cs2_images_at(RaCs2Images *images, guint index);
RaSprite ra_cs2_images_with_id(RaCs2Images *images, gint32 id);

gboolean ra_cs2_images_check(const RaCs2Images *images, const RaPicture *picture, GError **error);
gboolean ra_cs2_images_load(const RaCs2Images *images, RaPicture *picture, GError **error);

/* Ends the borrowing of the source. */
void ra_cs2_images_close(RaCs2Images *images);
