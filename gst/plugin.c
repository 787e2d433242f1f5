/* Registers the elements, and a type finder for each format. */
#include "base/common.h"
#include "config.h"
#include "elements/elements.h"
#include "formats.h"

/* The typefind element waits for this much of a stream, unless it ends first. */
#define LEAST_SEEN_OF_A_STREAM 2048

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
  const RaFormat *format = data;
  guint64 size = gst_type_find_get_length(find);
  RaMatch match = format->probe(&(RaProbe){peek, find, size == G_MAXUINT64 ? 0 : size});
  /* From GStreamer 1.26 on, the length of a stream is only how much of it has come so far. */
  if (match <= RA_MATCH_SIGNATURE && size >= LEAST_SEEN_OF_A_STREAM)
    match = format->probe(&(RaProbe){peek, find, 0});
  if (probabilities[match])
    gst_type_find_suggest_empty_simple(find, probabilities[match], format->media_type);
}

static gboolean register_all(GstPlugin *plugin) {
  gst_ra_init_debug();
  for (const RaFormat *format = ra_next_format(NULL); format; format = ra_next_format(format)) {
    g_autoptr(GstCaps) caps = gst_caps_new_empty_simple(format->media_type);
    /* No extensions are registered: GStreamer would hand us every unknown .ani, .anm and .bam by its name alone. */
    if (!gst_type_find_register(plugin, format->media_type, GST_RANK_PRIMARY, find_type, NULL, caps, (gpointer)format,
                                NULL))
      return FALSE;
  }
  return gst_ra_register_decoders(plugin) &&
         gst_element_register(plugin, "spidyanidemux", GST_RANK_PRIMARY, gst_spidyani_demux_get_type()) &&
         gst_element_register(plugin, "retroanimsrc", GST_RANK_PRIMARY, gst_ra_src_get_type()) &&
         gst_element_register(plugin, "retroanimparse", GST_RANK_PRIMARY + 1, gst_ra_parse_get_type());
}

GST_PLUGIN_DEFINE(GST_VERSION_MAJOR, GST_VERSION_MINOR, retroanim, GST_RA_DESCRIPTION, register_all, VERSION, "LGPL",
                  PACKAGE, PACKAGE)
