/* The decoders. Their caps and properties come from the library's table of formats. */
#include "base/decoder.h"
#include "elements/elements.h"

typedef struct {
  const char *name, *type_name, *long_name, *description;
} Decoder;

static const Decoder decoders[] = {
    /**
     * SECTION:element-bamdec
     *
     * Plays the sprites of Baldur's Gate, Icewind Dale and Planescape: Torment.
     *
     * |[
     * gst-launch-1.0 filesrc location=F.bam ! bamdec ! videoconvert ! x264enc ! mp4mux ! filesink location=F.mp4
     * ]|
     */
    {"bamdec", "GstBamDec", "BAM decoder", "Plays Infinity Engine sprites (BAM V1, BAMC and BAM V2)"},
    /**
     * SECTION:element-credec
     *
     * Plays a whole creature of those games, from its CRE or from an animation's INI.
     *
     * |[
     * gst-launch-1.0 retroanimsrc location=BG2/chitin.key/MINSC.CRE ! credec action=walk ! videoconvert ! autovideosink
     * ]|
     */
    {"credec", "GstCreDec", "Infinity Engine creature decoder",
     "Plays Infinity Engine creatures by action and facing, with their equipment"},
    /**
     * SECTION:element-amaldec
     *
     * Plays the movements, AMAL programs, sprites, pictures and scenes of AMOS BASIC.
     *
     * |[
     * gst-launch-1.0 filesrc location=Bobs.abk ! amaldec script='Move 200,50,100' ! videoconvert ! autovideosink
     * ]|
     */
    {"amaldec", "GstAmalDec", "AMOS AMAL decoder", "Plays AMOS movements, AMAL programs, sprites, pictures and scenes"},
    /**
     * SECTION:element-anmdec
     *
     * Plays CatSystem2's ANM scripts with their images, and HG-2 and HG-3 files by themselves.
     *
     * |[
     * gst-launch-1.0 filesrc location=blink.anm ! anmdec images=eyes.hg3 ! videoconvert ! autovideosink
     * ]|
     */
    {"anmdec", "GstAnmDec", "CatSystem2 ANM decoder", "Plays CatSystem2 animation scripts, and HG-2 and HG-3 images"},
    /**
     * SECTION:element-amberdec
     *
     * Plays the pictures in the containers of Amberstar and Ambermoon.
     *
     * |[
     * gst-launch-1.0 filesrc location=MON_GFX.AMB ! amberdec action=attack scale=4 ! videoconvert ! autovideosink
     * ]|
     */
    {"amberdec", "GstAmberDec", "Amberstar and Ambermoon picture decoder",
     "Plays the monsters, scenes, tiles and other pictures of Amberstar and Ambermoon"},
};

static void init_class(gpointer klass, gpointer data) {
  const Decoder *decoder = data;
  gst_element_class_set_static_metadata(klass, decoder->long_name, "Codec/Decoder/Video", decoder->description,
                                        GST_RA_AUTHOR);
  gst_ra_decoder_class_set_formats(klass, decoder->name);
}

gboolean gst_ra_register_decoders(GstPlugin *plugin) {
  for (const Decoder *decoder = decoders; decoder < decoders + G_N_ELEMENTS(decoders); decoder++) {
    const GTypeInfo info = {sizeof(GstRaDecoderClass), .class_init = init_class, .class_data = decoder,
                            .instance_size = sizeof(GstRaDecoder)};
    GType type = g_type_register_static(GST_TYPE_RA_DECODER, decoder->type_name, &info, 0);
    if (!gst_element_register(plugin, decoder->name, GST_RANK_PRIMARY, type))
      return FALSE;
  }
  return TRUE;
}
