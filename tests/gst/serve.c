/* Serves a folder over HTTP on the loopback address, with ranges, for the tests of players. It prints its port, and
 * ends when its standard input does. */
#include <gio/gio.h>
#include <stdio.h>

static gboolean answer(GThreadedSocketService *service, GSocketConnection *connection, GObject *source,
                       gpointer folder) {
  g_autoptr(GDataInputStream) in = g_data_input_stream_new(g_io_stream_get_input_stream(G_IO_STREAM(connection)));
  g_data_input_stream_set_newline_type(in, G_DATA_STREAM_NEWLINE_TYPE_CR_LF);
  g_autofree char *name = NULL;
  gint64 start = -1;
  for (;;) {
    g_autofree char *line = g_data_input_stream_read_line(in, NULL, NULL, NULL);
    if (!line || !*line)
      break;
    if (g_str_has_prefix(line, "GET /") && !name)
      name = g_uri_unescape_segment(line + 5, line + 5 + strcspn(line + 5, " ?/"), "/");
    if (g_str_has_prefix(line, "Range: bytes="))
      start = g_ascii_strtoll(strchr(line, '=') + 1, NULL, 10);
  }
  g_autofree char *path = g_build_filename(folder, name, NULL);
  g_autofree char *contents = NULL;
  gsize size = 0, first = (gsize)MAX(start, 0);
  g_autoptr(GString) reply = g_string_new("HTTP/1.1 ");
  if (!g_file_get_contents(path, &contents, &size, NULL) || first >= size)
    g_string_append(reply, contents ? "416 Range Not Satisfiable\r\n" : "404 Not Found\r\n");
  else if (start >= 0)
    g_string_append_printf(reply, "206 Partial Content\r\nContent-Range: bytes %zu-%zu/%zu\r\n", first, size - 1, size);
  else
    g_string_append(reply, "200 OK\r\n");
  gsize length = size - MIN(first, size);
  g_string_append_printf(reply, "Accept-Ranges: bytes\r\nConnection: close\r\nContent-Length: %zu\r\n\r\n", length);
  if (length)
    g_string_append_len(reply, contents + first, (gssize)length);
  g_output_stream_write_all(g_io_stream_get_output_stream(G_IO_STREAM(connection)), reply->str, reply->len, NULL, NULL,
                            NULL);
  return TRUE;
}

static gpointer run_loop(gpointer unused) {
  for (;;)
    g_main_context_iteration(NULL, TRUE);
  return NULL;
}

int main(int argc, char **argv) {
  GSocketService *service = g_threaded_socket_service_new(-1);
  g_autoptr(GSocketAddress) loopback = g_inet_socket_address_new_from_string("127.0.0.1", 0);
  g_autoptr(GSocketAddress) bound = NULL;
  if (argc != 2 || !g_socket_listener_add_address(G_SOCKET_LISTENER(service), loopback, G_SOCKET_TYPE_STREAM,
                                                  G_SOCKET_PROTOCOL_TCP, NULL, &bound, NULL))
    return 2;
  g_signal_connect(service, "run", G_CALLBACK(answer), argv[1]);
  g_print("%u\n", g_inet_socket_address_get_port(G_INET_SOCKET_ADDRESS(bound)));
  g_thread_unref(g_thread_new("server", run_loop, NULL));
  while (getchar() != EOF) {
  }
  _Exit(0);
}
