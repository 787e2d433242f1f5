/* The retroanim command. */
#include <stdio.h>

#include "archive/open.h"
#include "cli.h"
#include "config.h"
#include "core/nearest.h"
#include "formats.h"

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/lsan_interface.h>
#endif

static const struct {
  const char *name;
  int (*run)(char **arguments);
  const char *summary;
} commands[] = {
    {"browse", cli_browse, "search and look in your browser, and download from there"},
    {"export", cli_export, "convert files, folders and games to videos, looping pictures, frames or sprite sheets"},
    {"gallery", cli_gallery, "write a web page of them that needs no server"},
    {"info", cli_info, "say what a file holds"},
    {"extract", cli_extract, "unpack an archive, a disk image or a container"},
    {"trace", cli_trace, "list a script's positions and images as CSV"},
    {"thumbnail", cli_thumbnail, "write one frame as a small PNG"},
};

static void print_help(FILE *out) {
  (void)fputs("Usage: retroanim COMMAND [OPTION...] INPUT...\n"
              "       retroanim INPUT...                       the same as browse\n\n"
              "Converts the animations of old games. An input may be an installed game, or lie in one:\n"
              "BG2/chitin.key/MDR11101.BAM, image.int/blink.anm, Disk.adf/Bobs.Abk.\n\nFormats:\n",
              out);
  for (const RaFormat *format = ra_next_format(NULL); format; format = ra_next_format(format))
    (void)fprintf(out, "  %-10s %s (%s)\n", format->name, format->title, format->game);
  (void)fputs("\nCommands:\n", out);
  for (gsize i = 0; i < G_N_ELEMENTS(commands); i++)
    (void)fprintf(out, "  %-10s %s\n", commands[i].name, commands[i].summary);
  (void)fputs("\nExamples:\n"
              "  retroanim browse game/\n"
              "  retroanim export game/ --name 'red dragon' --action attack -o dragon.mp4\n"
              "  retroanim export game/ -o videos/ --format gif --split\n"
              "  retroanim gallery game/ -o gallery/\n"
              "  retroanim info --json game/\n"
              "  retroanim extract MAPTEXT.AMB -o texts/\n"
              "  retroanim trace Bobs.abk --script 'Move 100,0,50'\n\n"
              "'retroanim COMMAND --help' lists a command's options, and 'retroanim --version' gives the version.\n"
              "Exit status: 0 all done, 1 some input failed, 2 wrong usage.\n",
              out);
}

static gboolean is_path(const char *typed) {
  g_autofree char *word = ra_path_from_user(typed);
  g_autofree char *inner = NULL;
  g_autofree char *archive = ra_archive_split_path(cli_cache(), word, &inner);
  return archive || strpbrk(word, "/*") || g_file_test(word, G_FILE_TEST_EXISTS);
}

static int run(int (*command)(char **arguments), char **arguments) {
  int status = command(arguments);
#ifdef __SANITIZE_ADDRESS__
  /* The server only ever ends by a signal, and LeakSanitizer would not look then. */
  if (ra_is_interrupted())
    __lsan_do_leak_check();
#endif
  ra_pass_on_interrupt();
  return status;
}

int main(int argc, char **given) {
  char **argv = ra_start_process(given);
  g_set_prgname("retroanim");
  if (!argv[1]) {
    (void)fputs(RA_HOW_TO_START, stderr);
    print_help(stderr);
    ra_keep_window();
    return CLI_USAGE;
  }
  gboolean version = g_str_equal(argv[1], "--version");
  if (version || g_str_equal(argv[1], "--help") || g_str_equal(argv[1], "-h") || g_str_equal(argv[1], "help")) {
    if (version)
      (void)puts("retroanim " VERSION);
    else
      print_help(stdout);
    return cli_flush_output(CLI_DONE);
  }
  for (gsize i = 0; i < G_N_ELEMENTS(commands); i++)
    if (g_str_equal(argv[1], commands[i].name))
      return run(commands[i].run, argv + 1);
  if (is_path(argv[1])) {
    argv[0] = (char *)"browse";
    int status = run(cli_browse, argv);
    ra_keep_window();
    return status;
  }
  g_auto(RaNearest) nearest = ra_nearest(argv[1]);
  for (gsize i = 0; i < G_N_ELEMENTS(commands); i++)
    ra_nearest_consider(&nearest, commands[i].name);
  g_autofree char *offer = ra_nearest_offer(&nearest, "");
  return cli_usage("there is no command '%s'%s", argv[1], offer);
}
