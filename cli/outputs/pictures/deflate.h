/* zlib streams, made with libdeflate where the build has it. */
#pragma once

#include <glib.h>

/* A large input is shared among the threads; the result does not depend on their number. NULL if memory ran out. */
GBytes *cli_deflate(const guint8 *plain, gsize size);
