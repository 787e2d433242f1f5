#include "site/site.h"

#include "cli.h"
#include "outputs/json.h"

#ifdef HAVE_JSON
#include "formats/preview.h"
#include "outputs/pictures/writers.h"
#include "site/command.h"
#include "site/shell.h"
#include "site/stamp.h"

#define MARK "Made by retroanim gallery" /* near the start of each file that may be replaced */
#define MARK_WITHIN 100
#define PREVIEWS "previews"
#define PREVIEW_SIDE 160
#define ENTRIES_PER_FILE 128

static const struct {
  const char *name;
  const unsigned char *bytes;
  gsize size;
} page_files[] = {
#include "page.inc"
};

/* An input is listed once it has a row. Both are JSON. */
typedef struct {
  gsize previews_length; /* of that folder's path */
  char *row, *details;
} Entry;

static gboolean check_file(const CliBatch *batch, const char *name, GError **error) {
  g_autofree char *path = g_build_filename(batch->folder, name, NULL);
  CliTargetState state = cli_target_check(path, batch->force, batch->inputs, NULL, error);
  g_autoptr(GBytes) old = state == CLI_TARGET_KEPT ? ra_file_read(path, NULL) : NULL;
  if (old && memmem(g_bytes_get_data(old, NULL), MIN(g_bytes_get_size(old), MARK_WITHIN), MARK, strlen(MARK)))
    return TRUE;
  return state == CLI_TARGET_KEPT
             ? ra_fail(error, CHOICE, "%s is not a gallery's and is kept; --force replaces it", path)
             : state == CLI_TARGET_FREE;
}

static char *details_name(guint first) {
  return g_strdup_printf("details/%u.js", first / ENTRIES_PER_FILE);
}

static gboolean check_files(const CliBatch *batch, GError **error) {
  gboolean good = check_file(batch, "entries.js", error);
  for (gsize i = 0; good && i < G_N_ELEMENTS(page_files); i++)
    good = check_file(batch, page_files[i].name, error);
  for (guint first = 0; good && first < batch->inputs->inputs->len; first += ENTRIES_PER_FILE) {
    g_autofree char *name = details_name(first);
    good = check_file(batch, name, error);
  }
  return good;
}

static json_t *new_row(const CliInput *input) {
  return json_pack("{so ss}", "name", cli_json_name(*input->relative ? input->relative : input->name), "format",
                   input->format ? input->format->name : "other");
}

static void describe(CliJob *job, RaMedia *media, const char *preview, gboolean is_still) {
  Entry *entry = job->data;
  json_t *row = new_row(job->input), *details = cli_json_of_media(job->input, media);
  g_autofree char *url = g_uri_escape_string(preview + entry->previews_length + 1, "/", FALSE);
  json_object_update_new(row, json_pack("{sO* ss so*}", "names", json_object_get(details, "names"), "preview", url,
                                        "still", is_still ? json_true() : NULL));
  entry->row = cli_json_finish(row);

  g_autofree char *command = cli_command_for(job->input, job->batch->options);
  g_autofree char *stem = g_path_get_basename(job->stem);
  g_autofree char *local_stem = g_strconcat(*stem == '-' ? "./" : "", stem, NULL);
  g_autofree char *quoted_stem = cli_shell_quote(local_stem);
  json_object_update_new(details,
                         json_pack("{ss ss ss?}", "command", command, "stem", quoted_stem, "show", media->clip->show));
  entry->details = cli_json_finish(details);
}

static CliOutputResult write_preview(CliJob *job, RaMedia *media, GError **error) {
  g_autofree char *path = g_strconcat(job->stem, job->suffix, NULL);
  g_autofree char *stamp = cli_stamp_of(job->input, media);
  CliOutput output = cli_job_output(job);
  output.comment = stamp;
  output.force |= cli_is_stale_preview(path, stamp);
  output.selection = (CliSelection){.longest_side = PREVIEW_SIDE, .crops = TRUE};
  ra_media_choose_preview(media, &output.selection.first, &output.selection.count);
  CliOutputResult result = cli_write(&cli_apng_writer, media, output, error);
  if (result != CLI_OUTPUT_FAILED)
    describe(job, media, path, output.selection.count == 1);
  return result;
}

static void add_entry(CliJob *job) {
  g_autoptr(GError) error = NULL;
  g_autoptr(RaMedia) media = cli_input_open(job->input, job->batch->options, &error);
  media = media ? ra_media_prefer_scene(media) : NULL;
  CliOutputResult result = media ? write_preview(job, media, &error) : CLI_OUTPUT_FAILED;
  cli_job_count(job, result, media, error);
  if (job->failed) {
    json_t *row = new_row(job->input);
    g_autofree char *reason = g_utf8_make_valid(error->message, -1);
    json_object_set_new(row, "error", json_string(reason));
    ((Entry *)job->data)->row = cli_json_finish(row);
  }
}

/* What the page offers comes from the tables of formats. */
static char *describe_lists(void) {
  json_t *inputs = json_object(), *outputs = json_array();
  for (const RaFormat *format = ra_formats; format->name; format++)
    json_object_set_new(inputs, format->name, json_string(format->title));
  for (const CliFormat *format = cli_formats; format->name; format++)
    if (!format->writer->lacking)
      json_array_append_new(outputs, json_pack("[ss]", format->title, format->suffix));
  return cli_json_finish(json_pack("{so so}", "inputs", inputs, "outputs", outputs));
}

/* Takes `items`, which are JSON, each followed by a comma. */
static gboolean write_script(const char *folder, const char *name, const char *call, GString *items, GError **error) {
  g_autofree char *head = g_strdup_printf("/* " MARK " */\nretroanim.%s[\n", call);
  g_autoptr(GBytes) text = g_string_free_to_bytes(g_string_append(g_string_prepend(items, head), "]);\n"));
  g_autofree char *path = g_build_filename(folder, name, NULL);
  return cli_write_file(path, text, TRUE, error);
}

static gboolean write_page(const char *folder, const GPtrArray *listed, GError **error) {
  g_autoptr(GString) rows = g_string_new(NULL);
  for (guint first = 0; first < listed->len; first += ENTRIES_PER_FILE) {
    GString *details = g_string_new(NULL);
    for (guint i = first; i < MIN(first + ENTRIES_PER_FILE, listed->len); i++) {
      const Entry *entry = listed->pdata[i];
      g_string_append(g_string_append(rows, entry->row), ",\n");
      g_string_append(g_string_append(details, entry->details ? entry->details : "null"), ",\n");
    }
    g_autofree char *name = details_name(first);
    g_autofree char *call = g_strdup_printf("addDetails(%u, ", first);
    if (!write_script(folder, name, call, details, error))
      return FALSE;
  }
  g_autofree char *lists = describe_lists();
  g_autofree char *call = g_strdup_printf("setLists(%s);\nretroanim.start(%d, ", lists, ENTRIES_PER_FILE);
  gboolean good = write_script(folder, "entries.js", call, g_steal_pointer(&rows), error);
  for (gsize i = 0; good && i < G_N_ELEMENTS(page_files); i++) {
    g_autofree char *path = g_build_filename(folder, page_files[i].name, NULL);
    g_autoptr(GBytes) bytes = g_bytes_new_static(page_files[i].bytes, page_files[i].size);
    good = cli_write_file(path, bytes, TRUE, error);
  }
  return good;
}

int cli_site_write(const CliBatch *batch) {
  g_autoptr(GError) error = NULL;
  if (!check_files(batch, &error))
    return cli_report(NULL, error);
  g_autofree char *previews = g_build_filename(batch->folder, PREVIEWS, NULL);
  g_autoptr(GArray) jobs = cli_batch_jobs(batch, previews, ".png");
  g_autofree Entry *entries = g_new0(Entry, jobs->len);
  for (guint i = 0; i < jobs->len; i++) {
    entries[i].previews_length = strlen(previews);
    g_array_index(jobs, CliJob, i).data = &entries[i];
  }
  cli_batch_run(batch, jobs, add_entry);

  g_autoptr(GPtrArray) listed = g_ptr_array_new();
  for (guint i = 0; i < jobs->len; i++)
    if (entries[i].row)
      g_ptr_array_add(listed, &entries[i]);
  gboolean written = !cli_interrupted(NULL) && write_page(batch->folder, listed, &error);
  for (guint i = 0; i < jobs->len; i++) {
    g_free(entries[i].row);
    g_free(entries[i].details);
  }
  if (error)
    cli_report(NULL, error);
  int status = cli_batch_sum_up(batch, jobs);
  g_autofree char *page = g_build_filename(batch->folder, "index.html", NULL);
  if (written && !batch->quiet)
    cli_say(NULL, "open %s in a browser", page);
  return written ? status : CLI_FAILED;
}
#else
int cli_site_write(const CliBatch *batch) {
  return cli_report_lacking("a gallery", "Jansson");
}
#endif
