#include "amos/expression.h"

#include <string.h>

typedef struct {
  RaAmalScanner *scanner;
  GArray *terms;
  guint depth;
} Parser;

static void parse_chain(Parser *parser);

static void emit(Parser *parser, guint kind, guint value) {
  RaAmalTerm term = {(guint8)kind, (gint16)value};
  g_array_append_val(parser->terms, term);
}

guint ra_amal_parse_register(RaAmalScanner *scanner) {
  gboolean named = ra_amal_accept(scanner, 'R');
  char name = ra_amal_peek(scanner);
  if (!named || !g_ascii_isalnum(name)) {
    ra_amal_fail_at(scanner, scanner->offset, "expected a register, R0 to R9 or RA to RZ,");
    return RA_AMAL_R0;
  }
  ra_amal_take(scanner);
  return g_ascii_isdigit(name) ? RA_AMAL_R0 + name - '0' : RA_AMAL_RA + name - 'A';
}

guint ra_amal_parse_variable(RaAmalScanner *scanner) {
  if (ra_amal_accept(scanner, 'X'))
    return RA_AMAL_X;
  if (ra_amal_accept(scanner, 'Y'))
    return RA_AMAL_Y;
  if (ra_amal_accept(scanner, 'A'))
    return RA_AMAL_A;
  if (ra_amal_peek(scanner) != 'R')
    ra_amal_fail_at(scanner, scanner->offset, "expected X, Y, A or a register");
  return ra_amal_parse_register(scanner);
}

static void parse_number(Parser *parser) {
  RaAmalScanner *scanner = parser->scanner;
  gboolean negative = ra_amal_accept(scanner, '-');
  gint base = ra_amal_accept(scanner, '$') ? 16 : 10;
  guint value = 0, digits = 0;
  for (gint digit; (digit = g_ascii_xdigit_value(ra_amal_peek(scanner))) >= 0 && digit < base; digits++) {
    value = value * base + digit;
    ra_amal_take(scanner);
  }
  if (digits == 0)
    ra_amal_fail_at(scanner, scanner->offset, "expected a digit");
  emit(parser, RA_AMAL_NUMBER, negative ? -value : value);
}

/* All are evaluated, as one may draw a random number, but only the last is left. */
static void parse_arguments(Parser *parser, guint count) {
  ra_amal_expect(parser->scanner, '(');
  if (++parser->depth > RA_AMAL_MAX_NESTING)
    ra_amal_fail_at(parser->scanner, parser->scanner->offset, "expressions are nested more than %d deep",
                    RA_AMAL_MAX_NESTING);
  for (guint i = 0; i < count && !parser->scanner->error; i++) {
    if (i > 0) {
      ra_amal_expect(parser->scanner, ',');
      emit(parser, RA_AMAL_DROP, 0);
    }
    parse_chain(parser);
  }
  parser->depth--;
  ra_amal_expect(parser->scanner, ')');
}

/* There is no mouse, joystick, collision or sound: each reads 0. `second` lists what may follow the first letter. */
static void parse_input(Parser *parser, const char *second, guint arguments) {
  RaAmalScanner *scanner = parser->scanner;
  ra_amal_take(scanner);
  if (second && !ra_amal_accept(scanner, second[0]) && !(second[1] && ra_amal_accept(scanner, second[1])))
    ra_amal_expect(scanner, second[0]);
  if (arguments) {
    parse_arguments(parser, arguments);
    emit(parser, RA_AMAL_DROP, 0);
  }
  emit(parser, RA_AMAL_NUMBER, 0);
}

static void parse_variable(Parser *parser) {
  guint variable = ra_amal_parse_variable(parser->scanner);
  gboolean axis = variable == RA_AMAL_X || variable == RA_AMAL_Y;
  if (axis && ra_amal_accept(parser->scanner, 'M'))
    emit(parser, RA_AMAL_NUMBER, 0);
  else if (axis && (ra_amal_accept(parser->scanner, 'S') || ra_amal_accept(parser->scanner, 'H')))
    parse_arguments(parser, 2);
  else
    emit(parser, RA_AMAL_VARIABLE, variable);
}

static void parse_operand(Parser *parser) {
  RaAmalScanner *scanner = parser->scanner;
  char first = ra_amal_peek(scanner);
  if (g_ascii_isdigit(first) || first == '-' || first == '$') {
    parse_number(parser);
  } else if (first && strchr("XYAR", first)) {
    parse_variable(parser);
  } else if (ra_amal_accept(scanner, 'O')) {
    emit(parser, RA_AMAL_ON, 0);
  } else if (ra_amal_accept(scanner, 'Z')) {
    parse_arguments(parser, 1);
    emit(parser, RA_AMAL_RANDOM, 0);
  } else if (first == 'K' || first == 'J') {
    parse_input(parser, first == 'K' ? "12" : "01", 0);
  } else if (first == 'C' || first == 'V') {
    parse_input(parser, NULL, 1);
  } else if (first == 'B' || first == 'S') {
    parse_input(parser, "C", 3);
  } else {
    ra_amal_fail_at(scanner, scanner->offset, "expected a value");
  }
}

static void parse_chain(Parser *parser) {
  RaAmalScanner *scanner = parser->scanner;
  parse_operand(parser);
  for (char sign; (sign = ra_amal_peek(scanner)) && strchr("+-*/&|!=<>", sign);) {
    ra_amal_take(scanner);
    /* The one place where a dropped character matters: "< >" is not "<>". */
    gboolean unequal = sign == '<' && scanner->offset < scanner->length && scanner->text[scanner->offset] == '>';
    if (unequal)
      ra_amal_take(scanner);
    parse_operand(parser);
    emit(parser, unequal ? RA_AMAL_UNEQUAL : sign, 0);
  }
}

void ra_amal_parse_expression(RaAmalScanner *scanner, GArray *terms) {
  Parser parser = {.scanner = scanner, .terms = terms};
  parse_chain(&parser);
  emit(&parser, RA_AMAL_DONE, 0);
}
