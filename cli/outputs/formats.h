/* The formats that export writes, and the settings of their encoders. */
#pragma once

#include "outputs/pictures/animation.h"

#define CLI_FORMATS "mp4, webm, mkv, gif, apng, webp, png or sheet"

/* Flat colours need a high quality more than a long search. x264enc would cap even constant quality at 2 Mbit/s. */
#define CLI_X264 "x264enc pass=qual quantizer=12 vbv-buf-capacity=0 speed-preset=veryfast"

/* The sound of an MP4. The encoder puts some samples before it, which are not to be played. */
#define CLI_AAC_RATE 44100
#define CLI_AAC_PRIMING 1024

typedef enum { CLI_MP4, CLI_WEBM, CLI_MKV, CLI_GIF, CLI_APNG, CLI_WEBP, CLI_PNG, CLI_SHEET } CliEncodingId;

typedef struct {
  const char *name, *suffix;
  CliEncodingId id;
  gboolean subsampled;                 /* 4:2:0, for players: small sprites are enlarged, and a still lasts a second */
  const char *video, *audio, *muxer;   /* for a video, pipeline descriptions */
  const CliAnimationFormat *animation; /* for a looping picture */
} CliEncoding;

/* In any letter case; NULL if there is none. */
const CliEncoding *cli_encoding_named(const char *name);
const CliEncoding *cli_encoding_with_suffix(const char *suffix);

/* To end a message with: the format that a mistyped name may mean, if any. */
char *cli_encoding_offer(const char *name);

/* The tail of a video's CliPipeline, with elements named "encoder" and "muxer". */
char *cli_encoding_tail(const CliEncoding *encoding, gint64 height, gboolean with_sound);

/* The even factor that brings a sprite nearest to 480 lines, or 1 for one that is large already. */
guint cli_enlargement(gint64 width, gint64 height);
