#include "inputs/advice.h"

#include "archive/open.h"
#include "cli.h"
#include "core/listing.h"
#include "core/text.h"
#include "infinity/game/dlc-zip.h"
#include "infinity/game/game.h"

#define MAX_DEPTH_IN_GAME 5

/* The key in the nearest folder above `path` that has one, spelled as the user would. */
static char *key_above(const char *path) {
  g_autofree char *folder = g_path_get_dirname(path);
  for (int depth = 0; depth < MAX_DEPTH_IN_GAME; depth++) {
    g_autofree char *key = ra_listing_find(cli_cache(), folder, RA_KEY_NAME);
    if (key)
      return g_strdup(key + (g_str_has_prefix(key, "./") ? 2 : 0));
    g_autofree char *below = folder;
    g_autofree char *name = g_path_get_basename(below);
    folder = g_str_equal(name, ".") || g_str_equal(name, "..") ? ra_path_join(below, "..") : g_path_get_dirname(below);
  }
  return NULL;
}

static gboolean point_to_key(const char *what, const char *key, GError **error) {
  g_autofree char *shown = ra_text_printable(key ? key : "that " RA_KEY_NAME);
  ra_set_error(error, NOT_ALONE, "this is %s, which is read through its game's key: give %s instead", what, shown);
  return TRUE;
}

/* The parts are NAME.z01, NAME.z02 and so on, and last NAME.zip. */
static gboolean advise_on_split_zip(const char *path, GError **error) {
  if (!ra_text_matches("*.z[0-9][0-9]", path) && !ra_text_matches("*.zip", path))
    return FALSE;
  g_autofree char *folder = g_path_get_dirname(path);
  g_autofree char *name = g_path_get_basename(path);
  g_strlcpy(strrchr(name, '.'), ".z01", sizeof ".z01");
  g_autofree char *first_part = ra_listing_find(cli_cache(), folder, name);
  if (first_part)
    ra_set_error(error, UNSUPPORTED,
                 "this is one part of a split ZIP, which is not read: unpack it first, as with 7-Zip");
  return first_part != NULL;
}

gboolean cli_advise_on_archive(const char *path, gboolean is_to_be_extracted, GError **error) {
  if (ra_text_matches("*.z01", path))
    return advise_on_split_zip(path, error);
  if (is_to_be_extracted)
    return FALSE;
  if (ra_text_matches("*.bam", path)) {
    ra_set_error(error, WRONG_TYPE,
                 "this is packed as a genomics BAM (sequence alignments) is, and no Infinity Engine animation");
    return TRUE;
  }
  if (ra_text_matches("*.obb", path)) {
    ra_set_error(
        error, UNSUPPORTED,
        "this is an Android game's data, which is a zip file: unpack it, and give the folder with " RA_KEY_NAME);
    return TRUE;
  }
  g_autofree char *key = ra_text_matches("*.zip", path) || ra_text_matches("*.mod", path) ? key_above(path) : NULL;
  RaRange file;
  g_auto(RaZip) zip = {0};
  return key && ra_range_of_file(&file, path, NULL) && ra_zip_read(&zip, &file, NULL) &&
         (ra_names_find(zip.names, "mod.key") || ra_names_find(zip.names, RA_KEY_NAME)) &&
         point_to_key("a DLC", key, error);
}

gboolean cli_advise_on_file(const RaReader *head, const char *name, const char *path, GError **error) {
  if (RA_SEES(head, "BIFFV1  ") || RA_SEES(head, "BIFCV1.0") || RA_SEES(head, "BIF V1.0")) {
    g_autofree char *key = path ? key_above(path) : NULL;
    return point_to_key("a BIF archive", key, error);
  }
  if (ra_text_matches("*.pvrz", name)) {
    ra_set_error(error, NOT_ALONE,
                 "this is a page of pixels that BAM V2 files use: give such a BAM, with the page beside it");
    return TRUE;
  }
  return path && advise_on_split_zip(path, error);
}

char *cli_advice_for_missing(const char *path) {
  g_autofree char *key = key_above(path);
  g_autoptr(RaArchive) game = key ? ra_archive_open(cli_cache(), key, NULL) : NULL;
  g_autofree char *name = g_path_get_basename(path);
  g_autofree char *extended = g_strconcat(name, ".BAM", NULL);
  const RaMember *member = game ? ra_archive_find(game, name) : NULL;
  member = game && !member ? ra_archive_find(game, extended) : member;
  g_autofree char *meant = member ? ra_path_join(key, member->name) : NULL;
  g_autofree char *shown = meant ? ra_text_printable(meant) : NULL;
  return shown ? g_strdup_printf("there is no such file, but the game has it: give %s", shown) : NULL;
}
