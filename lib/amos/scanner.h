/* Reads AMAL text as AMOS does, which sees only capitals, digits and signs; and words the errors in it.
 * After an error the text seems to have ended, so a parser need not check after every step. */
#pragma once

#include "core/error.h"

typedef struct {
  const guint8 *text;
  gsize length;
  gsize offset;
  GError *error; /* the first */
} RaAmalScanner;

RaAmalScanner ra_amal_scanner(const guint8 *text, gsize length);

/* The next character that counts, or 0 at the end. Peeking leaves `offset` on it. */
char ra_amal_peek(RaAmalScanner *scanner);
char ra_amal_take(RaAmalScanner *scanner);
gboolean ra_amal_accept(RaAmalScanner *scanner, char wanted);
void ra_amal_expect(RaAmalScanner *scanner, char wanted);

void ra_amal_fail_at(RaAmalScanner *scanner, gsize offset, const char *format, ...) G_GNUC_PRINTF(3, 4);
