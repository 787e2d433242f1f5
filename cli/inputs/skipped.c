#include "inputs/skipped.h"

#include "cli.h"

#define MAX_REASONS 8

typedef struct {
  char *first; /* the file */
  GError *error;
  guint count;
} Reason;

struct CliSkipped {
  GMutex lock;
  Reason reasons[MAX_REASONS];
  guint reason_count, count;
  gboolean lacked_part;
};

CliSkipped *cli_skipped_new(void) {
  CliSkipped *self = g_new0(CliSkipped, 1);
  g_mutex_init(&self->lock);
  return self;
}

void cli_skipped_free(CliSkipped *self) {
  for (guint i = 0; i < self->reason_count; i++) {
    g_free(self->reasons[i].first);
    g_error_free(self->reasons[i].error);
  }
  g_mutex_clear(&self->lock);
  g_free(self);
}

void cli_skipped_note(CliSkipped *self, const char *name, const GError *error) {
  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&self->lock);
  self->count++;
  self->lacked_part |= ra_error_is(error, NO_PART);
  guint i = 0;
  while (i < self->reason_count && !g_str_equal(self->reasons[i].error->message, error->message))
    i++;
  if (i == self->reason_count && i < MAX_REASONS)
    self->reasons[self->reason_count++] = (Reason){g_strdup(name), g_error_copy(error)};
  if (i < MAX_REASONS)
    self->reasons[i].count++;
}

guint cli_skipped_count(const CliSkipped *self) {
  return self->count;
}

int cli_skipped_explain(const CliSkipped *self) {
  guint told = 0;
  gboolean has_advice = FALSE;
  for (const Reason *reason = self->reasons; reason < self->reasons + self->reason_count; reason++) {
    g_autofree char *more = reason->count > 1 ? g_strdup_printf(" (and %u more like it)", reason->count - 1) : NULL;
    cli_say(reason->first, "%s%s", reason->error->message, more ? more : "");
    told += reason->count;
    has_advice |= ra_error_is(reason->error, UNSUPPORTED) || ra_error_is(reason->error, NO_PART);
  }
  if (told < self->count)
    cli_say(NULL, "%u more were passed over for other reasons", self->count - told);
  if (!has_advice)
    cli_say(NULL, "warning: %s: try the folder that a game is installed in; 'retroanim --help' lists what is read",
            self->count ? "nothing was found to play" : "there are no files");
  return self->lacked_part ? CLI_FAILED : CLI_DONE;
}
