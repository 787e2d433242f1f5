#include "cs2/format.h"

#include "cs2/layers.h"

static const RaOption images_option = {
    .name = "images",
    .title = "Images",
    .description = "HG-3 or HG-2 file to draw with (unset = the one named like the script or in anmtable.csv, else "
                   "numbered PNG files)",
    .type = RA_TYPE_PATH,
};

static const RaOption *const script_options[] = {RA_CLIP_OPTIONS, &ra_layers_option,     &images_option,
                                                 &ra_seed_option, &ra_max_frames_option, NULL};

static const RaOption *const image_options[] = {RA_CLIP_OPTIONS, &ra_layers_option, &ra_seed_option,
                                                &ra_max_frames_option, NULL};

static RaClip *open_cs2(RaSource *source, const RaOptions *options, GError **error) {
  RaCs2Options own = {ra_options_text(options, &images_option), (guint)ra_options_number(options, &ra_seed_option),
                      (guint)ra_options_number(options, &ra_max_frames_option)};
  const char *layers = ra_options_text(options, &ra_layers_option);
  return layers ? ra_cs2_open_layered(source, &own, layers, error) : ra_cs2_open(source, &own, error);
}

const RaFormat ra_anm_format = {
    .name = "anm",
    .title = "ANM",
    .game = "CatSystem2",
    .media_type = "video/x-catsystem2-anm",
    .extensions = "anm",
    .element = "anmdec",
    .options = script_options,
    .probe = ra_anm_probe,
    .open = open_cs2,
};

const RaFormat ra_hg3_format = {
    .name = "hg3",
    .title = "HG-3",
    .game = "CatSystem2",
    .media_type = "image/x-catsystem2-hg3",
    .extensions = "hg3",
    .element = "anmdec",
    .options = image_options,
    .probe = ra_hg3_probe,
    .open = open_cs2,
};

const RaFormat ra_hg2_format = {
    .name = "hg2",
    .title = "HG-2",
    .game = "CatSystem2",
    .media_type = "image/x-catsystem2-hg2",
    .extensions = "hg2",
    .element = "anmdec",
    .options = image_options,
    .probe = ra_hg2_probe,
    .open = open_cs2,
};
