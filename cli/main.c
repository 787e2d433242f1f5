/* The retroanim command. The plugin's elements are linked in. */
#include <locale.h>
#include <stdio.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "cli.h"
#include "config.h"
#include "core/nearest.h"
#include "formats.h"

static const char help[] =
    "Usage: retroanim COMMAND [OPTION...] INPUT...\n"
    "\n"
    "Converts the animations of old games: SpidyAni (Imperium Galactica), BAM (Infinity Engine),\n"
    "AMOS banks, CatSystem2 ANM and HG-3, and Amberstar's containers. An input may be an installed\n"
    "game, or lie in one: BG2/chitin.key/MDR11101.BAM, image.int/blink.anm, Disk.adf/Bobs.Abk.\n"
    "\n"
    "Commands:\n"
    "  export     convert files, folders and games to videos, looping pictures, frames or sprite sheets\n"
    "  gallery    make a web page for browsing them\n"
    "  info       say what a file holds\n"
    "  extract    unpack an archive, a disk image or a container\n"
    "  trace      list a script's positions and images as CSV\n"
    "  thumbnail  write one frame as a small PNG\n"
    "\n"
    "Examples:\n"
    "  retroanim export dragon.bam -o dragon.mp4\n"
    "  retroanim export game/ -o videos/ --format gif --split\n"
    "  retroanim gallery game/ -o gallery/\n"
    "  retroanim info --json game/\n"
    "  retroanim extract MAPTEXT.AMB -o texts/\n"
    "  retroanim trace Bobs.abk --script 'Move 100,0,50'\n"
    "\n"
    "'retroanim COMMAND --help' lists a command's options, and 'retroanim --version' gives the version.\n"
    "Exit status: 0 all done, 1 some input failed, 2 wrong usage.\n";

static const struct {
  const char *name;
  int (*run)(char **arguments);
} commands[] = {{"export", cli_export},   {"gallery", cli_gallery}, {"info", cli_info},
                {"extract", cli_extract}, {"trace", cli_trace},     {"thumbnail", cli_thumbnail}};

/* Only a video needs other plugins, and reading their registry takes longer than a small job. */
static void start_gstreamer(gboolean with_plugins) {
  if (!with_plugins)
    g_setenv("GST_REGISTRY_DISABLE", "yes", TRUE);
  /* If GStreamer scanned plugins in this process, an installed copy of ours would take the type names. */
  g_unsetenv("GST_REGISTRY_FORK");
  gst_init(NULL, NULL);
  if (g_type_from_name("GstRaDecoder")) {
    cli_say(NULL, "GStreamer could not start gst-plugin-scanner, and has loaded the installed plugin: run this again");
    exit(CLI_FAILED);
  }
  gst_plugin_register_static(GST_VERSION_MAJOR, GST_VERSION_MINOR, "retroanim-static", GST_RA_DESCRIPTION,
                             gst_ra_register, VERSION, "LGPL", PACKAGE, PACKAGE, PACKAGE);
}

/* Each file gets a new encoder. Handing its memory back to the kernel, only to fault it in again for the next, would
 * be a third of the time that small files take. */
static void keep_freed_memory(void) {
#ifdef __GLIBC__
  mallopt(M_MMAP_THRESHOLD, 16 * 1024 * 1024);
  mallopt(M_TRIM_THRESHOLD, 128 * 1024 * 1024);
  mallopt(M_ARENA_MAX, 1);
#endif
}

int main(int argc, char **argv) {
  (void)setlocale(LC_CTYPE, "");
  g_set_prgname("retroanim");
  keep_freed_memory();
  if (argc < 2) {
    (void)fputs(help, stderr);
    return CLI_USAGE;
  }
  gboolean version = g_str_equal(argv[1], "--version");
  if (version || g_str_equal(argv[1], "--help") || g_str_equal(argv[1], "-h") || g_str_equal(argv[1], "help")) {
    (void)fputs(version ? "retroanim " VERSION "\n" : help, stdout);
    return cli_flush_output(CLI_DONE);
  }
  for (gsize i = 0; i < G_N_ELEMENTS(commands); i++) {
    if (g_str_equal(argv[1], commands[i].name)) {
      start_gstreamer(commands[i].run == cli_export && cli_export_may_encode_video(argv + 1));
      int status = commands[i].run(argv + 1);
      cli_pass_on_interrupt();
      return status;
    }
  }
  g_auto(RaNearest) nearest = ra_nearest(argv[1]);
  for (gsize i = 0; i < G_N_ELEMENTS(commands); i++)
    ra_nearest_consider(&nearest, commands[i].name);
  g_autofree char *offer = ra_nearest_offer(&nearest, "");
  return cli_usage("there is no command '%s'%s", argv[1], offer);
}
