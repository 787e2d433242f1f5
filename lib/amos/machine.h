/* Runs AMAL programs, a channel each, one tick a step. */
#pragma once

#include "amos/bank.h"
#include "amos/program.h"
#include "core/clip.h"
#include "core/script.h"

extern const RaMachineClass ra_amal_machine;

/* The start state for a row of programs. The programs and the bank must outlive it and its copies. */
gpointer ra_amal_machine_new(RaAmalProgram *const *programs, guint channels, const RaAmalBank *bank, guint seed);

/* Channels are counted from 0 here, whatever the programs' numbers. */
RaObject ra_amal_machine_object(gconstpointer state, guint channel);

/* Changes where an object starts, from (0, 0) with image 1. */
void ra_amal_machine_place(gpointer state, guint channel, gint16 x, gint16 y, gint16 image);
