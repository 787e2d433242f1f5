/**
 * SECTION:element-retroanimsrc
 *
 * Reads a member of a game's archive, of a download such as a ZIP or of a disk image; or a plain file.
 *
 * |[
 * gst-launch-1.0 retroanimsrc location=BG2/chitin.key/MDR11101.BAM ! bamdec ! videoconvert ! autovideosink
 * gst-play-1.0 'retroanim:///games/BG2/chitin.key/MINSC.CRE?action=walk&scale=4'
 * ]|
 */
#include <gst/base/gstbasesrc.h>

#include "archive/open.h"
#include "base/common.h"
#include "base/context.h"
#include "base/properties.h"
#include "base/upstream.h"
#include "core/system.h"
#include "elements/elements.h"

typedef struct {
  GstBaseSrc parent;
  char *location; /* these three are changed under the object's lock */
  char *query;    /* the URI's options, which the decoder asks for; or NULL */
  char *path;     /* the location that is open; a new one counts from the next start */
  GBytes *member;
  RaVolume file; /* if it is no member */
} GstRaSrc;
typedef GstBaseSrcClass GstRaSrcClass;

static void uri_handler_init(gpointer interface, gpointer unused);
G_DEFINE_TYPE_WITH_CODE(GstRaSrc, gst_ra_src, GST_TYPE_BASE_SRC,
                        G_IMPLEMENT_INTERFACE(GST_TYPE_URI_HANDLER, uri_handler_init))

static GstStaticPadTemplate src_template =
    GST_STATIC_PAD_TEMPLATE("src", GST_PAD_SRC, GST_PAD_ALWAYS, GST_STATIC_CAPS_ANY);

enum { PROPERTY_LOCATION = 1 };

static char *get_text(gpointer self, char *const *field) {
  GST_OBJECT_LOCK(self);
  char *text = g_strdup(*field);
  GST_OBJECT_UNLOCK(self);
  return text;
}

/* Takes `text`. */
static void set_text(gpointer self, char **field, char *text) {
  GST_OBJECT_LOCK(self);
  g_free(*field);
  *field = text;
  GST_OBJECT_UNLOCK(self);
}

static void set_property(GObject *self, guint id, const GValue *value, GParamSpec *spec) {
  set_text(self, &((GstRaSrc *)self)->location, g_value_dup_string(value));
  set_text(self, &((GstRaSrc *)self)->query, NULL);
}

static void get_property(GObject *self, guint id, GValue *value, GParamSpec *spec) {
  g_value_take_string(value, get_text(self, &((GstRaSrc *)self)->location));
}

static char *get_uri(GstURIHandler *self) {
  g_autofree char *location = get_text(self, &((GstRaSrc *)self)->path);
  location = location ? location : get_text(self, &((GstRaSrc *)self)->location);
  g_autofree char *uri = location && *location ? gst_filename_to_uri(location, NULL) : NULL;
  g_autofree char *query = get_text(self, &((GstRaSrc *)self)->query);
  return uri ? g_strconcat(GST_RA_SCHEME, strchr(uri, ':'), query, NULL) : NULL;
}

static gboolean exists(GstURIHandler *self, const char *path) {
  g_autoptr(RaCache) cache = gst_ra_get_cache(GST_ELEMENT(self), TRUE);
  g_autofree char *inner = NULL;
  g_autofree char *outer = ra_archive_split_path(cache, path, &inner);
  g_autoptr(RaArchive) archive = outer ? ra_archive_open(cache, outer, NULL) : NULL;
  return archive ? ra_archive_find(archive, inner) != NULL : g_file_test(path, G_FILE_TEST_EXISTS);
}

static gboolean set_uri(GstURIHandler *self, const char *uri, GError **error) {
  g_autofree char *reading = get_text(self, &((GstRaSrc *)self)->path);
  if (reading) {
    g_set_error_literal(error, GST_URI_ERROR, GST_URI_ERROR_BAD_STATE,
                        "the URI cannot change while the source is open");
    return FALSE;
  }
  g_autofree char *path = gst_ra_uri_path(uri);
  if (!path) {
    g_set_error_literal(error, GST_URI_ERROR, GST_URI_ERROR_BAD_URI, "write it as " GST_RA_SCHEME ":///absolute/path");
    return FALSE;
  }
  g_autofree char *whole = gst_ra_uri_query(uri) ? gst_ra_uri_whole_path(uri) : NULL;
  gboolean is_name = whole && exists(self, whole);
  g_object_set(self, "location", is_name ? whole : path, NULL);
  set_text(self, &((GstRaSrc *)self)->query, is_name ? NULL : g_strdup(gst_ra_uri_query(uri)));
  return TRUE;
}

static GstURIType get_uri_type(GType type) {
  return GST_URI_SRC;
}

static const char *const *get_protocols(GType type) {
  static const char *const protocols[] = {GST_RA_SCHEME, NULL};
  return protocols;
}

static void uri_handler_init(gpointer interface, gpointer unused) {
  GstURIHandlerInterface *handler = interface;
  handler->get_type = get_uri_type;
  handler->get_protocols = get_protocols;
  handler->get_uri = get_uri;
  handler->set_uri = set_uri;
}

static void post_error(GstBaseSrc *self, const GError *error) {
  g_autofree char *uri = get_uri(GST_URI_HANDLER(self));
  gst_ra_post_error_at_once(GST_ELEMENT(self), uri, error);
}

static void warn_of_damaged_game(GstRaSrc *self, RaCache *cache) {
  g_autofree char *damage = ra_archive_game_damage(cache, self->path);
  if (!damage)
    return;
  g_autofree char *uri = get_uri(GST_URI_HANDLER(self));
  gst_ra_post_warning(GST_ELEMENT(self), uri, damage);
}

static gboolean open_location(GstRaSrc *self, GError **error) {
  g_autofree char *location = get_text(self, &self->location);
  set_text(self, &self->path, location ? ra_path_from_user(location) : NULL);
  GST_DEBUG_OBJECT(self, "opening %s", GST_STR_NULL(self->path));
  if (!self->path || !*self->path)
    return ra_fail(error, MISSING, "set the location property");
  g_autoptr(RaCache) cache = gst_ra_get_cache(GST_ELEMENT(self), TRUE);
  self->member = ra_archive_read_path(cache, self->path, error);
  if (self->member)
    warn_of_damaged_game(self, cache);
  RaRange range;
  return self->member ||
         (!*error && ra_range_of_file(&range, self->path, error) && ra_volume_open(&self->file, &range, error));
}

static gboolean stop(GstBaseSrc *source) {
  GstRaSrc *self = (GstRaSrc *)source;
  ra_volume_close(&self->file);
  g_clear_pointer(&self->member, g_bytes_unref);
  set_text(self, &self->path, NULL);
  return TRUE;
}

static gboolean start(GstBaseSrc *self) {
  g_autoptr(GError) error = NULL;
  if (open_location((GstRaSrc *)self, &error))
    return TRUE;
  post_error(self, error);
  stop(self);
  return FALSE;
}

static gboolean get_size(GstBaseSrc *source, guint64 *size) {
  const GstRaSrc *self = (GstRaSrc *)source;
  *size = self->member ? g_bytes_get_size(self->member) : self->file.range.size;
  return TRUE;
}

static gboolean is_seekable(GstBaseSrc *self) {
  return TRUE;
}

static GstFlowReturn fill(GstBaseSrc *source, guint64 offset, guint wanted, GstBuffer *buffer) {
  const GstRaSrc *self = (GstRaSrc *)source;
  guint64 size;
  get_size(source, &size);
  if (offset >= size)
    return GST_FLOW_EOS;
  gsize length = (gsize)MIN(wanted, size - offset);
  g_autoptr(GError) error = NULL;
  g_autoptr(GBytes) bytes = self->member ? g_bytes_new_from_bytes(self->member, (gsize)offset, length)
                                         : ra_volume_read(&self->file, offset, length, &error);
  if (!bytes) {
    post_error(source, error);
    return GST_FLOW_ERROR;
  }
  gst_buffer_fill(buffer, 0, g_bytes_get_data(bytes, NULL), length);
  gst_buffer_set_size(buffer, (gssize)length);
  GST_BUFFER_OFFSET(buffer) = offset;
  GST_BUFFER_OFFSET_END(buffer) = offset + length;
  return GST_FLOW_OK;
}

static void finalize(GObject *self) {
  g_free(((GstRaSrc *)self)->location);
  g_free(((GstRaSrc *)self)->query);
  G_OBJECT_CLASS(gst_ra_src_parent_class)->finalize(self);
}

static void gst_ra_src_init(GstRaSrc *self) {}

static void gst_ra_src_class_init(GstRaSrcClass *klass) {
  G_OBJECT_CLASS(klass)->set_property = set_property;
  G_OBJECT_CLASS(klass)->get_property = get_property;
  G_OBJECT_CLASS(klass)->finalize = finalize;
  klass->start = start;
  klass->stop = stop;
  klass->get_size = get_size;
  klass->is_seekable = is_seekable;
  klass->fill = fill;
  gst_element_class_add_static_pad_template(GST_ELEMENT_CLASS(klass), &src_template);
  gst_element_class_set_static_metadata(
      GST_ELEMENT_CLASS(klass), "Game archive source", "Source/File",
      "Reads from Infinity Engine games, CatSystem2 archives, Amiga disks, and ZIP, LhA, 7z and tar", GST_RA_AUTHOR);
  g_object_class_install_property(G_OBJECT_CLASS(klass), PROPERTY_LOCATION,
                                  g_param_spec_string("location", "Location",
                                                      "A file, or a path into an archive: BG2/chitin.key/MDR11101.BAM",
                                                      NULL, GST_RA_PROPERTY_FLAGS));
}
