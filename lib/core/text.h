/* Text for people. Whatever the input, the results are valid UTF-8 without control characters; free with g_free(). */
#pragma once

#include <glib.h>

/* Whether a character can be shown without steering a terminal or the direction of text. */
gboolean ra_text_is_harmless(gunichar c);

/* Latin-1 from a file, up to its first zero byte, trimmed. Control characters become spaces. */
char *ra_text_from_latin1(const guint8 *bytes, gsize length);

/* A file name or other foreign string. What is not printable UTF-8 is spelled out as \xNN. */
char *ra_text_printable(const char *text);

/* An array of ascending guint, as "0-3, 7, 9-12". A long list ends in an ellipsis and its last number. */
char *ra_text_numbers(const GArray *numbers);

/* An array of strings, between commas; "none" if it is empty. */
char *ra_text_list(const GPtrArray *words);

/* A key under which names that differ only in letter case are equal. Bytes that are not UTF-8 count as Latin-1.
 * It is for comparing, not for showing. */
char *ra_text_fold_case(const char *name);

/* Whether a name matches a pattern with *, ? and [...], in any letter case. */
gboolean ra_text_matches(const char *pattern, const char *name);

/* Text in `charset` as UTF-8; if it is not valid there, its bytes as they are. It is for names, not for showing. */
char *ra_text_decode(const char *text, gsize length, const char *charset);

/* A relative path of those parts, without the ones that are empty or ".". */
char *ra_text_join_path(char *const *parts);
