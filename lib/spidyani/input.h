/* A film's bytes. They are either read on demand from anywhere in the file, or fed in order as they arrive. */
#pragma once

#include "core/reader.h"

/* Returns how much it read: less than `length` only at the file's end, and -1 if it cannot read now. */
typedef gssize (*RaSpidyReadFunc)(gpointer data, guint64 offset, guint8 *out, gsize length);

/* Pictures and sound may lie far apart in a file, so each is read through a cache of its own. */
typedef enum { RA_SPIDY_PICTURES, RA_SPIDY_SOUND } RaSpidyTrack;

typedef struct RaSpidyInput RaSpidyInput;

/* With a NULL `read`, the input is a fed one. */
RaSpidyInput *ra_spidy_input_new(RaSpidyReadFunc read, gpointer data);
void ra_spidy_input_free(RaSpidyInput *input);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RaSpidyInput, ra_spidy_input_free)

gboolean ra_spidy_input_is_fed(const RaSpidyInput *input);

/* The next bytes fed are those at `offset`. */
void ra_spidy_input_restart(RaSpidyInput *input, guint64 offset);
void ra_spidy_input_feed(RaSpidyInput *input, const guint8 *data, gsize size);
void ra_spidy_input_end(RaSpidyInput *input);

/* Promises that a fed input will not be asked for anything before `offset`. */
void ra_spidy_input_release(RaSpidyInput *input, guint64 offset);

/* Gives `length` bytes, or those up to the file's end, valid until the next call. FALSE if they are not there yet. */
gboolean ra_spidy_input_peek(RaSpidyInput *input, RaSpidyTrack track, guint64 offset, gsize length, RaReader *bytes);
