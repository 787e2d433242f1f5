/* The library's errors. A message says what is wrong and at what offset; the caller adds which file. */
#pragma once

#include <glib.h>

#define RA_ERROR (ra_error_quark())
GQuark ra_error_quark(void);

typedef enum {
  RA_ERROR_WRONG_TYPE,  /* not this format at all */
  RA_ERROR_DAMAGED,     /* this format, but broken */
  RA_ERROR_UNSUPPORTED, /* a variant that is not read, or whose library was left out of the build */
  RA_ERROR_LIMIT,       /* over one of the limits in core/bounds.h */
  RA_ERROR_MISSING,     /* another file that the input needs cannot be read */
  RA_ERROR_CHOICE,      /* an option has a wrong value, or does not go with another */
  RA_ERROR_NO_PART,     /* the show, cycle or other part that was asked for is not there */
  RA_ERROR_SCRIPT,      /* a mistake in a program */
  RA_ERROR_NOT_ALONE,   /* a part of something that is read through another file */
  RA_ERROR_NO_PICTURES, /* a sound container with nothing in it to play */
} RaErrorCode;

#define ra_set_error(error, code, ...) g_set_error(error, RA_ERROR, RA_ERROR_##code, __VA_ARGS__)

/* Set the error and give the value to return with it: `return ra_fail(error, DAMAGED, "...")`. */
#define ra_fail(...) (ra_set_error(__VA_ARGS__), FALSE)
#define ra_fail_null(...) (ra_set_error(__VA_ARGS__), NULL)

#define ra_error_is(error, code) g_error_matches(error, RA_ERROR, RA_ERROR_##code)
