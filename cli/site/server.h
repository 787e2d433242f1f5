/* HTTP for one user's browser. It listens on the loopback alone, and answers only GET and HEAD, under its own Host and
 * below a secret. Each request has a thread. */
#pragma once

#include <glib.h>

typedef struct CliRequest CliRequest;

/* Either `bytes`, or a descriptor and its size. The server takes all of it. */
typedef struct {
  const char *type;
  GBytes *bytes;
  int fd;
  guint64 size;
  char *file_name; /* or NULL: what to save it as */
  gboolean may_be_kept;
} CliReply;

/* `path` is what follows the secret. An error goes to the browser as text. */
typedef gboolean (*CliAnswerFunc)(gpointer data, CliRequest *request, const char *path, CliReply *reply,
                                  GError **error);

typedef struct CliServer CliServer;

/* Port 0 is any that is free. */
CliServer *cli_server_start(guint16 port, CliAnswerFunc answer, gpointer data, GError **error);
const char *cli_server_address(const CliServer *server);

/* Waits for the requests that are being answered. */
void cli_server_stop(CliServer *server);

/* The query's names and values by turns. */
const char *const *cli_request_query(const CliRequest *request);

/* Whether the browser has closed the connection. */
gboolean cli_request_is_abandoned(const CliRequest *request);
