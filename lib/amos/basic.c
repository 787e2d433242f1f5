#include "amos/basic.h"

enum {
  END_OF_LINE = 0x0000,
  LABEL = 0x000C,
  CALL = 0x0012,
  LABEL_REFERENCE = 0x0018,
  BINARY = 0x001E,
  OTHER_STRING = 0x002E,
  HEXADECIMAL = 0x0036,
  EXTENSION = 0x004E,
  COLON = 0x0054,
  THEN = 0x02C6,
  ELSE = 0x02D0,
  PROCEDURE = 0x0376,
  REM = 0x064A,
  APOSTROPHE = 0x0652,
};

#define SEALED_PROCEDURE 0x30 /* machine code, or encrypted */
#define PROCEDURE_HEAD_SIZE 8 /* what its size does not count */

/* The tokens after which AMOS keeps bytes of its own. */
static const struct {
  guint16 code, size;
} operands[] = {
    {0x0046, 4},       {0x2B6A, 8},                                                            /* floats */
    {RA_BASIC_FOR, 2}, {RA_BASIC_REPEAT, 2}, {RA_BASIC_WHILE, 2}, {RA_BASIC_DO, 2}, {ELSE, 2}, /* jumps */
    {0x02BE, 2},       {0x0404, 2},          {0x25A4, 2},                                      /* If, Data, Else If */
    {0x0290, 4},       {0x029E, 4},          {0x0316, 4},                                      /* Exit If, Exit, On */
    {0x2A40, 6},       {0x2A4A, 6},          {0x2A54, 6},         {0x2A64, 6},                 /* equates */
};

static void read_name(RaReader *line, RaBasicToken *token) {
  ra_skip(line, sizeof(guint16));
  gsize size = ra_read_u8(line);
  token->number = ra_read_u8(line) & (RA_BASIC_FLOAT_FLAG | RA_BASIC_STRING_FLAG);
  token->text = ra_read_bytes(line, size);
  token->length = token->text ? strnlen((const char *)token->text, size) : 0;
}

static void read_procedure(RaBasicCursor *cursor) {
  guint64 end = cursor->line_start + PROCEDURE_HEAD_SIZE + (guint64)ra_read_be32(&cursor->line);
  ra_skip(&cursor->line, sizeof(guint16));
  guint flags = ra_read_be16(&cursor->line) >> 8;
  if (flags & SEALED_PROCEDURE && end > cursor->rest.offset)
    cursor->rest = ra_reader_at(&cursor->rest, end);
}

static RaBasicToken read_token(RaBasicCursor *cursor) {
  RaReader *line = &cursor->line;
  RaBasicToken token = {.offset = line->offset};
  token.code = ra_read_be16(line);
  switch (token.code) {
  case RA_BASIC_VARIABLE:
  case LABEL:
  case CALL:
  case LABEL_REFERENCE:
    read_name(line, &token);
    break;
  case RA_BASIC_STRING:
  case OTHER_STRING:
  case REM:
  case APOSTROPHE:
    token.code = token.code < REM ? RA_BASIC_STRING : REM;
    token.length = ra_read_be16(line);
    token.text = ra_read_bytes(line, token.length + token.length % 2);
    break;
  case RA_BASIC_INTEGER:
  case BINARY:
  case HEXADECIMAL:
    token.code = RA_BASIC_INTEGER;
    token.number = (gint32)ra_read_be32(line);
    break;
  case EXTENSION:
    token.code = (ra_read_be32(line) & 0xFF00FFFF) | RA_BASIC_EXTENSION;
    break;
  case PROCEDURE:
    read_procedure(cursor);
    break;
  default:
    for (gsize i = 0; i < G_N_ELEMENTS(operands); i++)
      if (operands[i].code == token.code)
        ra_skip(line, operands[i].size);
  }
  if (line->failed || token.code == END_OF_LINE) {
    line->failed = TRUE;
    token.code = END_OF_LINE;
  }
  return token;
}

static gboolean start_line(RaBasicCursor *cursor) {
  RaReader head = cursor->rest;
  gsize size = ra_read_u8(&head) * sizeof(guint16);
  if (size == 0 || size > ra_reader_left(&cursor->rest))
    return FALSE;
  cursor->line_start = cursor->rest.offset;
  cursor->line = ra_reader_limit(&cursor->rest, size);
  ra_skip(&cursor->line, sizeof(guint16)); /* its length and indentation */
  ra_skip(&cursor->rest, size);
  return TRUE;
}

static void split_arguments(RaBasicStatement *statement) {
  const RaBasicToken *end = statement->tokens + statement->count, *first = statement->tokens + 1;
  gint depth = 0;
  statement->argument_count = 0;
  for (const RaBasicToken *token = first; token <= end; token++) {
    if (token == end ||
        (depth == 0 && (token->code == RA_BASIC_COMMA || token->code == RA_BASIC_TO || token->code == RA_BASIC_STEP))) {
      statement->arguments[statement->argument_count++] = (RaBasicSpan){first, token};
      first = token + 1;
    } else {
      depth += (token->code == RA_BASIC_OPEN) - (token->code == RA_BASIC_CLOSE);
    }
  }
}

gboolean ra_basic_next(RaBasicCursor *cursor, RaBasicStatement *statement) {
  if (ra_reader_left(&cursor->line) == 0 && !start_line(cursor))
    return FALSE;
  for (statement->count = 0;; statement->count++) {
    guint code = (statement->tokens[statement->count] = read_token(cursor)).code;
    if (code == END_OF_LINE || code == COLON || code == THEN || code == ELSE || code == LABEL || code == REM)
      break;
  }
  split_arguments(statement);
  return TRUE;
}
