/**
 * SECTION:element-amaldec
 *
 * Plays the movements, AMAL programs, sprites, pictures and scenes of AMOS BASIC.
 *
 * |[
 * gst-launch-1.0 filesrc location=Bobs.abk ! amaldec script='Move 200,50,100' ! videoconvert ! autovideosink
 * ]|
 */
#include "amos/amos.h"
#include "base/decoder.h"
#include "elements/elements.h"

typedef GstRaDecoder GstAmalDec;
typedef GstRaDecoderClass GstAmalDecClass;
G_DEFINE_TYPE(GstAmalDec, gst_amal_dec, GST_TYPE_RA_DECODER)

static GType register_show(void) {
  static const GEnumValue shows[] = {
      {RA_AMOS_SHOW_AUTO, "The first of these that the file has", "auto"},
      {RA_AMOS_SHOW_MOVEMENTS, "Each recorded movement in turn", "movements"},
      {RA_AMOS_SHOW_PROGRAMS, "The AMAL bank's programs, all at once", "programs"},
      {RA_AMOS_SHOW_SPRITES, "The sprite bank's images in turn", "sprites"},
      {RA_AMOS_SHOW_ICONS, "The icon bank's images in turn", "icons"},
      {RA_AMOS_SHOW_SCENE, "The AMAL in a program's BASIC, on its screen", "scene"},
      {RA_AMOS_SHOW_PICTURES, "The packed pictures in turn", "pictures"},
      {0},
  };
  return g_enum_register_static("GstAmosShow", shows);
}

static RaClip *open_clip(GstRaDecoder *self, RaSource *source, GError **error) {
  RaAmosOptions options;
  g_autofree char *script = NULL;
  g_autofree char *sprites = NULL;
  g_object_get(self, "movement", &options.movement, "program", &options.program, "script", &script, "sprites", &sprites,
               "seed", &options.seed, "max-frames", &options.max_frames, "show", &options.show, NULL);
  options.script = script && *script ? script : NULL;
  options.sprites = sprites && *sprites ? sprites : NULL;
  return ra_amos_open(source, &options, error);
}

static void gst_amal_dec_init(GstAmalDec *self) {}

static void gst_amal_dec_class_init(GstAmalDecClass *klass) {
  klass->open = open_clip;
  gst_ra_decoder_class_describe(klass, GST_AMAL_DEC_CAPS, "AMOS AMAL decoder",
                                "Plays AMOS movements, AMAL programs, sprites, pictures and scenes");
  gst_ra_install_setting(klass,
                         g_param_spec_enum("show", "Show", "What to play, unless movement, program or script is set",
                                           register_show(), RA_AMOS_SHOW_AUTO, GST_RA_SETTING));
  gst_ra_install_setting(klass, g_param_spec_int("movement", "Movement",
                                                 "Movement to play, from 1 (-1 = all in turn, a chapter each)", RA_ALL,
                                                 G_MAXINT, RA_ALL, GST_RA_SETTING));
  gst_ra_install_setting(klass,
                         g_param_spec_int("program", "Program",
                                          "Program to run, from 0 (-1 = all at once, if the bank has no movements)",
                                          RA_ALL, G_MAXINT, RA_ALL, GST_RA_SETTING));
  gst_ra_install_setting(
      klass, g_param_spec_string("script", "Script",
                                 "AMAL text, or an animation such as (1,5)(2,5)L, to run (unset = what the bank holds)",
                                 NULL, GST_RA_SETTING));
  gst_ra_install_setting(
      klass,
      g_param_spec_string(
          "sprites", "Sprites",
          "File with the sprite or icon bank to draw with (unset = the input's own, else a marker and its trail)", NULL,
          GST_RA_SETTING));
  gst_ra_install_script_settings(klass);
}
