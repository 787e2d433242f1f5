#include "site/server.h"

#include <errno.h>
#include <microhttpd.h>

#include "cli.h"
#include "core/system.h"
#include "core/text.h"

#define SECRET_BYTES 16
#define MOST_CONNECTIONS 256
#define IDLE_SECONDS 60
#define IDLE_SECONDS_WITHOUT_SECRET 5 /* so that silent connections cannot keep the browser out */
#define USUAL_PORT 80
#define POLICY                                                                                                         \
  "default-src 'self'; img-src 'self' blob: data:; media-src blob:; frame-ancestors 'none'; base-uri 'none'"

struct CliServer {
  struct MHD_Daemon *daemon;
  CliAnswerFunc answer;
  gpointer data;
  char *root, *address;
};

struct CliRequest {
  struct MHD_Connection *connection;
  GPtrArray *query;
};

const char *const *cli_request_query(const CliRequest *request) {
  return (const char *const *)request->query->pdata;
}

gboolean cli_request_is_abandoned(const CliRequest *request) {
  MHD_socket peer = MHD_get_connection_info(request->connection, MHD_CONNECTION_INFO_CONNECTION_FD)->connect_fd;
  fd_set readable;
  FD_ZERO(&readable);
  FD_SET(peer, &readable);
  char byte;
  return select((int)peer + 1, &readable, NULL, NULL, &(struct timeval){0}) > 0 && recv(peer, &byte, 1, MSG_PEEK) <= 0;
}

static enum MHD_Result add_argument(void *query, enum MHD_ValueKind kind, const char *name, const char *value) {
  g_ptr_array_add(query, (gpointer)name);
  g_ptr_array_add(query, (gpointer)(value ? value : ""));
  return MHD_YES;
}

static void add_file_name(struct MHD_Response *response, const char *name) {
  g_autofree char *printable = ra_text_printable(name);
  g_autofree char *escaped = g_uri_escape_string(printable, NULL, FALSE);
  g_autofree char *value = g_strconcat("attachment; filename*=UTF-8''", escaped, NULL);
  MHD_add_response_header(response, MHD_HTTP_HEADER_CONTENT_DISPOSITION, value);
}

static enum MHD_Result send_reply(struct MHD_Connection *connection, guint status, CliReply reply) {
  g_autoptr(GBytes) bytes = reply.bytes;
  g_autofree char *file_name = reply.file_name;
  struct MHD_Response *response =
      bytes ? MHD_create_response_from_buffer(g_bytes_get_size(bytes), (void *)g_bytes_get_data(bytes, NULL),
                                              MHD_RESPMEM_MUST_COPY)
            : MHD_create_response_from_fd64(reply.size, reply.fd);
  if (!response && !bytes)
    close(reply.fd);
  if (!response)
    return MHD_NO;
  const char *const headers[][2] = {{"Content-Type", reply.type},
                                    {"Cache-Control", reply.may_be_kept ? "private, max-age=60" : "no-store"},
                                    {"Allow", "GET, HEAD"},
                                    {"Content-Security-Policy", POLICY},
                                    {"Cross-Origin-Resource-Policy", "same-origin"},
                                    {"Referrer-Policy", "no-referrer"},
                                    {"X-Content-Type-Options", "nosniff"}};
  for (gsize i = 0; i < G_N_ELEMENTS(headers); i++)
    MHD_add_response_header(response, headers[i][0], headers[i][1]);
  if (file_name)
    add_file_name(response, file_name);
  enum MHD_Result result = MHD_queue_response(connection, status, response);
  MHD_destroy_response(response);
  return result;
}

static enum MHD_Result refuse(struct MHD_Connection *connection, guint status, const char *reason) {
  char *text = g_utf8_make_valid(reason, -1);
  return send_reply(connection, status, (CliReply){"text/plain; charset=utf-8", g_bytes_new_take(text, strlen(text))});
}

static char *host_of(struct MHD_Daemon *daemon) {
  guint port = MHD_get_daemon_info(daemon, MHD_DAEMON_INFO_BIND_PORT)->port;
  return port == USUAL_PORT ? g_strdup("127.0.0.1") : g_strdup_printf("127.0.0.1:%u", port);
}

/* The time that it takes does not tell how much of a guess was right. */
static gboolean has_secret(const CliServer *self, const char *url) {
  gsize length = strlen(self->root);
  if (strlen(url) < length)
    return FALSE;
  guint difference = 0;
  for (gsize i = 0; i < length; i++)
    difference |= (guchar)(url[i] ^ self->root[i]);
  return difference == 0;
}

static enum MHD_Result handle(void *data, struct MHD_Connection *connection, const char *url, const char *method,
                              const char *version, const char *upload, size_t *upload_size, void **state) {
  const CliServer *self = data;
  g_autofree char *host = host_of(MHD_get_connection_info(connection, MHD_CONNECTION_INFO_DAEMON)->daemon);
  if (g_strcmp0(MHD_lookup_connection_value(connection, MHD_HEADER_KIND, MHD_HTTP_HEADER_HOST), host) != 0 ||
      !has_secret(self, url))
    return refuse(connection, MHD_HTTP_FORBIDDEN,
                  "Open the whole address that retroanim has printed. It is new each time.");
  MHD_set_connection_option(connection, MHD_CONNECTION_OPTION_TIMEOUT, (unsigned int)IDLE_SECONDS);
  if (!g_str_equal(method, MHD_HTTP_METHOD_GET) && !g_str_equal(method, MHD_HTTP_METHOD_HEAD))
    return refuse(connection, MHD_HTTP_METHOD_NOT_ALLOWED, "Only GET and HEAD are answered.");
  if (*upload_size)
    return MHD_NO;
  if (!*state) { /* an answer before the request has ended would close the connection */
    *state = data;
    return MHD_YES;
  }
  g_autoptr(GPtrArray) query = g_ptr_array_new();
  MHD_get_connection_values(connection, MHD_GET_ARGUMENT_KIND, add_argument, query);
  g_ptr_array_add(query, NULL);
  CliReply reply = {.fd = -1};
  g_autoptr(GError) error = NULL;
  if (self->answer(self->data, &(CliRequest){connection, query}, url + strlen(self->root), &reply, &error))
    return send_reply(connection, MHD_HTTP_OK, reply);
  guint status = g_error_matches(error, G_FILE_ERROR, G_FILE_ERROR_NOENT) ? MHD_HTTP_NOT_FOUND
                 : error->domain == G_FILE_ERROR                          ? MHD_HTTP_INTERNAL_SERVER_ERROR
                                                                          : MHD_HTTP_BAD_REQUEST;
  return refuse(connection, status, error->message);
}

CliServer *cli_server_start(guint16 port, CliAnswerFunc answer, gpointer data, GError **error) {
  guint8 secret[SECRET_BYTES];
  if (!ra_random_bytes(secret, sizeof secret)) {
    cli_fail_errno(error, "make a secret");
    return NULL;
  }
  GString *root = g_string_new("/");
  for (gsize i = 0; i < sizeof secret; i++)
    g_string_append_printf(root, "%02x", secret[i]);
  CliServer *self = g_new(CliServer, 1);
  *self = (CliServer){NULL, answer, data, g_string_free(g_string_append_c(root, '/'), FALSE)};
  struct sockaddr_in loopback = {
      .sin_family = AF_INET, .sin_port = g_htons(port), .sin_addr.s_addr = g_htonl(INADDR_LOOPBACK)};
  self->daemon =
      MHD_start_daemon(MHD_USE_INTERNAL_POLLING_THREAD | MHD_USE_THREAD_PER_CONNECTION | MHD_USE_ITC, port, NULL, NULL,
                       handle, self, MHD_OPTION_SOCK_ADDR, &loopback, MHD_OPTION_CONNECTION_LIMIT, MOST_CONNECTIONS,
                       MHD_OPTION_CONNECTION_TIMEOUT, IDLE_SECONDS_WITHOUT_SECRET, MHD_OPTION_END);
  if (!self->daemon) {
    ra_set_error(
        error, CHOICE,
        "cannot listen on port %u, which may be in use or need special rights; without --port a free one is taken",
        port);
    cli_server_stop(self);
    return NULL;
  }
  g_autofree char *host = host_of(self->daemon);
  self->address = g_strconcat("http://", host, self->root, NULL);
  return self;
}

const char *cli_server_address(const CliServer *self) {
  return self->address;
}

void cli_server_stop(CliServer *self) {
  g_clear_pointer(&self->daemon, MHD_stop_daemon);
  g_free(self->root);
  g_free(self->address);
  g_free(self);
}
