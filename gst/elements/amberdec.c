/**
 * SECTION:element-amberdec
 *
 * Plays the pictures in Amberstar's containers.
 *
 * |[
 * gst-launch-1.0 filesrc location=MON_GFX.AMB ! amberdec entry=3 scale=4 ! videoconvert ! autovideosink
 * ]|
 */
#include "amber/amber.h"
#include "base/decoder.h"
#include "elements/elements.h"

typedef GstRaDecoder GstAmberDec;
typedef GstRaDecoderClass GstAmberDecClass;
G_DEFINE_TYPE(GstAmberDec, gst_amber_dec, GST_TYPE_RA_DECODER)

static RaClip *open_clip(GstRaDecoder *self, RaSource *source, GError **error) {
  gint entry;
  g_object_get(self, "entry", &entry, NULL);
  return ra_amber_open(source, entry, error);
}

static void gst_amber_dec_init(GstAmberDec *self) {}

static void gst_amber_dec_class_init(GstAmberDecClass *klass) {
  klass->open = open_clip;
  gst_ra_decoder_class_describe(klass, GST_AMBER_DEC_CAPS, "Amberstar picture decoder",
                                "Plays the monsters, scenes, tiles and other pictures of Amberstar");
  gst_ra_install_setting(klass,
                         g_param_spec_int("entry", "Entry", "Entry to play, from 1 (-1 = all in turn, a chapter each)",
                                          RA_ALL, G_MAXINT, RA_ALL, GST_RA_SETTING));
}
