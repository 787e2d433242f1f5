#include "outputs/output.h"

#include "cli.h"
#include "inputs/properties.h"
#include "outputs/pictures/animation.h"

CliTargetState cli_output_check(const CliOutput *output, const char *path, GError **error) {
  g_autofree const char **needs = cli_facts_needs(&output->facts);
  return cli_target_check(path, output->export->force || output->replaces, output->export->inputs, needs, error);
}

CliOutputResult cli_write_looping(CliOutput *output, const CliAnimationFormat *format, CliSelection cut,
                                  GError **error) {
  if (format->lacking) {
    cli_fail_lacking(error, "this format", format->lacking);
    return CLI_OUTPUT_FAILED;
  }
  CliTargetState state = cli_output_check(output, output->path, error);
  if (state != CLI_TARGET_FREE)
    return state == CLI_TARGET_KEPT ? CLI_OUTPUT_KEPT : CLI_OUTPUT_FAILED;
  g_autoptr(CliFrameReader) reel = cli_frame_reader_new(output->input, &output->facts, cut, error);
  g_autoptr(CliTarget) target = reel ? cli_target_open(output->path, error) : NULL;
  gboolean dither = cli_facts_look(&output->facts) && cli_properties_ask_for_game(output->export->properties);
  return target && cli_write_animation(format, reel, dither, output->comment, target, output->frames_done, error) &&
                 cli_target_commit(target, output->export->force || output->replaces, error)
             ? CLI_OUTPUT_WRITTEN
             : CLI_OUTPUT_FAILED;
}
