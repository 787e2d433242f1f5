#include "inputs/input.h"

#include <unistd.h>

#include "inputs/identify.h"

CliInput *cli_input_new(const char *name, const char *relative, gboolean searched) {
  CliInput *input = g_new(CliInput, 1);
  *input = (CliInput){g_strdup(name), g_strdup(name), g_strdup(relative), .searched = searched, .spool = -1};
  return input;
}

void cli_input_free(CliInput *input) {
  if (input->spool >= 0)
    close(input->spool);
  g_clear_pointer(&input->archive, ra_archive_unref);
  g_clear_error(&input->error);
  g_free(input->name);
  g_free(input->path);
  g_free(input->relative);
  g_free(input);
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
  input->path = g_strdup_printf("/dev/fd/%d", input->spool);
  input->format = cli_identify(input->spool, input->name, TRUE, &input->error);
}

void cli_input_identify_member(CliInput *input, RaArchive *archive, const RaMember *member) {
  input->archive = ra_archive_ref(archive);
  input->member = member;
  const GstRaFormat *named = cli_format_by_extension(member->name);
  if (input->searched && archive->kind->typed) {
    input->format = named; /* so that a game is listed, and an export resumed, without unpacking anything */
    if (!named)
      ra_set_error(&input->error, WRONG_TYPE, "not in any of the formats that retroanim reads");
    return;
  }
  input->format = cli_identify_member(archive, member, !input->searched, &input->error);
  if (input->searched && input->error && !named && !ra_error_is(input->error, UNSUPPORTED)) {
    input->error->domain = RA_ERROR; /* damage in a member that is not named like ours is no failure */
    input->error->code = RA_ERROR_WRONG_TYPE;
  }
}

GBytes *cli_input_read(const CliInput *input, GError **error) {
  return input->member ? ra_archive_read(input->archive, input->member, error) : ra_file_read(input->path, error);
}

gboolean cli_input_is_passed_over(const CliInput *input, const GError *error) {
  gboolean is_other_kind = (input->member || !input->format) && ra_error_is(error, WRONG_TYPE);
  return input->searched && (is_other_kind || ra_error_is(error, NO_PICTURES) || ra_error_is(error, NO_PART) ||
                             (!input->format && !input->is_archive && ra_error_is(error, UNSUPPORTED)));
}
