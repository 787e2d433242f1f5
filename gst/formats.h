/* The table of formats, from which the type finders, the elements' registration and the command all work. */
#pragma once

#include "base/common.h"
#include "core/probe.h"

typedef struct {
  const char *name;
  const char *media_type;
  const char *extensions; /* the usual ones, between commas; a file is recognised by content alone */
  RaProbeFunc probe;
  const char *element;
  GType (*element_type)(void);
  const char *unused[3]; /* the element's properties that mean nothing for this format */
} GstRaFormat;

/* Ended by a row without a name. */
extern const GstRaFormat gst_ra_formats[];

gboolean gst_ra_register(GstPlugin *plugin);
