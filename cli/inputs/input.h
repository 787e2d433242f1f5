/* One input: a file, a pipe, or a member of an archive. */
#pragma once

#include "archive/archive.h"
#include "formats.h"
#include "media/media.h"

/* What an input is to its game. */
typedef enum { CLI_OTHER, CLI_CREATURE, CLI_ANIMATION, CLI_ICON, CLI_EFFECT } CliRole;

typedef struct {
  char *name;           /* as the user would write it */
  char *path;           /* where to read it; for a pipe, its spooled copy */
  char *relative;       /* its place in a mirrored tree */
  gsize archive_length; /* how much of that is the path of its archive */
  const RaFormat *format;
  GError *error;     /* why it cannot be read, if so */
  gboolean searched; /* found in a folder or an archive rather than named */
  gboolean
      must_open; /* its error is a failure even in a search: it is a game, or it is named like one of the formats */
  int spool;     /* the copy's descriptor, or -1 */
  RaArchive *archive;
  const RaMember *member;
  GBytes *bytes;              /* of a member that was named, as it is read to be identified */
  guint animation;            /* a creature's or an animation's number, or 0 */
  CliRole role;               /* these only if names have been looked up */
  GPtrArray *names;           /* or NULL; the texts are their catalogue's */
  const GPtrArray *own_names; /* of a sprite: see RaSpriteNames */
} CliInput;

CliInput *cli_input_new(const char *name, const char *relative, gboolean searched);
CliInput *cli_input_ref(CliInput *input);
void cli_input_unref(CliInput *input);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CliInput, cli_input_unref)

/* Each sets the format or the error. */
void cli_input_identify_file(CliInput *input, int fd);
void cli_input_identify_pipe(CliInput *input, int fd);
void cli_input_identify_member(CliInput *input, RaArchive *archive, const RaMember *member);

/* All of it, within the input limit. */
GBytes *cli_input_read(const CliInput *input, GError **error);

/* The one way in. */
RaMedia *cli_input_open(const CliInput *input, const RaOptions *options, GError **error);

void cli_warn_of_damage(const CliInput *input, const RaMedia *media);

/* Says in one line what other shows a file has, unless the user has chosen what to play. */
void cli_mention_other_shows(const CliInput *input, RaMedia *media);

/* Whether that error on opening it only means that it is none of our business. */
gboolean cli_input_is_passed_over(const CliInput *input, const GError *error);
