/* The formats that export writes, and the settings of their encoders. */
#pragma once

#include <glib.h>

/* Flat colours need a high quality more than a long search. x264enc would cap even constant quality at 2 Mbit/s. */
#define CLI_X264 "x264enc pass=qual quantizer=12 vbv-buf-capacity=0 speed-preset=veryfast"

typedef enum { CLI_MP4, CLI_WEBM, CLI_MKV, CLI_GIF, CLI_PNG } CliEncodingId;

typedef struct {
  const char *name; /* and extension */
  CliEncodingId id;
  gboolean subsampled;               /* 4:2:0, for players: small sprites are enlarged, and a still lasts a second */
  const char *video, *audio, *muxer; /* pipeline descriptions; without a muxer the command writes the file itself */
} CliEncoding;

/* In any letter case; NULL if there is none. */
const CliEncoding *cli_encoding_named(const char *name);

/* The tail of a CliPipeline, with elements named "encoder" and "muxer" where there is a muxer. */
char *cli_encoding_tail(const CliEncoding *encoding, gboolean with_sound);

/* The even factor that brings a sprite nearest to 480 lines, or 1 for one that is large already. */
guint cli_enlargement(gint64 width, gint64 height);
