#include "core/error.h"

G_DEFINE_QUARK(retroanim_error, ra_error)
