/* A decoder gives the frames and the sound of an input that is too long to be read whole, such as a film. Each frame is
 * one indexed picture, which is decoded from those before it. A format puts this at the start of its own struct. */
#pragma once

#include "core/clip.h"

typedef struct RaDecoder RaDecoder;

typedef struct {
  /* Fills `scene` with the next frame, and adds the samples up to there to `sound`, which may be NULL. The picture
   * lasts until the next call. FALSE at the end, or with an error. */
  gboolean (*read)(RaDecoder *decoder, GArray *scene, GByteArray *sound, GError **error);
  /* Has the frames from `first` up to `end` read next, with their sound. */
  void (*seek)(RaDecoder *decoder, guint64 first, guint64 end);
  /* The first damage met so far, or NULL. */
  const char *(*damage)(const RaDecoder *decoder);
} RaDecoderClass;

struct RaDecoder {
  const RaDecoderClass *class;
  RaClip *clip;             /* its facts, without scenes. The clip owns the decoder, and the caller the clip */
  guint sample_rate;        /* of the sound, which is mono, signed and of 8 bits; 0 if there is none */
  gboolean sound_has_ended; /* all of it has been read, which may be long before the last frame */
};
