/* Parses AMAL's statements. Only capitals count, so a statement is known by one letter or two. */
#include "amos/expression.h"

#define LABELS 26

/* A statement, and the place in the text to blame for it. */
typedef struct {
  guint statement;
  gsize offset;
  gboolean in_autotest;
} Mark;

typedef struct {
  RaAmalScanner scanner;
  RaAmalProgram *program;
  gsize start; /* of the statement being read */
  Mark labels[LABELS];
  gboolean defined[LABELS];
  GArray *jumps;    /* of Mark; their targets are label numbers until the end */
  GArray *open_for; /* of Mark */
  Mark autotest;    /* the one that is open, if its `in_autotest` is set */
} Parser;

static RaAmalStatement *statement_at(const Parser *parser, guint number) {
  return &g_array_index(parser->program->statements, RaAmalStatement, number);
}

static Mark here(const Parser *parser) {
  return (Mark){parser->program->statements->len, parser->start, parser->autotest.in_autotest};
}

static RaAmalStatement *emit(Parser *parser, RaAmalCommand command) {
  RaAmalStatement statement = {.command = command, .terms = parser->program->terms->len};
  g_array_append_val(parser->program->statements, statement);
  return statement_at(parser, parser->program->statements->len - 1);
}

static void parse_expressions(Parser *parser, guint count) {
  for (guint i = 0; i < count; i++) {
    if (i > 0)
      ra_amal_expect(&parser->scanner, ',');
    ra_amal_parse_expression(&parser->scanner, parser->program->terms);
  }
}

static void require_autotest(Parser *parser, gboolean inside, const char *name) {
  if (parser->autotest.in_autotest != inside)
    ra_amal_fail_at(&parser->scanner, parser->start, "%s is %s an autotest,", name,
                    inside ? "only allowed in" : "not allowed in");
}

static void define_label(Parser *parser, char name) {
  if (parser->defined[name - 'A'])
    ra_amal_fail_at(&parser->scanner, parser->start, "label %c is defined twice,", name);
  parser->defined[name - 'A'] = TRUE;
  parser->labels[name - 'A'] = here(parser);
}

static void parse_jump(Parser *parser, RaAmalCommand command) {
  char label = ra_amal_peek(&parser->scanner);
  Mark mark = here(parser);
  mark.offset = parser->scanner.offset;
  mark.in_autotest &= command == RA_AMAL_JUMP; /* where its label has to be */
  if (!g_ascii_isupper(label)) {
    ra_amal_fail_at(&parser->scanner, mark.offset, "expected a label");
    return;
  }
  ra_amal_take(&parser->scanner);
  emit(parser, command)->target = (guint)(label - 'A');
  g_array_append_val(parser->jumps, mark);
}

/* The statements that may follow an If. */
static gboolean parse_branch(Parser *parser, char first) {
  if (first == 'J') {
    parse_jump(parser, RA_AMAL_JUMP);
  } else if (first == 'D') {
    require_autotest(parser, TRUE, "Direct");
    parse_jump(parser, RA_AMAL_DIRECT);
  } else if (first == 'X') {
    require_autotest(parser, TRUE, "eXit");
    emit(parser, RA_AMAL_EXIT);
  }
  return first == 'J' || first == 'D' || first == 'X';
}

static void parse_if(Parser *parser) {
  emit(parser, RA_AMAL_IF);
  parse_expressions(parser, 1);
  ra_amal_peek(&parser->scanner);
  parser->start = parser->scanner.offset;
  if (!parse_branch(parser, ra_amal_take(&parser->scanner)))
    ra_amal_fail_at(&parser->scanner, parser->start, "expected Jump, Direct or eXit");
}

static void parse_let(Parser *parser) {
  emit(parser, RA_AMAL_LET)->variable = ra_amal_parse_variable(&parser->scanner);
  ra_amal_expect(&parser->scanner, '=');
  parse_expressions(parser, 1);
}

static void parse_for(Parser *parser) {
  require_autotest(parser, FALSE, "For");
  Mark mark = here(parser);
  g_array_append_val(parser->open_for, mark);
  RaAmalStatement *statement = emit(parser, RA_AMAL_FOR);
  statement->variable = ra_amal_parse_register(&parser->scanner);
  statement->target = parser->program->loops++;
  ra_amal_expect(&parser->scanner, '=');
  parse_expressions(parser, 1);
  ra_amal_expect(&parser->scanner, 'T');
  parse_expressions(parser, 1);
}

/* As in AMOS, the register that counts is the For's, whichever one is named here. */
static void parse_next(Parser *parser) {
  GArray *open = parser->open_for;
  require_autotest(parser, FALSE, "Next");
  if (open->len == 0) {
    ra_amal_fail_at(&parser->scanner, parser->start, "Next without For");
    return;
  }
  ra_amal_parse_register(&parser->scanner);
  emit(parser, RA_AMAL_NEXT)->target = g_array_index(open, Mark, open->len - 1).statement;
  g_array_set_size(open, open->len - 1);
}

static void parse_anim(Parser *parser) {
  guint anim = here(parser).statement;
  emit(parser, RA_AMAL_ANIM);
  parse_expressions(parser, 1);
  ra_amal_expect(&parser->scanner, ',');
  ra_amal_expect(&parser->scanner, '(');
  do {
    emit(parser, RA_AMAL_PAIR);
    parse_expressions(parser, 2);
    ra_amal_expect(&parser->scanner, ')');
  } while (ra_amal_accept(&parser->scanner, '('));
  statement_at(parser, anim)->target = here(parser).statement;
}

static void open_autotest(Parser *parser) {
  require_autotest(parser, FALSE, "AUtotest");
  ra_amal_expect(&parser->scanner, '(');
  Mark mark = here(parser);
  emit(parser, RA_AMAL_AUTOTEST)->target = mark.statement + 1;
  if (!ra_amal_accept(&parser->scanner, ')')) {
    parser->autotest = mark;
    parser->autotest.in_autotest = TRUE;
  }
}

static void close_autotest(Parser *parser) {
  require_autotest(parser, TRUE, "')'");
  emit(parser, RA_AMAL_EXIT);
  statement_at(parser, parser->autotest.statement)->target = here(parser).statement;
  parser->autotest.in_autotest = FALSE;
}

static void parse_statement(Parser *parser, char first) {
  switch (first) {
  case 'L':
    parse_let(parser);
    break;
  case 'I':
    parse_if(parser);
    break;
  case 'F':
    parse_for(parser);
    break;
  case 'N':
    parse_next(parser);
    break;
  case 'P':
    if (emit(parser, ra_amal_accept(&parser->scanner, 'L') ? RA_AMAL_PLAY : RA_AMAL_PAUSE)->command == RA_AMAL_PLAY)
      parse_expressions(parser, 1);
    break;
  case 'W':
    require_autotest(parser, FALSE, "Wait");
    emit(parser, RA_AMAL_WAIT);
    break;
  case 'E':
    emit(parser, RA_AMAL_END);
    break;
  case 'M':
    require_autotest(parser, FALSE, "Move");
    emit(parser, RA_AMAL_MOVE);
    parse_expressions(parser, 3);
    break;
  case 'A':
    if (ra_amal_accept(&parser->scanner, 'U'))
      open_autotest(parser);
    else
      parse_anim(parser);
    break;
  case ')':
    close_autotest(parser);
    break;
  default:
    parse_branch(parser, first); /* any other character starts nothing, and is passed over */
  }
}

static void resolve_jumps(Parser *parser) {
  for (guint i = 0; i < parser->jumps->len && !parser->scanner.error; i++) {
    const Mark *jump = &g_array_index(parser->jumps, Mark, i);
    RaAmalStatement *statement = statement_at(parser, jump->statement);
    const Mark *label = &parser->labels[statement->target];
    char name = (char)('A' + statement->target);
    if (!parser->defined[statement->target])
      ra_amal_fail_at(&parser->scanner, jump->offset, "label %c is not defined,", name);
    else if (label->in_autotest != jump->in_autotest)
      ra_amal_fail_at(&parser->scanner, jump->offset, "label %c is %s an autotest and cannot be reached from here,",
                      name, label->in_autotest ? "inside" : "outside");
    statement->target = label->statement;
  }
}

RaAmalProgram *ra_amal_parse(const guint8 *text, gsize length, GError **error) {
  g_autoptr(RaAmalProgram) program = g_new0(RaAmalProgram, 1);
  program->statements = g_array_new(FALSE, FALSE, sizeof(RaAmalStatement));
  program->terms = g_array_sized_new(FALSE, FALSE, sizeof(RaAmalTerm), 1); /* so that its data is never NULL */
  g_autoptr(GArray) jumps = g_array_new(FALSE, FALSE, sizeof(Mark));
  g_autoptr(GArray) open_for = g_array_new(FALSE, FALSE, sizeof(Mark));
  Parser parser = {ra_amal_scanner(text, length), program, .jumps = jumps, .open_for = open_for};

  while (ra_amal_peek(&parser.scanner)) {
    parser.start = parser.scanner.offset;
    char first = ra_amal_take(&parser.scanner);
    if (g_ascii_isupper(first) && ra_amal_accept(&parser.scanner, ':'))
      define_label(&parser, first);
    else
      parse_statement(&parser, first);
  }
  emit(&parser, RA_AMAL_END);
  if (parser.autotest.in_autotest)
    ra_amal_fail_at(&parser.scanner, parser.autotest.offset, "the autotest is never closed,");
  resolve_jumps(&parser);

  if (parser.scanner.error) {
    g_propagate_error(error, parser.scanner.error);
    return NULL;
  }
  return g_steal_pointer(&program);
}

void ra_amal_program_free(RaAmalProgram *program) {
  g_array_unref(program->statements);
  g_array_unref(program->terms);
  g_free(program);
}

GBytes *ra_amal_from_stos(GBytes *animation) {
  gsize size, length = 0;
  const char *text = g_bytes_get_data(animation, &size);
  while (length < size && g_ascii_toupper(text[length]) != 'L')
    length++;
  GString *statement = g_string_append_len(g_string_new(length < size ? "A0," : "A1,"), text, (gssize)length);
  return g_string_free_to_bytes(g_string_append_c(statement, ';'));
}
