/* The export command that a page offers. It is pasted in another folder, so its paths are absolute. */
#pragma once

#include "inputs/input.h"

/* Those of the set `which` that were given, each as " --NAME VALUE". */
char *cli_command_options(const RaOptions *options, guint which);

/* Without the output, and without the show, which the page adds. */
char *cli_command_for(const CliInput *input, const RaOptions *options);
