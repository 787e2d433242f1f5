#include "thread-pool.h"

typedef struct Loop {
  void (*work)(gpointer data, guint index);
  gpointer data;
  guint count;
  const struct Loop *outer;
  const CliCancellable *cancellable;
  guint started, ended;
} Loop;

static GMutex lock;
static GCond changed;
static GQueue loops; /* the oldest first */
static guint size = 1, started = 1;
static _Thread_local const Loop *current;
static _Thread_local const CliCancellable *current_cancellable;

static gboolean is_within(const Loop *loop, const Loop *outer) {
  while (loop && loop != outer)
    loop = loop->outer;
  return loop == outer;
}

/* With the lock held, does one piece of the oldest loop within `outer`, which may be NULL; else waits for a change. */
static void work_or_wait(const Loop *outer) {
  GList *link = loops.head;
  while (link && (((Loop *)link->data)->started == ((Loop *)link->data)->count || !is_within(link->data, outer)))
    link = link->next;
  if (!link) {
    g_cond_wait(&changed, &lock);
    return;
  }
  Loop *loop = link->data;
  guint index = loop->started++;
  g_mutex_unlock(&lock);
  const CliCancellable *own = current_cancellable;
  current = loop;
  current_cancellable = loop->cancellable;
  loop->work(loop->data, index);
  current_cancellable = own;
  current = outer ? outer->outer : NULL;
  g_mutex_lock(&lock);
  if (++loop->ended == loop->count)
    g_cond_broadcast(&changed);
}

static gpointer serve(gpointer unused) {
  g_mutex_lock(&lock);
  for (;;)
    work_or_wait(NULL);
  return NULL;
}

void cli_set_thread_count(guint threads) {
  size = threads;
}

guint cli_thread_count(void) {
  return size;
}

void cli_set_cancellable(const CliCancellable *cancellable) {
  current_cancellable = cancellable;
}

const char *cli_cancelled(void) {
  return current_cancellable ? current_cancellable->reason(current_cancellable->data) : NULL;
}

void cli_parallel_for(guint count, void (*work)(gpointer data, guint index), gpointer data) {
  if (count < 2 || size == 1) {
    for (guint i = 0; i < count; i++)
      work(data, i);
    return;
  }
  Loop loop = {.work = work, .data = data, .count = count, .outer = current, .cancellable = current_cancellable};
  GList link = {&loop};
  g_mutex_lock(&lock);
  for (guint wanted = MIN(size, started + count - 1); started < wanted; started++)
    g_thread_unref(g_thread_new("worker", serve, NULL));
  g_queue_push_tail_link(&loops, &link);
  g_cond_broadcast(&changed);
  while (loop.ended < count)
    work_or_wait(&loop);
  g_queue_unlink(&loops, &link);
  g_mutex_unlock(&lock);
}
