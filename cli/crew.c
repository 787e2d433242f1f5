#include "crew.h"

typedef struct {
  void (*work)(gpointer data, guint index);
  gpointer data;
  guint count, started, ended;
} Loop;

static GMutex lock;
static GCond changed;
static GQueue loops; /* the oldest first */
static guint size = 1, hired = 1;
static _Thread_local guint number;

/* With the lock held, does one piece of the first loop from `link` on that has any; else waits for a change. */
static void work_or_wait(GList *link) {
  while (link && ((Loop *)link->data)->started == ((Loop *)link->data)->count)
    link = link->next;
  if (!link) {
    g_cond_wait(&changed, &lock);
    return;
  }
  Loop *loop = link->data;
  guint index = loop->started++;
  g_mutex_unlock(&lock);
  loop->work(loop->data, index);
  g_mutex_lock(&lock);
  if (++loop->ended == loop->count)
    g_cond_broadcast(&changed);
}

static gpointer serve(gpointer own_number) {
  number = GPOINTER_TO_UINT(own_number);
  g_mutex_lock(&lock);
  for (;;)
    work_or_wait(loops.head);
  return NULL;
}

void cli_crew_start(guint threads) {
  size = threads;
}

guint cli_crew_size(void) {
  return size;
}

guint cli_crew_number(void) {
  return number;
}

void cli_crew_run(guint count, void (*work)(gpointer data, guint index), gpointer data) {
  if (count < 2 || size == 1) {
    for (guint i = 0; i < count; i++)
      work(data, i);
    return;
  }
  Loop loop = {work, data, count};
  GList link = {&loop};
  g_mutex_lock(&lock);
  for (guint wanted = MIN(size, hired + count - 1); hired < wanted; hired++)
    g_thread_unref(g_thread_new("crew", serve, GUINT_TO_POINTER(hired)));
  g_queue_push_tail_link(&loops, &link);
  g_cond_broadcast(&changed);
  while (loop.ended < count)
    work_or_wait(&link); /* never an older loop, whose piece could keep this one waiting for long */
  g_queue_unlink(&loops, &link);
  g_mutex_unlock(&lock);
}
