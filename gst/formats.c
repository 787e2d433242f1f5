#include "formats.h"

#include "amber/container.h"
#include "amos/amos.h"
#include "base/common.h"
#include "cs2/cs2.h"
#include "elements/elements.h"
#include "infinity/bam/bam.h"
#include "spidyani/header.h"

/* The typefind element waits for this much of a stream, unless it ends first. */
#define LEAST_SEEN_OF_A_STREAM 2048

const GstRaFormat gst_ra_formats[] = {
    {"spidyani", "video/x-spidyani", "ani", ra_spidy_probe, "spidyanidemux", gst_spidyani_demux_get_type},
    {"bam", "video/x-infinity-bam", "bam", ra_bam_probe, "bamdec", gst_bam_dec_get_type},
    {"amos", "video/x-amos-bank", "abk,amos", ra_amos_probe, "amaldec", gst_amal_dec_get_type},
    {"anm", "video/x-catsystem2-anm", "anm", ra_anm_probe, "anmdec", gst_anm_dec_get_type},
    {"hg3", "image/x-catsystem2-hg3", "hg3", ra_hg3_probe, "anmdec", gst_anm_dec_get_type, {"images", "seed"}},
    {"hg2", "image/x-catsystem2-hg2", "hg2", ra_hg2_probe, "anmdec", gst_anm_dec_get_type, {"images", "seed"}},
    {"amber", "video/x-thalion-container", "amb,udo", ra_amber_probe, "amberdec", gst_amber_dec_get_type},
    {0},
};

static const guint8 *peek(gpointer find, guint64 offset, gsize length) {
  /* GStreamer takes a negative offset as one from the end, and adds offset and length in 32 bits. */
  return length > 0 && offset + length <= G_MAXINT32 ? gst_type_find_peek(find, (gint64)offset, (guint)length) : NULL;
}

static void find_type(GstTypeFind *find, gpointer data) {
  static const guint probabilities[] = {
      [RA_MATCH_POSSIBLE] = GST_TYPE_FIND_POSSIBLE,
      [RA_MATCH_LIKELY] = GST_TYPE_FIND_LIKELY,
      [RA_MATCH_CERTAIN] = GST_TYPE_FIND_MAXIMUM,
  };
  const GstRaFormat *format = data;
  guint64 size = gst_type_find_get_length(find);
  RaMatch match = format->probe(&(RaProbe){peek, find, size == G_MAXUINT64 ? 0 : size});
  /* From GStreamer 1.26 on, the length of a stream is only how much of it has come so far. */
  if (match <= RA_MATCH_SIGNATURE && size >= LEAST_SEEN_OF_A_STREAM)
    match = format->probe(&(RaProbe){peek, find, 0});
  if (probabilities[match])
    gst_type_find_suggest_empty_simple(find, probabilities[match], format->media_type);
}

gboolean gst_ra_register(GstPlugin *plugin) {
  gst_ra_init_debug();
  for (const GstRaFormat *format = gst_ra_formats; format->name; format++) {
    g_autoptr(GstCaps) caps = gst_caps_new_empty_simple(format->media_type);
    gboolean shares_element = format > gst_ra_formats && format->element_type == format[-1].element_type;
    /* No extensions are registered: GStreamer would hand us every unknown .ani, .anm and .bam by its name alone. */
    if (!gst_type_find_register(plugin, format->media_type, GST_RANK_PRIMARY, find_type, NULL, caps, (gpointer)format,
                                NULL) ||
        (!shares_element && !gst_element_register(plugin, format->element, GST_RANK_PRIMARY, format->element_type())))
      return FALSE;
  }
  return gst_element_register(plugin, "retroanimsrc", GST_RANK_PRIMARY, gst_ra_src_get_type()) &&
         gst_element_register(plugin, "retroanimparse", GST_RANK_PRIMARY + 1, gst_ra_parse_get_type());
}
