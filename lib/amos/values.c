#include "amos/values.h"

#include "amos/pacpic.h"

#define MAX_STRING 4096
#define UNKNOWN ((RaBasicValue){0})

enum { PLUS = 0xFFC0, MINUS = 0xFFCA, TIMES = 0xFFE2, DIVIDED = 0xFFEC };
enum { LOWRES = 0x0C90, HIRES = 0x0C84, LACED = 0x2520 };
enum {
  STR = 0x0598,
  CHR = 0x0552,
  HREV = 0x2476,
  VREV = 0x2482,
  X_HARD = 0x0BEE,
  Y_HARD = 0x0C06,
  COLOUR = 0x0D2C,
  RND = 0x0686
};

void ra_basic_value_clear(RaBasicValue *value) {
  g_clear_pointer(&value->string, g_bytes_unref);
}

static void free_value(gpointer value) {
  ra_basic_value_clear(value);
  g_free(value);
}

GHashTable *ra_basic_variables_new(void) {
  return g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref, free_value);
}

void ra_basic_assign(RaBasicMemory *memory, GBytes *key, RaBasicValue value) {
  g_hash_table_insert(memory->variables, g_bytes_ref(key), g_memdup2(&value, sizeof value));
}

static RaBasicValue string_of(const void *text, gsize length) {
  return (RaBasicValue){.string = g_bytes_new(text, length)};
}

static gboolean accept(RaBasicSpan *span, guint code) {
  gboolean there = span->first < span->end && span->first->code == code;
  span->first += there;
  return there;
}

static RaBasicValue read_sum(RaBasicMemory *memory, RaBasicSpan *span);

/* Its flags, name and subscripts; NULL if one of those is unknown. */
static GBytes *read_key(RaBasicMemory *memory, const RaBasicToken *variable, RaBasicSpan *span) {
  g_autoptr(GByteArray) key = g_byte_array_new();
  g_byte_array_append(key, (const guint8[]){(guint8)variable->number, (guint8)variable->length}, 2);
  g_byte_array_append(key, variable->text, (guint)variable->length);
  if (accept(span, RA_BASIC_OPEN)) {
    do {
      g_auto(RaBasicValue) subscript = read_sum(memory, span);
      if (!subscript.is_integer)
        return NULL;
      g_byte_array_append(key, (const guint8 *)&subscript.integer, sizeof subscript.integer);
    } while (accept(span, RA_BASIC_COMMA));
    if (!accept(span, RA_BASIC_CLOSE))
      return NULL;
  }
  return g_byte_array_free_to_bytes(g_steal_pointer(&key));
}

GBytes *ra_basic_read_target(RaBasicMemory *memory, RaBasicSpan *span) {
  const RaBasicToken *variable = span->first;
  g_autoptr(GBytes) key = accept(span, RA_BASIC_VARIABLE) ? read_key(memory, variable, span) : NULL;
  return key && accept(span, RA_BASIC_EQUALS) ? g_steal_pointer(&key) : NULL;
}

static RaBasicValue read_variable(RaBasicMemory *memory, const RaBasicToken *variable, RaBasicSpan *span) {
  g_autoptr(GBytes) key = read_key(memory, variable, span);
  if (!key || variable->number & RA_BASIC_FLOAT_FLAG)
    return UNKNOWN;
  const RaBasicValue *value = g_hash_table_lookup(memory->variables, key);
  if (!value)
    return variable->number & RA_BASIC_STRING_FLAG ? string_of("", 0) : UNKNOWN;
  if (value->string)
    g_bytes_ref(value->string);
  return *value;
}

/* Scattered, but the same for a place in the file and a round of a loop. */
static guint32 scatter(const RaBasicMemory *memory, const RaBasicToken *token) {
  guint32 hash = ((guint32)token->offset + 1001 * memory->rounds) * 2654435761U >> 16;
  return hash * hash >> 8;
}

static RaBasicValue apply(RaBasicMemory *memory, const RaBasicToken *function, gint64 n) {
  char text[sizeof "-2147483648"];
  gint colour;
  switch (function->code) {
  case STR:
    return string_of(text, (gsize)g_snprintf(text, sizeof text, "% d", (gint)n));
  case CHR:
    return string_of(&(guint8){(guint8)n}, 1);
  case HREV:
    return ra_basic_integer(n | 0x8000);
  case VREV:
    return ra_basic_integer(n | 0x4000);
  case X_HARD:
    return ra_basic_integer(n + RA_AMOS_HARDWARE_X);
  case Y_HARD:
    return ra_basic_integer(n + RA_AMOS_HARDWARE_Y);
  case COLOUR:
    colour = n >= 0 && n < RA_AMOS_COLOURS ? memory->colour(memory->data, (guint)n) : -1;
    return colour < 0 ? UNKNOWN : ra_basic_integer(colour);
  case RND:
    return n < 0 ? UNKNOWN : ra_basic_integer(scatter(memory, function) % (n + 1));
  default:
    return UNKNOWN;
  }
}

/* A function's argument, or a part in brackets. */
static RaBasicValue read_bracketed(RaBasicMemory *memory, const RaBasicToken *token, RaBasicSpan *span) {
  if (token->code != RA_BASIC_OPEN && !accept(span, RA_BASIC_OPEN))
    return UNKNOWN;
  RaBasicValue inner = read_sum(memory, span);
  gboolean closed = accept(span, RA_BASIC_CLOSE);
  if (closed && token->code == RA_BASIC_OPEN)
    return inner;
  ra_basic_value_clear(&inner);
  return closed && inner.is_integer ? apply(memory, token, inner.integer) : UNKNOWN;
}

static RaBasicValue read_operand(RaBasicMemory *memory, RaBasicSpan *span) {
  if (span->first == span->end)
    return UNKNOWN;
  const RaBasicToken *token = span->first++;
  g_auto(RaBasicValue) negated = token->code == MINUS ? read_operand(memory, span) : UNKNOWN;
  switch (token->code) {
  case MINUS:
    return negated.is_integer ? ra_basic_integer(-(gint64)negated.integer) : UNKNOWN;
  case RA_BASIC_INTEGER:
    return ra_basic_integer(token->number);
  case RA_BASIC_STRING:
    return string_of(token->text, token->length);
  case RA_BASIC_VARIABLE:
    return read_variable(memory, token, span);
  case LOWRES:
  case HIRES:
  case LACED:
    return ra_basic_integer(token->code == HIRES ? RA_AMOS_HIRES : token->code == LACED ? RA_AMOS_LACED : 0);
  default:
    return read_bracketed(memory, token, span);
  }
}

static RaBasicValue join(RaBasicMemory *memory, GBytes *left, GBytes *right) {
  gsize length = g_bytes_get_size(left) + g_bytes_get_size(right);
  if (length > MAX_STRING)
    return UNKNOWN;
  memory->work += (gint64)length;
  GByteArray *both = g_bytes_unref_to_array(g_bytes_ref(left));
  g_byte_array_append(both, g_bytes_get_data(right, NULL), (guint)g_bytes_get_size(right));
  return (RaBasicValue){.string = g_byte_array_free_to_bytes(both)};
}

/* Takes both values. */
static RaBasicValue operate(RaBasicMemory *memory, guint sign, RaBasicValue left, RaBasicValue right) {
  RaBasicValue result = sign == PLUS && left.string && right.string ? join(memory, left.string, right.string) : UNKNOWN;
  gint64 a = left.integer, b = right.integer;
  if (left.is_integer && right.is_integer && (sign != DIVIDED || b != 0))
    result = ra_basic_integer(sign == PLUS ? a + b : sign == MINUS ? a - b : sign == TIMES ? a * b : a / b);
  ra_basic_value_clear(&left);
  ra_basic_value_clear(&right);
  return result;
}

static RaBasicValue read_product(RaBasicMemory *memory, RaBasicSpan *span) {
  RaBasicValue value = read_operand(memory, span);
  while (accept(span, TIMES) || accept(span, DIVIDED)) {
    guint sign = span->first[-1].code;
    value = operate(memory, sign, value, read_operand(memory, span));
  }
  return value;
}

static RaBasicValue read_sum(RaBasicMemory *memory, RaBasicSpan *span) {
  RaBasicValue value = read_product(memory, span);
  while (accept(span, PLUS) || accept(span, MINUS)) {
    guint sign = span->first[-1].code;
    value = operate(memory, sign, value, read_product(memory, span));
  }
  return value;
}

RaBasicValue ra_basic_evaluate(RaBasicMemory *memory, RaBasicSpan span) {
  RaBasicValue value = span.first ? read_sum(memory, &span) : UNKNOWN;
  if (span.first == span.end)
    return value;
  ra_basic_value_clear(&value);
  return UNKNOWN;
}
