/* An ANM script: a row of commands of one size, which the engine calls timelines. */
#pragma once

#include "core/probe.h"
#include "core/source.h"

#define RA_ANM_PARAMETERS 3 /* a command has room for eight, but none uses more */

typedef enum {
  RA_ANM_IMAGE,
  RA_ANM_SET,
  RA_ANM_LOOP,
  RA_ANM_JUMP,
  RA_ANM_IF,
  RA_ANM_IF_EQUAL,
  RA_ANM_IF_NOT_EQUAL,
  RA_ANM_IF_GREATER,
  RA_ANM_IF_SMALLER,
  RA_ANM_IF_GREATER_OR_EQUAL,
  RA_ANM_IF_SMALLER_OR_EQUAL,
  RA_ANM_MAX,
  RA_ANM_BLEND,
  RA_ANM_DISPLAY,
  RA_ANM_POSITION,
  RA_ANM_WAIT,
  RA_ANM_ADD,
  RA_ANM_SUBTRACT,
  RA_ANM_CODES,
} RaAnmCode;

typedef struct {
  gboolean is_variable;
  gint32 value;
} RaAnmParameter;

typedef struct {
  guint32 code; /* not checked: an unknown one is an error only when it is reached */
  RaAnmParameter parameters[RA_ANM_PARAMETERS];
} RaAnmCommand;

RaMatch ra_anm_probe(const RaProbe *probe);

/* An array of RaAnmCommand, with at least one. */
GArray *ra_anm_parse(RaSource *source, GError **error);

guint64 ra_anm_command_offset(guint64 number);
