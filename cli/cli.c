#include "cli.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "core/text.h"
#include "thread-pool.h"

static GMutex terminal_lock;
static char *status_line;

RaCache *cli_cache(void) {
  static RaCache *cache;
  if (g_once_init_enter(&cache))
    g_once_init_leave(&cache, ra_cache_new(RA_CACHE_FROZEN));
  return cache;
}

int cli_usage(const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *text = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  cli_say(NULL, "%s\nTry '%s --help'.", text, g_get_prgname());
  return CLI_USAGE;
}

static void redraw(const char *lines, const char *new_status) {
  g_autofree char *text = g_strconcat(status_line ? "\r\033[K" : "", lines, new_status, NULL);
  (void)fputs(text, stderr);
}

void cli_say(const char *path, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *text = g_strdup_vprintf(format, arguments);
  va_end(arguments);

  g_autoptr(GString) message = g_string_new("retroanim: ");
  g_autofree char *shown_path = path ? ra_text_printable(path) : NULL;
  if (path)
    g_string_append_printf(message, "%s: ", shown_path);
  g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
  for (char **line = lines; *line; line++) {
    g_autofree char *shown = ra_text_printable(*line);
    g_string_append_printf(message, "%s\n", shown);
  }
  g_mutex_lock(&terminal_lock);
  redraw(message->str, status_line);
  g_mutex_unlock(&terminal_lock);
}

void cli_set_status_line(const char *text) {
  g_mutex_lock(&terminal_lock);
  redraw("", text);
  g_free(status_line);
  status_line = g_strdup(text);
  g_mutex_unlock(&terminal_lock);
}

gboolean cli_fail_errno(GError **error, const char *action) {
  int cause = errno;
  g_set_error(error, G_FILE_ERROR, ra_file_error_of(cause), "cannot %s: %s", action, g_strerror(cause));
  return FALSE;
}

int cli_report(const char *path, const GError *error) {
  cli_say(path, "%s", error->message);
  return CLI_FAILED;
}

int cli_report_lacking(const char *what, const char *library) {
  cli_say(NULL, "%s needs %s, which this build was made without", what, library);
  return CLI_FAILED;
}

int cli_flush_output(int status) {
  if (fflush(stdout) == 0 && !ferror(stdout))
    return status;
  cli_say(NULL, "cannot write to standard output: %s", g_strerror(errno));
  return CLI_FAILED;
}

gboolean cli_interrupted(GError **error) {
  const char *reason = ra_is_interrupted() ? "interrupted" : cli_cancelled();
  if (reason)
    g_set_error_literal(error, G_FILE_ERROR, G_FILE_ERROR_INTR, reason);
  return reason != NULL;
}
