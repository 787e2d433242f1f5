/* Runs an ANM script, one hold a step. */
#pragma once

#include "core/clip.h"
#include "core/script.h"

extern const RaMachineClass ra_anm_machine;

/* The start state. `commands` must outlive it and its copies. */
gpointer ra_anm_machine_new(const GArray *commands, gint32 highest_id, guint seed, gint64 work_budget);

RaObject ra_anm_machine_object(gconstpointer state);
