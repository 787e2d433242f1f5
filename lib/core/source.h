/* One input: its bytes, the files beside it, what it may still spend, and the damage met. */
#pragma once

#include "core/bounds.h"
#include "core/files.h"
#include "core/reader.h"

/* Collects damage that playback survives, to be reported as one warning. */
typedef struct {
  char *first;
  guint count;
} RaDamage;

void ra_damage_note(RaDamage *damage, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* The first problem and how many followed, or NULL if there was none. */
char *ra_damage_describe(const RaDamage *damage);
void ra_damage_clear(RaDamage *damage);

typedef struct RaSource {
  GBytes *bytes;
  char *name;     /* the input's base name, or NULL if it has none */
  RaFiles *files; /* NULL if the input's place is unknown */
  /* May be NULL. Reads a path into an archive; NULL without an error for any other. */
  GBytes *(*read_member)(RaCache *cache, const char *path, GError **error);
  RaCache *cache; /* set with `read_member`; the source has a reference */
  gsize unpack_budget;
  gint64 work_budget;
  RaDamage damage;
  GPtrArray *needs;        /* the locations of the other files that were read */
  GHashTable *needed;      /* the same as a set */
  struct RaSource *parent; /* whose `files` these are, for a fork */
} RaSource;

/* Keeps a reference to `bytes` and takes `files`. */
RaSource *ra_source_new(GBytes *bytes, const char *name, RaFiles *files);
/* The same input and files, with budgets, warnings and needs of its own. */
RaSource *ra_source_fork(RaSource *source);
RaSource *ra_source_ref(RaSource *source);
void ra_source_unref(RaSource *source);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RaSource, ra_source_unref)

#define ra_source_warn(source, ...) ra_damage_note(&(source)->damage, __VA_ARGS__)

gboolean ra_source_has_room(const RaSource *source, guint64 bytes, GError **error);

/* Charge bytes that are about to be unpacked, or steps of work, to the input's budgets. */
gboolean ra_source_reserve(RaSource *source, guint64 bytes, GError **error);
gboolean ra_source_work(RaSource *source, gint64 steps, GError **error);

/* Reads a file beside the input. A `name` from a file's contents must have been checked for "..". */
GBytes *ra_source_read_beside(RaSource *source, const char *name, GError **error);

/* A fork with other contents, to which it keeps a reference. */
RaSource *ra_source_fork_for(RaSource *source, GBytes *bytes, const char *name);

/* Adds a fork's needs to the source's, and its warnings under its name. */
void ra_source_join(RaSource *source, const RaSource *fork);

/* Such a fork for a file beside the input. */
RaSource *ra_source_open_beside(RaSource *source, const char *name, GError **error);

/* Whether there is such a file. */
gboolean ra_source_has_beside(RaSource *source, const char *name);

/* The names beside the input that start with `prefix` in any letter case, sorted. One may come twice. */
GPtrArray *ra_source_list_beside(RaSource *source, const char *prefix);

/* Whether those are all that there are. A server's files cannot be listed. */
gboolean ra_source_lists_all(const RaSource *source);

/* Reads a file that the user named: at that path if it exists, else beside the input. */
GBytes *ra_source_read_named(RaSource *source, const char *path, GError **error);
