#include "inputs/input.h"

#include "archive/open.h"
#include "cli.h"
#include "core/text.h"
#include "inputs/identify.h"

CliInput *cli_input_new(const char *name, const char *relative, gboolean searched) {
  CliInput *input = g_rc_box_new0(CliInput);
  *input = (CliInput){g_strdup(name), g_strdup(name), g_strdup(relative), .searched = searched, .spool = -1};
  return input;
}

CliInput *cli_input_ref(CliInput *input) {
  return g_rc_box_acquire(input);
}

static void clear_input(gpointer data) {
  CliInput *input = data;
  if (input->spool >= 0)
    close(input->spool);
  g_clear_pointer(&input->archive, ra_archive_unref);
  g_clear_error(&input->error);
  g_clear_pointer(&input->names, g_ptr_array_unref);
  g_bytes_unref(input->bytes);
  g_free(input->name);
  g_free(input->path);
  g_free(input->relative);
}

void cli_input_unref(CliInput *input) {
  g_rc_box_release_full(input, clear_input);
}

void cli_input_identify_file(CliInput *input, int fd) {
  input->format = cli_identify(fd, input->name, !input->searched, &input->error);
}

/* A film is read twice, so a pipe is copied first. */
void cli_input_identify_pipe(CliInput *input, int fd) {
  input->spool = cli_spool(fd, &input->error);
  if (input->spool < 0)
    return;
  g_free(input->path);
  input->path = ra_path_of_descriptor(input->spool);
  input->format = cli_identify(input->spool, input->name, TRUE, &input->error);
}

void cli_input_identify_member(CliInput *input, RaArchive *archive, const RaMember *member) {
  input->archive = ra_archive_ref(archive);
  input->member = member;
  if (!input->searched) {
    input->bytes = ra_archive_read(archive, member, &input->error);
    input->format = input->bytes ? cli_identify_bytes(input->bytes, member->name, &input->error) : NULL;
    return;
  }
  const RaFormat *named = ra_format_by_extension(member->name);
  if (archive->kind->typed) {
    input->format = named; /* so that a game is listed, and an export resumed, without unpacking anything */
    if (!named)
      ra_set_error(&input->error, WRONG_TYPE, "not in any of the formats that retroanim reads");
    return;
  }
  input->format = cli_identify_member(archive, member, &input->error);
  input->must_open = input->error && named && !named->is_creature && !ra_error_is(input->error, WRONG_TYPE);
}

/* The archive may have been replaced since the input was found, or a game may have got an override for it. */
static GBytes *read_member_afresh(const CliInput *input, GError **error) {
  g_autoptr(GError) problem = NULL;
  GBytes *bytes = ra_archive_read_path(cli_cache(), input->path, &problem);
  if (problem)
    g_propagate_error(error, g_steal_pointer(&problem));
  else if (!bytes)
    ra_set_error(error, MISSING, "its archive is no longer there");
  return bytes;
}

GBytes *cli_input_read(const CliInput *input, GError **error) {
  if (input->member && ra_cache_is_watching(cli_cache()))
    return read_member_afresh(input, error);
  if (input->bytes)
    return g_bytes_ref(input->bytes);
  return input->member ? ra_archive_read(input->archive, input->member, error) : ra_file_read(input->path, error);
}

RaMedia *cli_input_open(const CliInput *input, const RaOptions *options, GError **error) {
  if (input->error) {
    g_propagate_error(error, g_error_copy(input->error));
    return NULL;
  }
  g_autoptr(GBytes) bytes = input->member ? cli_input_read(input, error) : NULL;
  if (input->member && !bytes)
    return NULL;
  gboolean is_pipe = input->spool >= 0; /* it has no name, and lies in the working folder */
  g_autofree char *path = is_pipe ? g_strdup("-") : ra_path_absolute(input->path);
  g_autofree char *name = is_pipe ? NULL : g_path_get_basename(path);
  return ra_media_open(input->format, &(RaInput){cli_cache(), path, name, bytes, input->path}, options, error);
}

void cli_warn_of_damage(const CliInput *input, const RaMedia *media) {
  g_autofree char *warning = ra_media_warning(media);
  if (warning)
    cli_say(input->name, "warning: %s", warning);
}

void cli_mention_other_shows(const CliInput *input, RaMedia *media) {
  const char *shown = media->clip->show;
  if (!shown || ra_options_given(&media->options, media->format->show_option))
    return;
  const GPtrArray *shows = ra_media_shows(media)->words;
  g_autoptr(GPtrArray) others = g_ptr_array_new();
  const char *example = NULL;
  for (guint i = 0; i < shows->len; i++) {
    const char *show = shows->pdata[i];
    if (g_str_equal(show, shown))
      continue;
    g_ptr_array_add(others, shows->pdata[i]);
    if (!example || g_str_equal(show, media->format->best_show))
      example = show;
  }
  g_autofree char *list = ra_text_list(others);
  if (example)
    cli_say(input->name, "showing its %s; it also has %s: try --show %s", shown, list, example);
}

gboolean cli_input_is_passed_over(const CliInput *input, const GError *error) {
  gboolean is_other_kind = (input->member || !input->format) && ra_error_is(error, WRONG_TYPE);
  gboolean is_unread = !input->format && !input->must_open && error && error->domain == RA_ERROR;
  return input->searched &&
         (is_other_kind || is_unread || ra_error_is(error, NO_PICTURES) || ra_error_is(error, NO_PART));
}
