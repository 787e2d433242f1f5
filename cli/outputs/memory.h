/* Keeps very large canvases from using up memory. They are written one at a time; and as neither GLib nor every
 * encoder survives a failed allocation, only if the memory that they will need can be had. */
#pragma once

#include "inputs/facts.h"

typedef struct {
  gboolean is_held;
} CliMemoryClaim;

/* For work that takes as much as `copies` frames of RGBA. It waits for any other large one. */
gboolean cli_memory_claim(CliMemoryClaim *claim, const CliFacts *facts, guint copies, GError **error);
void cli_memory_release(CliMemoryClaim *claim);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CliMemoryClaim, cli_memory_release)
