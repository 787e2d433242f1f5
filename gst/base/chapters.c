#include "base/chapters.h"

#include "base/timing.h"

static GstTocEntry *make_entry(GstTocEntryType type, const char *id, RaRate rate, guint first_frame, guint frames) {
  GstTocEntry *entry = gst_toc_entry_new(type, id);
  gst_toc_entry_set_start_stop_times(entry, (gint64)gst_ra_time_of(rate, first_frame),
                                     (gint64)gst_ra_time_of(rate, first_frame + frames));
  return entry;
}

GstToc *gst_ra_make_toc(const RaClip *clip, RaRate rate) {
  GstTocEntry *edition = make_entry(GST_TOC_ENTRY_TYPE_EDITION, "all", rate, 0, clip->frames);
  /* GStreamer appends to a linked list, and no player has a use for thousands of chapters. */
  for (guint i = 0; i < MIN(clip->chapters->len, 4096); i++) {
    const RaChapter *chapter = &g_array_index(clip->chapters, RaChapter, i);
    g_autofree char *value = ra_chapter_value(chapter);
    g_autofree char *id = g_strconcat(clip->part_name, "-", value, NULL);
    GstTocEntry *entry = make_entry(GST_TOC_ENTRY_TYPE_CHAPTER, id, rate, chapter->first_frame, chapter->frames);
    gst_toc_entry_set_tags(entry, gst_tag_list_new(GST_TAG_TITLE, chapter->title, NULL));
    gst_toc_entry_append_sub_entry(edition, entry);
  }
  GstToc *toc = gst_toc_new(GST_TOC_SCOPE_GLOBAL);
  gst_toc_append_entry(toc, edition);
  return toc;
}

GstEvent *gst_ra_chapter_seek(GstPad *pad, GstEvent *select) {
  g_autoptr(GstEvent) sent = gst_pad_get_sticky_event(pad, GST_EVENT_TOC, 0);
  g_autoptr(GstToc) toc = NULL;
  g_autofree char *id = NULL;
  if (sent)
    gst_event_parse_toc(sent, &toc, NULL);
  gst_event_parse_toc_select(select, &id);
  const GstTocEntry *entry = toc ? gst_toc_find_entry(toc, id) : NULL;
  gint64 start;
  if (!entry || !gst_toc_entry_get_start_stop_times(entry, &start, NULL))
    return NULL;
  GstEvent *seek = gst_event_new_seek(1, GST_FORMAT_TIME, GST_SEEK_FLAG_FLUSH | GST_SEEK_FLAG_ACCURATE,
                                      GST_SEEK_TYPE_SET, start, GST_SEEK_TYPE_SET, -1);
  gst_event_set_seqnum(seek, gst_event_get_seqnum(select));
  return seek;
}
