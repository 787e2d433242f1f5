/* A film's sound alone, as PCM of 16 bits at its own rate. */
#pragma once

#include "outputs/output.h"

extern const CliWriter cli_wav_writer;
