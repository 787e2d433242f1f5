#include "inputs/skipped.h"

#include "cli.h"

#define MAX_REASONS 8
#define MAX_UNREAD_REASONS 32

typedef enum { UNREAD, NOTHING_TO_PLAY, LACKS_PART, NOT_ALONE, OTHER_KIND, GROUPS } Group;

typedef struct {
  char *first; /* the file */
  char *message;
  Group group;
  guint count;
} Reason;

struct CliSkipped {
  GMutex lock;
  Reason reasons[MAX_REASONS + MAX_UNREAD_REASONS];
  guint reason_count, unread_reason_count, counts[GROUPS];
  gboolean met_limit;
};

CliSkipped *cli_skipped_new(void) {
  CliSkipped *self = g_new0(CliSkipped, 1);
  g_mutex_init(&self->lock);
  return self;
}

void cli_skipped_free(CliSkipped *self) {
  for (guint i = 0; i < self->reason_count; i++) {
    g_free(self->reasons[i].first);
    g_free(self->reasons[i].message);
  }
  g_mutex_clear(&self->lock);
  g_free(self);
}

static Group group_of(const GError *error) {
  return ra_error_is(error, WRONG_TYPE)    ? OTHER_KIND
         : ra_error_is(error, NO_PICTURES) ? NOTHING_TO_PLAY
         : ra_error_is(error, NO_PART)     ? LACKS_PART
         : ra_error_is(error, NOT_ALONE)   ? NOT_ALONE
                                           : UNREAD;
}

void cli_skipped_note(CliSkipped *self, const char *name, const GError *error) {
  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&self->lock);
  Group group = group_of(error);
  self->counts[group]++;
  self->met_limit |= ra_error_is(error, LIMIT);
  guint i = 0;
  while (i < self->reason_count && !g_str_equal(self->reasons[i].message, error->message))
    i++;
  if (i == self->reason_count && (group == UNREAD ? self->unread_reason_count < MAX_UNREAD_REASONS
                                                  : i - self->unread_reason_count < MAX_REASONS)) {
    self->reasons[self->reason_count++] = (Reason){g_strdup(name), g_strdup(error->message), group};
    self->unread_reason_count += group == UNREAD;
  }
  if (i < self->reason_count)
    self->reasons[i].count++;
}

guint cli_skipped_count(const CliSkipped *self) {
  guint count = 0;
  for (Group group = 0; group < GROUPS; group++)
    count += self->counts[group];
  return count;
}

static void say_reasons(const CliSkipped *self, gboolean only_unread) {
  guint untold = only_unread ? self->counts[UNREAD] : cli_skipped_count(self);
  for (const Reason *reason = self->reasons; reason < self->reasons + self->reason_count; reason++) {
    if (only_unread && reason->group != UNREAD)
      continue;
    g_autofree char *more = reason->count > 1 ? g_strdup_printf(" (and %u more like it)", reason->count - 1) : NULL;
    cli_say(reason->first, "%s%s", reason->message, more ? more : "");
    untold -= reason->count;
  }
  if (untold)
    cli_say(NULL, "%u more were passed over for other reasons", untold);
}

int cli_skipped_explain(const CliSkipped *self) {
  say_reasons(self, FALSE);
  if (self->counts[UNREAD] + self->counts[LACKS_PART] + self->counts[NOT_ALONE] == 0)
    cli_say(NULL, "warning: %s: try the folder that a game is installed in; 'retroanim --help' lists what is read",
            cli_skipped_count(self) ? "nothing was found to play" : "there are no files");
  return self->counts[LACKS_PART] || self->met_limit ? CLI_FAILED : CLI_DONE;
}

void cli_skipped_tell_of_unread(const CliSkipped *self) {
  say_reasons(self, TRUE);
}

void cli_skipped_sum_up(const CliSkipped *self) {
  static const char *const words[GROUPS] = {"could not be read", "with nothing to play", "without what was chosen",
                                            "used only by other files", "of other kinds"};
  say_reasons(self, TRUE);
  g_autoptr(GString) text = g_string_new(NULL);
  for (Group group = 0; group < GROUPS; group++)
    if (self->counts[group])
      g_string_append_printf(text, "%s%u %s", text->len ? ", " : "", self->counts[group], words[group]);
  if (text->len)
    cli_say(NULL, "passed over: %s", text->str);
}
