/* CatSystem2's archives, the .int files. */
#pragma once

#include "archive/archive.h"

extern const RaArchiveKind ra_kif_kind;
