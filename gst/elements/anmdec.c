/**
 * SECTION:element-anmdec
 *
 * Plays CatSystem2's ANM scripts with their images, and HG-2 and HG-3 files by themselves.
 *
 * |[
 * gst-launch-1.0 filesrc location=blink.anm ! anmdec images=eyes.hg3 ! videoconvert ! autovideosink
 * ]|
 */
#include "base/decoder.h"
#include "cs2/cs2.h"
#include "elements/elements.h"

typedef GstRaDecoder GstAnmDec;
typedef GstRaDecoderClass GstAnmDecClass;
G_DEFINE_TYPE(GstAnmDec, gst_anm_dec, GST_TYPE_RA_DECODER)

static RaClip *open_clip(GstRaDecoder *self, RaSource *source, GError **error) {
  RaCs2Options options;
  g_autofree char *images = NULL;
  g_object_get(self, "images", &images, "seed", &options.seed, "max-frames", &options.max_frames, NULL);
  options.images = images && *images ? images : NULL;
  return ra_cs2_open(source, &options, error);
}

static void gst_anm_dec_init(GstAnmDec *self) {}

static void gst_anm_dec_class_init(GstAnmDecClass *klass) {
  klass->open = open_clip;
  gst_ra_decoder_class_describe(klass, GST_ANM_DEC_CAPS, "CatSystem2 ANM decoder",
                                "Plays CatSystem2 animation scripts, and HG-2 and HG-3 images");
  gst_ra_install_setting(klass, g_param_spec_string("images", "Images",
                                                    "HG-3 or HG-2 file to draw with (unset = the one named like the "
                                                    "script or in anmtable.csv, else numbered PNG files)",
                                                    NULL, GST_RA_SETTING));
  gst_ra_install_script_settings(klass);
}
