/* What can be known of a BASIC expression without running the program. */
#pragma once

#include "amos/basic.h"
#include "core/source.h"

typedef struct {
  gboolean is_integer;
  gint32 integer;
  GBytes *string; /* without either, the value is unknown */
} RaBasicValue;

static inline RaBasicValue ra_basic_integer(gint64 value) {
  return (RaBasicValue){TRUE, (gint32)(guint32)value};
}

void ra_basic_value_clear(RaBasicValue *value);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RaBasicValue, ra_basic_value_clear)

typedef struct {
  GHashTable *variables;
  guint32 rounds;                             /* how often any Next has gone back */
  gint (*colour)(gpointer data, guint index); /* as 0RGB, or -1 */
  gpointer data;
  gint64 work; /* done since the caller last took it */
} RaBasicMemory;

GHashTable *ra_basic_variables_new(void);

RaBasicValue ra_basic_evaluate(RaBasicMemory *memory, RaBasicSpan span);

/* If `span` starts with a variable or a cell and "=", returns its key and moves the span past them; else NULL. */
GBytes *ra_basic_read_target(RaBasicMemory *memory, RaBasicSpan *span);

/* Takes `value`. */
void ra_basic_assign(RaBasicMemory *memory, GBytes *key, RaBasicValue value);
