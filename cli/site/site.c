#include "site/site.h"

#include "cli.h"
#include "site/describe.h"

#ifdef HAVE_JSON
#include "outputs/pictures/writers.h"
#include "site/page.h"
#include "site/stamp.h"

#define MARK "Made by retroanim gallery" /* near the start of each file that may be replaced */
#define MARK_WITHIN 100
#define PREVIEWS "previews"
#define ENTRIES_PER_FILE 128

typedef struct {
  const CliThing *thing;
  gsize previews_length; /* of that folder's path */
  char *row, *details;   /* JSON; NULL for a thing that is passed over */
} Entry;

static gboolean check_file(const CliBatch *batch, const char *name, GError **error) {
  g_autofree char *path = ra_path_join(batch->folder, name);
  CliTargetState state = cli_target_check(path, batch->force, batch->inputs, NULL, error);
  g_autoptr(GBytes) old = state == CLI_TARGET_KEPT ? ra_file_read(path, NULL) : NULL;
  if (old && ra_find_bytes(g_bytes_get_data(old, NULL), MIN(g_bytes_get_size(old), MARK_WITHIN), MARK, strlen(MARK)))
    return TRUE;
  return state == CLI_TARGET_KEPT
             ? ra_fail(error, CHOICE, "%s is not a gallery's and is kept; --force replaces it", path)
             : state == CLI_TARGET_FREE;
}

static char *details_name(guint first) {
  return g_strdup_printf("details/%u.js", first / ENTRIES_PER_FILE);
}

static gboolean check_files(const CliBatch *batch, guint count, GError **error) {
  gboolean good = check_file(batch, "entries.js", error);
  for (const CliPageFile *file = cli_page_files; good && file->name; file++)
    good = check_file(batch, file->name, error);
  for (guint first = 0; good && first < count; first += ENTRIES_PER_FILE) {
    g_autofree char *name = details_name(first);
    good = check_file(batch, name, error);
  }
  return good;
}

static CliOutputResult write_preview(CliJob *job, RaMedia *media, json_t *row, GError **error) {
  g_autofree char *path = g_strconcat(job->stem, job->suffix, NULL);
  g_autofree char *stamp = cli_stamp_of(job->input, media);
  CliOutput output = cli_job_output(job);
  output.comment = stamp;
  output.force |= cli_is_stale_preview(path, stamp);
  output.selection = cli_choose_preview(media);
  CliOutputResult result = cli_write(&cli_apng_writer, media, output, error);
  g_autofree char *url = g_uri_escape_string(path + ((Entry *)job->data)->previews_length + 1, "/", FALSE);
  if (result != CLI_OUTPUT_FAILED)
    json_object_set_new(row, "preview", json_string(url));
  return result;
}

/* A creature's preview has only one of its actions. */
static char *describe_details(const CliThing *thing, RaMedia *preview, const RaOptions *options) {
  g_autoptr(RaMedia) whole = thing->input->format->is_creature ? cli_thing_open(thing, options, NULL) : NULL;
  return cli_json_finish(cli_describe_details(thing, whole ? whole : preview, options));
}

/* What is wrong with a creature that nobody asked for is for the page to say, and fails no run. */
static void add_entry(CliJob *job) {
  Entry *entry = job->data;
  const CliThing *thing = entry->thing;
  const RaOptions *options = job->batch->options;
  json_t *row = cli_describe_row(thing);
  if (thing->user_of) { /* it has no preview, and is not opened */
    job->nothing_to_play = TRUE;
    entry->row = cli_json_finish(row);
    entry->details = cli_json_finish(cli_describe_details(thing, NULL, options));
    return;
  }
  g_autoptr(GError) error = NULL;
  g_autoptr(RaMedia) media = cli_thing_open_for_preview(thing, options, &error);
  CliOutputResult result = media ? write_preview(job, media, row, &error) : CLI_OUTPUT_FAILED;
  if (thing->is_unasked && !media)
    job->nothing_to_play = TRUE;
  else
    cli_job_count(job, result, media, error);
  json_object_update_new(row, cli_describe_sight(thing, error ? NULL : media, error));
  if (!error)
    entry->details = describe_details(thing, media, options);
  if (!error || job->failed || thing->is_unasked)
    entry->row = cli_json_finish(row);
  else
    json_decref(row);
}

/* Takes `items`, which are JSON, each followed by a comma. */
static gboolean write_script(const char *folder, const char *name, const char *call, GString *items, GError **error) {
  g_autofree char *head = g_strdup_printf("/* " MARK " */\nretroanim.%s[\n", call);
  g_autoptr(GBytes) text = g_string_free_to_bytes(g_string_append(g_string_prepend(items, head), "]);\n"));
  g_autofree char *path = ra_path_join(folder, name);
  return cli_write_file(path, text, TRUE, error);
}

static gboolean write_page(const char *folder, const Entry *entries, guint count, GError **error) {
  g_autoptr(GString) rows = g_string_new(NULL);
  for (guint first = 0; first < count; first += ENTRIES_PER_FILE) {
    GString *details = g_string_new(NULL);
    for (const Entry *entry = entries + first; entry < entries + MIN(first + ENTRIES_PER_FILE, count); entry++) {
      g_string_append(g_string_append(rows, entry->row ? entry->row : "null"), ",\n");
      g_string_append(g_string_append(details, entry->details ? entry->details : "null"), ",\n");
    }
    g_autofree char *name = details_name(first);
    g_autofree char *call = g_strdup_printf("addDetails(%u, ", first);
    if (!write_script(folder, name, call, details, error))
      return FALSE;
  }
  json_t *lists = cli_describe_lists();
  json_object_set_new(lists, "perFile", json_integer(ENTRIES_PER_FILE));
  g_autofree char *text = cli_json_finish(lists);
  g_autofree char *call = g_strdup_printf("start(%s,\n", text);
  gboolean good = write_script(folder, "entries.js", call, g_steal_pointer(&rows), error);
  for (const CliPageFile *file = cli_page_files; good && file->name; file++) {
    g_autofree char *path = ra_path_join(folder, file->name);
    g_autoptr(GBytes) bytes = g_bytes_new_static(file->bytes, file->size);
    good = cli_write_file(path, bytes, TRUE, error);
  }
  return good;
}

/* A job for each thing, named after its input's. */
static GArray *make_jobs(const CliBatch *batch, const GPtrArray *things, Entry *entries) {
  g_autofree char *previews = ra_path_join(batch->folder, PREVIEWS);
  GArray *jobs = cli_batch_jobs(batch, previews, ".png");
  guint inputs = jobs->len;
  for (guint i = 0; i < things->len; i++) {
    const CliThing *thing = things->pdata[i];
    entries[i] = (Entry){thing, strlen(previews)};
    CliJob job = g_array_index(jobs, CliJob, thing->input_index);
    job.stem = thing->entry == RA_ALL ? g_strdup(job.stem) : g_strdup_printf("%s.entry-%d", job.stem, thing->entry);
    job.data = &entries[i];
    g_array_append_val(jobs, job);
  }
  return inputs ? g_array_remove_range(jobs, 0, inputs) : jobs;
}

int cli_site_write(const CliBatch *batch) {
  g_autoptr(GError) error = NULL;
  g_autoptr(GPtrArray) things = cli_things_find(batch->inputs, batch->options);
  if (!check_files(batch, things->len, &error))
    return cli_report(NULL, error);
  g_autofree Entry *entries = g_new0(Entry, things->len);
  g_autoptr(GArray) jobs = make_jobs(batch, things, entries);
  cli_batch_run(batch, jobs, add_entry);
  gboolean written = !cli_interrupted(NULL) && write_page(batch->folder, entries, things->len, &error);
  for (guint i = 0; i < things->len; i++) {
    g_free(entries[i].row);
    g_free(entries[i].details);
  }
  if (error)
    cli_report(NULL, error);
  int status = cli_batch_sum_up(batch, jobs);
  g_autofree char *page = ra_path_join(batch->folder, "index.html");
  if (written && !batch->quiet)
    cli_say(NULL, "open %s in a browser", page);
  return written ? status : CLI_FAILED;
}
#else
int cli_site_write(const CliBatch *batch) {
  return cli_report_lacking("a gallery", "Jansson");
}
#endif
