#include "base/context.h"

#define CONTEXT_TYPE "retroanim.cache"
#define FIELD "cache"

typedef RaCache GstRaCache;
GType gst_ra_cache_get_type(void);
G_DEFINE_BOXED_TYPE(GstRaCache, gst_ra_cache, ra_cache_ref, ra_cache_unref)

RaCache *gst_ra_get_cache(GstElement *element, gboolean share) {
  gst_element_post_message(element, gst_message_new_need_context(GST_OBJECT(element), CONTEXT_TYPE));
  g_autoptr(GstContext) found = gst_element_get_context(element, CONTEXT_TYPE);
  RaCache *cache = NULL;
  if (found && gst_structure_get(gst_context_get_structure(found), FIELD, gst_ra_cache_get_type(), &cache, NULL))
    return cache;
  cache = ra_cache_new(RA_CACHE_WATCHING);
  if (share) {
    GstContext *context = gst_context_new(CONTEXT_TYPE, FALSE);
    gst_structure_set(gst_context_writable_structure(context), FIELD, gst_ra_cache_get_type(), cache, NULL);
    gst_element_post_message(element, gst_message_new_have_context(GST_OBJECT(element), context));
  }
  return cache;
}
