/* Parses AMAL's expressions, which run strictly from left to right. */
#pragma once

#include "amos/program.h"
#include "amos/scanner.h"

/* Appends the terms of one expression, closed by RA_AMAL_DONE. */
void ra_amal_parse_expression(RaAmalScanner *scanner, GArray *terms);

/* Reads R0 to R9 or RA to RZ, and returns its number as a variable. */
guint ra_amal_parse_register(RaAmalScanner *scanner);

/* The same, or X, Y or A. */
guint ra_amal_parse_variable(RaAmalScanner *scanner);
