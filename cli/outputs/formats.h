/* The table of the formats that are written. */
#pragma once

#include "outputs/output.h"

typedef struct {
  const char *name, *suffix, *title;
  const CliWriter *writer;
  const char *other_suffix; /* that its file may be given; or NULL */
  gboolean is_pair;         /* it is two files, one with each suffix */
} CliFormat;

/* Ended by a row without a name. */
extern const CliFormat cli_formats[];

/* In any letter case; NULL if there is none. */
const CliFormat *cli_format_named(const char *name);
const CliFormat *cli_format_with_suffix(const char *suffix);

/* Fails if this build cannot write it, and says which it can. */
gboolean cli_check_format(const CliFormat *format, GError **error);

/* Their names, between commas. */
char *cli_list_formats(void);

/* To end a message with: the format that a mistyped name may mean, if any. */
char *cli_offer_format(const char *name);
