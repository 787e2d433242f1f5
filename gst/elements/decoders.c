/**
 * SECTION:element-bamdec
 *
 * Plays the sprites of Baldur's Gate, Icewind Dale and Planescape: Torment.
 *
 * |[
 * gst-launch-1.0 filesrc location=F.bam ! bamdec cycle=3 ! videoconvert ! x264enc ! mp4mux ! filesink location=F.mp4
 * ]|
 */
#include "base/decoder.h"
#include "elements/elements.h"
#include "infinity/bam/bam.h"

typedef GstRaDecoder GstBamDec;
typedef GstRaDecoderClass GstBamDecClass;
G_DEFINE_TYPE(GstBamDec, gst_bam_dec, GST_TYPE_RA_DECODER)

static GType register_look(void) {
  static const GEnumValue looks[] = {
      {RA_BAM_LOOK_PLAIN, "The palette as it is", "plain"},
      {RA_BAM_LOOK_CREATURE, "Index 1 is a half-transparent black shadow", "creature"},
      {RA_BAM_LOOK_EFFECT, "A spell painted on black: brightness becomes alpha", "effect"},
      {RA_BAM_LOOK_GAME, "Shadow or glow as the file seems to need, false colours replaced, stills in pieces joined",
       "game"},
      {0},
  };
  return g_enum_register_static("GstBamLook", looks);
}

static RaClip *open_clip(GstRaDecoder *self, RaSource *source, GError **error) {
  RaBamOptions options;
  g_autofree char *colors = NULL;
  g_autofree char *layers = NULL;
  g_object_get(self, "cycle", &options.cycle, "look", &options.look, "colors", &colors, "layers", &layers, NULL);
  options.colors = colors && *colors ? colors : NULL;
  options.layers = layers;
  return ra_bam_open(source, &options, error);
}

static void gst_bam_dec_init(GstBamDec *self) {}

static void gst_bam_dec_class_init(GstBamDecClass *klass) {
  klass->open = open_clip;
  gst_ra_decoder_class_describe(klass, GST_BAM_DEC_CAPS, "BAM decoder",
                                "Plays Infinity Engine sprites (BAM V1, BAMC and BAM V2)");
  gst_ra_install_setting(klass,
                         g_param_spec_int("cycle", "Cycle", "Cycle to play, from 0 (-1 = all in turn, a chapter each)",
                                          RA_ALL, G_MAXINT, RA_ALL, GST_RA_SETTING));
  gst_ra_install_setting(klass, g_param_spec_enum("look", "Look", "How to draw what the file does not record",
                                                  register_look(), RA_BAM_LOOK_PLAIN, GST_RA_SETTING));
  gst_ra_install_setting(
      klass,
      g_param_spec_string(
          "colors", "Colours",
          "Metal, minor colour, major colour, skin, leather, armour and hair, between commas: each a row of the game's "
          "table, from 0, or #rrggbb (unset = as the look has them)",
          NULL, GST_RA_SETTING));
  gst_ra_install_setting(
      klass,
      g_param_spec_string("layers", "Layers",
                          "BAMs beside the input to draw over it, between commas; *, ? and [...] match in name order",
                          NULL, GST_RA_SETTING));
}
