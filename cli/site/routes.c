#include "site/routes.h"

#include "cli.h"
#include "media/values.h"
#include "outputs/formats.h"
#include "outputs/pictures/writers.h"
#include "site/command.h"
#include "site/describe.h"
#include "site/page.h"
#include "site/render.h"
#include "thread-pool.h"

#define SURVEY_TIME (250 * G_TIME_SPAN_MILLISECOND)
#define WATCH_INTERVAL (20 * G_TIME_SPAN_MILLISECOND)
#define LONGEST_SIDE 2048
#define MOST_FRAMES 100000
#define MOST_DOWNLOADED_PIXELS G_GUINT64_CONSTANT(4000000000) /* a film of twelve minutes */
#define LARGEST_SLOW_FRAME (4096 * 2304)
#define MOST_SHOWN_PIXELS 400000000

/* Each lane has its own turns, so that no tile waits for a download. */
typedef enum { TILES, VIEWER, DOWNLOADS, LANES } Lane;
static const struct { guint at_once, seconds; } lanes[] = {{3, 60}, {2, 60}, {1, 600}};

struct CliRoutes {
  const CliInputs *inputs;
  const RaOptions *options;
  GPtrArray *things;
  GAsyncQueue *turns[LANES];
};

typedef struct {
  const CliRoutes *routes;
  const CliRequest *request;
  const CliThing *thing;
  RaOptions options;
  const CliFormat *format;
  gint64 deadline;
  GMutex lock; /* for these two: */
  gint64 next_look;
  gboolean is_abandoned;
} Work;

static void set_json(CliReply *reply, json_t *value) {
  char *text = cli_json_finish(value);
  *reply = (CliReply){"application/json", g_bytes_new_take(text, strlen(text))};
}

static gboolean survey(Work *work, CliReply *reply, GError **error) {
  const GPtrArray *things = work->routes->things;
  json_t *sights = json_array();
  gint64 end = g_get_monotonic_time() + SURVEY_TIME;
  for (guint i = work->thing->number; i < things->len && !((const CliThing *)things->pdata[i])->user_of; i++) {
    g_autoptr(GError) problem = NULL;
    g_autoptr(RaMedia) media = cli_thing_open_for_preview(things->pdata[i], work->routes->options, &problem);
    json_array_append_new(sights, cli_describe_sight(things->pdata[i], media, problem));
    if (g_get_monotonic_time() > end)
      break;
  }
  set_json(reply, sights);
  return TRUE;
}

static gboolean show(const Work *work, RaMedia *media, CliSelection selection, CliReply *reply, GError **error) {
  CliOutput output = {"picture", ".png", .inputs = work->routes->inputs, .selection = selection};
  if (!cli_render(&cli_apng_writer, media, output, reply, error))
    return FALSE;
  g_clear_pointer(&reply->file_name, g_free);
  reply->type = "image/png";
  return TRUE;
}

static gboolean preview(Work *work, CliReply *reply, GError **error) {
  g_autoptr(RaMedia) media = cli_thing_open_for_preview(work->thing, &work->options, error);
  reply->may_be_kept = TRUE;
  return media && show(work, media, cli_choose_preview(media), reply, error);
}

static gboolean details(Work *work, CliReply *reply, GError **error) {
  g_autoptr(RaMedia) media = cli_thing_open(work->thing, &work->options, error);
  if (media)
    set_json(reply, cli_describe_details(work->thing, media, &work->options));
  return media != NULL;
}

static guint64 area_of(const RaMedia *media) {
  return (guint64)(ra_rect_width(ra_media_canvas(media)) * ra_rect_height(ra_media_canvas(media)));
}

/* What is too long to look at is cut short. */
static gboolean picture(Work *work, CliReply *reply, GError **error) {
  g_autoptr(RaMedia) media = cli_thing_open(work->thing, &work->options, error);
  return media &&
         show(work, media, (CliSelection){0, MIN(MOST_SHOWN_PIXELS / area_of(media), MOST_FRAMES), LONGEST_SIDE}, reply,
              error);
}

static gboolean download(Work *work, CliReply *reply, GError **error) {
  const CliFormat *format = work->format;
  if (!format)
    return ra_fail(error, CHOICE, "a download needs one of the formats that export has");
  g_autoptr(RaMedia) media =
      cli_check_format(format, error) ? cli_thing_open(work->thing, &work->options, error) : NULL;
  if (!media)
    return FALSE;
  if (format->writer->adapt)
    format->writer->adapt(media); /* which may enlarge it */
  if (ra_media_frames(media) > MOST_FRAMES || ra_media_frames(media) * area_of(media) > MOST_DOWNLOADED_PIXELS ||
      (format->writer->is_slow_to_stop && area_of(media) > LARGEST_SLOW_FRAME))
    return ra_fail(error, LIMIT, "this is too large for a download: use the command");
  g_autofree char *stem = cli_command_stem(work->thing, &media->options);
  reply->type = "application/octet-stream";
  return cli_render(format->writer, media, (CliOutput){stem, format->suffix, .inputs = work->routes->inputs}, reply,
                    error);
}

static const struct Route {
  const char *path;
  gboolean (*answer)(Work *work, CliReply *reply, GError **error);
  Lane lane;
} table[] = {{"survey", survey, TILES},
             {"preview", preview, TILES},
             {"details", details, VIEWER},
             {"picture", picture, VIEWER},
             {"download", download, DOWNLOADS}};

static gboolean read_query(Work *work, GError **error) {
  const GPtrArray *things = work->routes->things;
  const char *const *query = cli_request_query(work->request);
  guint64 number;
  for (const char *const *pair = query; *pair; pair += 2)
    if (g_str_equal(pair[0], "n") && things->len &&
        g_ascii_string_to_unsigned(pair[1], 10, 0, things->len - 1, &number, NULL))
      work->thing = things->pdata[number];
  if (!work->thing)
    return ra_fail(error, CHOICE, "n has to be the number of one of the %u things", things->len);
  const RaFormat *format = work->thing->input->format;
  RaOptionList taken = format ? format->options : ra_all_options();
  for (const char *const *pair = query; *pair; pair += 2) {
    if (g_str_equal(pair[0], "format")) {
      work->format = cli_format_named(pair[1]);
    } else if (!g_str_equal(pair[0], "n")) {
      if (!ra_options_parse_untrusted(&work->options, ra_all_options(), taken, pair[0], pair[1], error))
        return FALSE;
    }
  }
  return TRUE;
}

static const char *reason_to_stop(gpointer data) {
  Work *work = data;
  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&work->lock);
  gint64 now = g_get_monotonic_time();
  if (now >= work->next_look) {
    work->is_abandoned |= cli_request_is_abandoned(work->request);
    work->next_look = now + WATCH_INTERVAL;
  }
  if (work->is_abandoned)
    return "the browser has gone";
  if (now > work->deadline)
    return "this takes too long here: use the command";
  return NULL;
}

static gboolean do_work(const CliRoutes *self, const struct Route *route, const CliRequest *request, CliReply *reply,
                        GError **error) {
  Work work = {self, request, .options = ra_options_copy(self->options),
               .deadline = g_get_monotonic_time() + lanes[route->lane].seconds * G_TIME_SPAN_SECOND};
  g_mutex_init(&work.lock);
  const CliCancellable cancellable = {.reason = reason_to_stop, .data = &work};
  cli_set_cancellable(&cancellable);
  gboolean good = read_query(&work, error);
  gpointer turn = NULL;
  while (good && !turn && (good = !cli_interrupted(error)))
    turn = g_async_queue_timeout_pop(self->turns[route->lane], WATCH_INTERVAL);
  good = good && route->answer(&work, reply, error);
  if (turn)
    g_async_queue_push(self->turns[route->lane], turn);
  cli_set_cancellable(NULL);
  g_mutex_clear(&work.lock);
  ra_options_clear(&work.options);
  return good;
}

static GBytes *list_entries(const CliRoutes *self) {
  g_autofree char *lists = cli_json_finish(cli_describe_lists());
  GString *text = g_string_new(NULL);
  g_string_printf(text, "retroanim.start(%s, [\n", lists);
  for (guint i = 0; i < self->things->len; i++) {
    g_autofree char *row = cli_json_finish(cli_describe_row(self->things->pdata[i]));
    g_string_append(g_string_append(text, row), ",\n");
  }
  return g_string_free_to_bytes(g_string_append(text, "]);\n"));
}

static const char *type_of(const char *name) {
  return g_str_has_suffix(name, ".js")    ? "text/javascript; charset=utf-8"
         : g_str_has_suffix(name, ".css") ? "text/css; charset=utf-8"
                                          : "text/html; charset=utf-8";
}

gboolean cli_routes_answer(gpointer self, CliRequest *request, const char *path, CliReply *reply, GError **error) {
  for (gsize i = 0; i < G_N_ELEMENTS(table); i++)
    if (g_str_equal(path, table[i].path))
      return do_work(self, &table[i], request, reply, error);
  reply->type = type_of(path);
  reply->bytes = g_str_equal(path, "entries.js") ? list_entries(self) : NULL;
  for (const CliPageFile *file = cli_page_files; file->name; file++)
    if (g_str_equal(*path ? path : "index.html", file->name))
      reply->bytes = g_bytes_new_static(file->bytes, file->size);
  if (!reply->bytes)
    g_set_error_literal(error, G_FILE_ERROR, G_FILE_ERROR_NOENT, "There is no such page.");
  return reply->bytes != NULL;
}

CliRoutes *cli_routes_new(const CliInputs *inputs, const RaOptions *options) {
  CliRoutes *self = g_new(CliRoutes, 1);
  *self = (CliRoutes){inputs, options, cli_things_find(inputs, options)};
  for (Lane lane = 0; lane < LANES; lane++) {
    self->turns[lane] = g_async_queue_new();
    for (guint i = 0; i < lanes[lane].at_once; i++)
      g_async_queue_push(self->turns[lane], self);
  }
  return self;
}

void cli_routes_free(CliRoutes *self) {
  for (Lane lane = 0; lane < LANES; lane++)
    g_async_queue_unref(self->turns[lane]);
  g_ptr_array_unref(self->things);
  g_free(self);
}
