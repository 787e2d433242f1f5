/* The export command that a page offers. It is pasted in another folder, so its paths are absolute. */
#pragma once

#include "site/things.h"

/* Those of `which` that are set, each as " --NAME VALUE". */
char *cli_command_options(const RaOptions *options, RaOptionList which);

/* Without the output. */
char *cli_command_for(const CliInput *input, const RaOptions *options);

/* The output's name without its extension: a creature's name or else the file's, and the parts that are chosen. */
char *cli_command_stem(const CliThing *thing, const RaOptions *options);
