/* The export of one input: to one output, or with --split to one for each chapter. */
#pragma once

#include "outputs/batch.h"

/* Reports its own problems. */
void cli_job_export(CliJob *job);
