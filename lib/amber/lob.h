/* Thalion's packing and scrambling of one block of bytes. */
#pragma once

#include "core/source.h"

#define RA_LOB_HEADER_SIZE 12

/* Whether a LOB block starts here, even one packed more than once, which ra_lob_unpack() then refuses. */
gboolean ra_lob_starts(const RaReader *reader);

/* `offset` is the block's place in the file, for messages. The result is charged to the source. */
GBytes *ra_lob_unpack(RaReader block, gsize offset, RaSource *source, GError **error);

/* The JH scrambling, which is its own inverse. */
void ra_jh_scramble(guint8 *data, gsize size, guint16 key);
