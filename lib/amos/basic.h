/* Reads a saved program's tokenised BASIC, a statement at a time. */
#pragma once

#include "core/reader.h"

enum {
  RA_BASIC_VARIABLE = 0x0006,
  RA_BASIC_STRING = 0x0026,  /* for both kinds of quotes */
  RA_BASIC_INTEGER = 0x003E, /* in any base */
  RA_BASIC_COMMA = 0x005C,
  RA_BASIC_OPEN = 0x0074,
  RA_BASIC_CLOSE = 0x007C,
  RA_BASIC_TO = 0x0094,
  RA_BASIC_FOR = 0x023C,
  RA_BASIC_NEXT = 0x0246,
  RA_BASIC_REPEAT = 0x0250,
  RA_BASIC_WHILE = 0x0268,
  RA_BASIC_DO = 0x027E,
  RA_BASIC_STEP = 0x0356,
  RA_BASIC_END_PROC = 0x0390,
  RA_BASIC_EQUALS = 0xFFA2,
  RA_BASIC_EXTENSION = 0x00010000, /* with the extension's number above it, and its word below */
  RA_BASIC_UNPACK = 0x02010056,
};

enum { RA_BASIC_FLOAT_FLAG = 1, RA_BASIC_STRING_FLAG = 2 };

typedef struct {
  guint code;
  gsize offset;       /* in the file */
  gint32 number;      /* an integer's value, or a variable's flags */
  const guint8 *text; /* a string, or a variable's name */
  gsize length;
} RaBasicToken;

/* A run of tokens. */
typedef struct {
  const RaBasicToken *first, *end;
} RaBasicSpan;

#define RA_BASIC_MAX_TOKENS 256 /* a line has fewer words */

typedef struct {
  RaBasicToken tokens[RA_BASIC_MAX_TOKENS];
  guint count;
  RaBasicSpan arguments[RA_BASIC_MAX_TOKENS]; /* what follows the first token; the rest are empty */
  guint argument_count;
} RaBasicStatement;

/* A place in the BASIC, which may be copied to come back to. Start it with `rest` alone. */
typedef struct {
  RaReader rest; /* the lines after this one */
  RaReader line;
  gsize line_start;
} RaBasicCursor;

/* Reads up to the next separator, so the statement may be empty. FALSE at the end of the BASIC. */
gboolean ra_basic_next(RaBasicCursor *cursor, RaBasicStatement *statement);

static inline RaBasicSpan ra_basic_argument(const RaBasicStatement *statement, guint index) {
  return index < statement->argument_count ? statement->arguments[index] : (RaBasicSpan){0};
}
