#include "outputs/batch.h"

#include "cli.h"
#include "outputs/naming.h"
#include "outputs/progress.h"
#include "thread-pool.h"

#define MAX_THREADS 1024

typedef struct {
  GArray *jobs;
  void (*run)(CliJob *job);
  gint given_up;
} Run;

gboolean cli_batch_set_threads(gint threads) {
  if (threads < 1)
    cli_usage("--jobs must be at least 1");
  else
    cli_set_thread_count((guint)MIN(threads, MAX_THREADS));
  return threads >= 1;
}

static void clear_job(gpointer job) {
  g_free(((CliJob *)job)->stem);
}

GArray *cli_batch_jobs(const CliBatch *batch, const char *output, const char *suffix) {
  g_autoptr(GPtrArray) stems = cli_output_stems(batch->inputs, output, batch->split, batch->all_shows);
  GArray *jobs = g_array_sized_new(FALSE, FALSE, sizeof(CliJob), stems->len);
  g_array_set_clear_func(jobs, clear_job);
  for (guint i = 0; i < stems->len; i++) {
    CliJob job = {batch, batch->inputs->inputs->pdata[i],
                  batch->to_folder ? ra_path_join(output, stems->pdata[i]) : g_strdup(output), suffix};
    g_array_append_val(jobs, job);
  }
  return jobs;
}

static void run_job(gpointer data, guint index) {
  Run *all = data;
  CliJob *job = &g_array_index(all->jobs, CliJob, index);
  if (!cli_interrupted(NULL) && !g_atomic_int_get(&all->given_up))
    all->run(job);
  if (job->ends_batch)
    g_atomic_int_set(&all->given_up, TRUE);
  g_atomic_int_set(&job->finished, TRUE);
}

static CliProgress measure(gpointer data) {
  const GArray *jobs = data;
  CliProgress progress = {.count = jobs->len};
  for (CliJob *job = (CliJob *)jobs->data; job < (CliJob *)jobs->data + jobs->len; job++) {
    gint total = g_atomic_int_get(&job->frames_total), done = g_atomic_int_get(&job->frames_done);
    if (g_atomic_int_get(&job->finished))
      progress.finished++;
    else if (total > 0)
      progress.under_way += (double)MIN(done, total) / total;
  }
  return progress;
}

void cli_batch_run(const CliBatch *batch, GArray *jobs, void (*run)(CliJob *job)) {
  gboolean shows_bar = jobs->len && !batch->quiet && ra_is_terminal(STDERR_FILENO);
  CliProgressBar *bar = shows_bar ? cli_progress_start(measure, jobs) : NULL;
  cli_parallel_for(jobs->len, run_job, &(Run){jobs, run});
  g_clear_pointer(&bar, cli_progress_stop);
}

CliOutput cli_job_output(CliJob *job) {
  const CliBatch *batch = job->batch;
  return (CliOutput){job->stem,
                     job->suffix,
                     batch->to_folder,
                     batch->force,
                     batch->inputs,
                     .frames_done = &job->frames_done,
                     .is_one_frame = batch->has_range && batch->first_frame == batch->last_frame,
                     .cuts_frames = batch->canvas == CLI_CANVAS_FRAME};
}

void cli_job_count(CliJob *job, CliOutputResult result, const RaMedia *media, const GError *error) {
  g_autofree char *warning = result == CLI_OUTPUT_WRITTEN ? ra_media_warning(media) : NULL;
  if (warning && g_atomic_int_compare_and_exchange(&job->warned, FALSE, TRUE))
    cli_warn_of_damage(job->input, media);
  if (result != CLI_OUTPUT_FAILED) {
    g_atomic_int_inc(result == CLI_OUTPUT_WRITTEN ? &job->written : &job->kept);
  } else if (cli_input_is_passed_over(job->input, error)) {
    if (g_atomic_int_compare_and_exchange(&job->nothing_to_play, FALSE, TRUE))
      cli_skipped_note(job->batch->inputs->skipped, job->input->name, error);
  } else if (cli_interrupted(NULL)) {
    g_atomic_int_inc(&job->not_done);
  } else {
    cli_say(job->input->name, "%s", error->message);
    g_atomic_int_inc(&job->failed);
    if (error->domain == CLI_LACKING || (!job->input->error && cli_is_disk_failure(error, job->batch->folder)))
      g_atomic_int_set(&job->ends_batch, TRUE);
  }
}

int cli_batch_sum_up(const CliBatch *batch, const GArray *jobs) {
  guint written = 0, kept = 0, failed = 0, passed_over = cli_skipped_count(batch->inputs->skipped), untried = 0,
        whole = 0;
  for (guint i = 0; i < jobs->len; i++) {
    const CliJob *job = &g_array_index(jobs, CliJob, i);
    written += job->written;
    kept += job->kept;
    whole += job->has_no_parts ? job->written + job->kept : 0;
    failed += job->failed;
    gboolean is_untouched = job->written + job->kept + job->failed + job->not_done + job->nothing_to_play == 0;
    untried += is_untouched ? 1 : job->not_done;
  }
  g_autofree char *rest = untried ? g_strdup_printf(", %u not done", untried) : NULL;
  if (batch->split && whole > 0 && whole == written + kept)
    cli_say(NULL, "warning: --split is ignored, as no input has cycles, actions, movements or entries");
  int status = failed || untried ? CLI_FAILED : CLI_DONE;
  if (written + kept + failed + untried == 0 && !cli_interrupted(NULL)) {
    status = cli_inputs_explain_nothing(batch->inputs);
    if (batch->inputs->query->name) /* what was asked for has not been made */
      status = CLI_FAILED;
  } else if (batch->quiet) {
    cli_skipped_tell_of_unread(batch->inputs->skipped);
  } else {
    cli_skipped_sum_up(batch->inputs->skipped);
  }
  if (untried && !cli_interrupted(NULL))
    cli_say(NULL, "stopped with %u not done, as the rest would fail in the same way; running again resumes", untried);
  if (!batch->quiet)
    cli_say(NULL, "%s%u written, %u kept, %u passed over, %u failed%s", cli_interrupted(NULL) ? "interrupted: " : "",
            written, kept, passed_over, failed, rest ? rest : "");
  return status;
}
