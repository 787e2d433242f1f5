#include "formats.h"

#include "amber/format.h"
#include "amos/format.h"
#include "archive/kinds.h"
#include "cs2/format.h"
#include "cs2/kif.h"
#include "infinity/format.h"
#include "infinity/game/game.h"
#include "spidyani/format.h"

/* Of two that match a file equally well, the earlier is taken. */
static const RaFormat *const formats[] = {
    &ra_spidyani_format, &ra_bam_format, &ra_creature_format, &ra_amos_format,
    &ra_anm_format,      &ra_hg3_format, &ra_hg2_format,      &ra_amber_format,
};

const RaArchiveKind *const ra_archive_kinds[] = {&ra_game_kind, &ra_kif_kind, &ra_adf_kind, &ra_compressed_kind, NULL};

const RaFormat *ra_next_format(const RaFormat *format) {
  if (!format)
    return formats[0];
  for (gsize i = 1; i < G_N_ELEMENTS(formats); i++)
    if (formats[i - 1] == format)
      return formats[i];
  return NULL;
}

RaOptionList ra_all_options(void) {
  static const RaOption *const common[] = {RA_CLIP_OPTIONS, NULL};
  static GPtrArray *all;
  if (g_once_init_enter(&all)) {
    GPtrArray *options = g_ptr_array_new();
    ra_option_list_merge(common, options);
    for (const RaFormat *format = ra_next_format(NULL); format; format = ra_next_format(format))
      ra_option_list_merge(format->options, options);
    g_ptr_array_add(options, NULL);
    g_once_init_leave(&all, options);
  }
  return (RaOptionList)all->pdata;
}

const RaFormat *ra_format_named(const char *name) {
  for (const RaFormat *format = ra_next_format(NULL); format; format = ra_next_format(format))
    if (g_str_equal(format->name, name))
      return format;
  return NULL;
}

const RaFormat *ra_format_by_extension(const char *file_name) {
  const char *dot = strrchr(file_name, '.');
  if (!dot)
    return NULL;
  for (const RaFormat *format = ra_next_format(NULL); format; format = ra_next_format(format)) {
    g_auto(GStrv) extensions = g_strsplit(format->extensions, ",", -1);
    for (char **extension = extensions; *extension; extension++)
      if (g_ascii_strcasecmp(dot + 1, *extension) == 0)
        return format;
  }
  return NULL;
}

const RaFormat *ra_format_by_content(const RaProbe *probe, RaMatch least) {
  const RaFormat *best = NULL;
  for (const RaFormat *format = ra_next_format(NULL); format; format = ra_next_format(format)) {
    RaMatch match = format->probe(probe);
    best = match > least ? format : best;
    least = MAX(least, match);
  }
  return best;
}
