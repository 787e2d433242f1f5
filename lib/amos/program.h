/* An AMAL program, parsed: a row of statements, whose expressions are rows of terms in postfix order. */
#pragma once

#include "core/error.h"

#define RA_AMAL_MAX_NESTING 64

/* The numbers of variables: the object's, the channel's registers R0 to R9, and the shared RA to RZ. */
enum {
  RA_AMAL_X,
  RA_AMAL_Y,
  RA_AMAL_A,
  RA_AMAL_R0,
  RA_AMAL_R1,
  RA_AMAL_RA = RA_AMAL_R0 + 10,
  RA_AMAL_VARIABLES = RA_AMAL_RA + 26
};

/* An operator is its own character, and takes the last two values. */
enum {
  RA_AMAL_DONE,
  RA_AMAL_NUMBER,
  RA_AMAL_VARIABLE,
  RA_AMAL_ON,
  RA_AMAL_RANDOM, /* of the last value */
  RA_AMAL_DROP,   /* the last value */
  RA_AMAL_UNEQUAL,
};

typedef struct {
  guint8 kind;
  gint16 value;
} RaAmalTerm;

typedef enum {
  RA_AMAL_END,
  RA_AMAL_LET,
  RA_AMAL_JUMP,
  RA_AMAL_IF, /* skips the next statement if its expression is 0 */
  RA_AMAL_FOR,
  RA_AMAL_NEXT, /* `target` is its For */
  RA_AMAL_PAUSE,
  RA_AMAL_WAIT,
  RA_AMAL_MOVE,
  RA_AMAL_PLAY,
  RA_AMAL_ANIM, /* its pairs follow, up to `target` */
  RA_AMAL_PAIR,
  RA_AMAL_AUTOTEST, /* its body follows, up to `target`; if there is none, it removes the autotest */
  RA_AMAL_EXIT,
  RA_AMAL_DIRECT,
} RaAmalCommand;

typedef struct {
  RaAmalCommand command;
  guint variable;
  guint terms;  /* where its expressions start; they follow one another */
  guint target; /* a statement's number; for a For, the number of its loop */
} RaAmalStatement;

typedef struct {
  GArray *statements; /* the last is an End */
  GArray *terms;
  guint loops;
} RaAmalProgram;

/* An error quotes the text and points to the place. */
RaAmalProgram *ra_amal_parse(const guint8 *text, gsize length, GError **error);
void ra_amal_program_free(RaAmalProgram *program);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RaAmalProgram, ra_amal_program_free)

/* The Anim statement for an animation in the style of STOS: (1,5)(2,5), and then L if it loops. */
GBytes *ra_amal_from_stos(GBytes *animation);
