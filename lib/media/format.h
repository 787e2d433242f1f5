/* What a format declares about itself. The type finders, the elements and the command all work from this. */
#pragma once

#include "core/decoder.h"
#include "core/entries.h"
#include "core/probe.h"
#include "media/choices.h"

typedef struct {
  const char *name;         /* in `info --json` */
  const char *title, *game; /* for people */
  const char *media_type;
  const char *extensions; /* the usual ones, between commas; a file is recognised by content alone */
  const char *element;
  RaOptionList options;
  /* Or NULL. Chooses among the shows of a file: unrelated things that it holds, such as sprites and pictures. Its usual
   * value takes the first that there is. */
  const RaOption *show_option;
  const char *best_show; /* the one that a person would like to see, if the file has it */
  gboolean is_creature;  /* its files only refer to pictures, so a search takes them only if it is asked to */
  RaProbeFunc probe;
  /* Makes a prepared clip of the whole file. NULL for a format that has `open_decoder`. */
  RaClip *(*open)(RaSource *source, const RaOptions *options, GError **error);
  /* May be NULL. Adds what else can be chosen in a file that has opened as `clip`. The warnings and needs of `source`
   * are dropped afterwards. */
  void (*list_choices)(RaSource *source, const RaOptions *options, const RaClip *clip, GArray *choices);
  /* For a format that is streamed. It reads the file at `path`, or if that is NULL, the source's bytes. */
  RaDecoder *(*open_decoder)(RaSource *source, const char *path, const RaOptions *options, GError **error);
  /* May be NULL. For `extract`. It borrows `source`, and gives RA_ERROR_WRONG_TYPE for a file of another format. */
  RaEntries *(*open_entries)(RaSource *source, GError **error);
} RaFormat;
