#include "cs2/layers.h"

#include "core/layers.h"
#include "core/text.h"

static const char *const extensions[] = {".anm", ".hg3", ".hg2", NULL};

/* The clip's data is an array of these, from back to front. */
typedef struct {
  GBytes *file;
  char *name, *images;
  RaClip *clip;
} Layer;

static void clear_layer(gpointer data) {
  Layer *layer = data;
  g_bytes_unref(layer->file);
  g_free(layer->name);
  g_free(layer->images);
  g_clear_pointer(&layer->clip, ra_clip_unref);
}

static Layer *layer_at(const RaClip *clip, guint index) {
  return index < ((GArray *)clip->data)->len ? &g_array_index((GArray *)clip->data, Layer, index) : NULL;
}

/* Images follow one another more slowly than a script's ticks. */
static guint ticks_a_frame(const RaClip *clip, const Layer *layer) {
  return (guint)(clip->rate.numerator / layer->clip->rate.numerator);
}

static guint layered_scene(RaClip *clip, guint frame, GArray *scene) {
  g_autoptr(GArray) own = ra_scene_new();
  guint64 end = clip->frames;
  const Layer *layer;
  for (guint i = 0; (layer = layer_at(clip, i)); i++) {
    guint ticks = ticks_a_frame(clip, layer), shown = MIN(frame / ticks, layer->clip->frames - 1);
    guint stays = ra_clip_show(layer->clip, shown, own, NULL);
    g_array_append_vals(scene, own->data, stays ? own->len : 0);
    if (shown + stays < layer->clip->frames)
      end = MIN(end, (guint64)(shown + MAX(stays, 1)) * ticks);
  }
  return (guint)(end - frame);
}

/* A script's channel is its place among the layers. */
static void layered_objects(RaClip *clip, guint frame, GArray *objects) {
  const Layer *layer;
  for (guint i = 0; (layer = layer_at(clip, i)); i++) {
    if (!layer->clip->class->objects)
      continue;
    layer->clip->class->objects(layer->clip, MIN(frame, layer->clip->frames - 1), objects);
    g_array_index(objects, RaObject, objects->len - 1).channel = i;
  }
}

static const RaClipClass scripts_class = {.scene = layered_scene,
                                          .objects = layered_objects,
                                          .objects_blend = TRUE,
                                          .free_data = (GDestroyNotify)g_array_unref};
static const RaClipClass images_class = {.scene = layered_scene, .free_data = (GDestroyNotify)g_array_unref};

static char *with_extension(const char *name, const char *extension) {
  const char *dot = strrchr(name, '.');
  return g_strdup_printf("%.*s%s", (int)(dot && !strchr(dot, '/') ? (gsize)(dot - name) : strlen(name)), name,
                         extension);
}

/* A pattern finds a script's images as well as the script. */
static gboolean is_of_a_listed_script(const GPtrArray *names, const char *name) {
  g_autofree char *script = with_extension(name, ".anm");
  for (guint i = 0; i < names->len; i++)
    if (names->pdata[i] != name && g_ascii_strcasecmp(names->pdata[i], script) == 0 &&
        g_ascii_strcasecmp(name, script) != 0)
      return TRUE;
  return FALSE;
}

static void name_layer(GError **error, const char *name) {
  g_autofree char *shown = ra_text_printable(name);
  g_prefix_error(error, "the layer %s: ", shown);
}

static gboolean read_layers(GArray *layers, const char *list, RaSource *source, GError **error) {
  g_autoptr(GPtrArray) names = ra_layers_list(list, extensions, source, error);
  for (guint i = 0; names && i < names->len; i++) {
    const char *name = names->pdata[i];
    if (is_of_a_listed_script(names, name))
      continue;
    Layer layer = {ra_layers_read(name, extensions, source, error)};
    if (!layer.file) {
      name_layer(error, name);
      return FALSE;
    }
    /* A script from another folder has its images there. */
    g_autofree char *images = with_extension(name, ".hg3");
    g_autoptr(GBytes) found = strchr(name, '/') ? ra_source_read_named(source, images, NULL) : NULL;
    layer.name = g_path_get_basename(name);
    layer.images = found ? g_steal_pointer(&images) : NULL;
    g_array_append_val(layers, layer);
  }
  return names != NULL;
}

/* They share the input's budgets. Returns the length of the longest, in ticks; 0 after an error. */
static guint open_layers(RaClip *clip, RaCs2Options options, RaSource *source, gboolean is_final, GError **error) {
  guint count = ((GArray *)clip->data)->len, length = 0, most = options.max_frames;
  Layer *layer;
  for (guint i = 0; (layer = layer_at(clip, i)); i++) {
    g_autoptr(RaSource) own = ra_source_fork_for(source, layer->file, layer->name);
    own->unpack_budget = source->unpack_budget / count;
    own->work_budget = source->work_budget / count;
    options.images = layer->images;
    g_clear_pointer(&layer->clip, ra_clip_unref);
    if (!(layer->clip = ra_cs2_open(own, &options, error))) {
      if (i > 0)
        name_layer(error, layer->name);
      return 0;
    }
    if (is_final)
      ra_source_join(source, own);
    length = MAX(length, layer->clip->frames > 1 ? layer->clip->frames * ticks_a_frame(clip, layer) : 1);
  }
  return most ? MIN(length, most) : length;
}

RaClip *ra_cs2_open_layered(RaSource *source, const RaCs2Options *options, const char *list, GError **error) {
  g_autoptr(GArray) layers = g_array_new(FALSE, FALSE, sizeof(Layer));
  g_array_set_clear_func(layers, clear_layer);
  g_array_append_vals(layers, &(Layer){g_bytes_ref(source->bytes), g_strdup(source->name), g_strdup(options->images)},
                      1);
  if (!read_layers(layers, list, source, error))
    return NULL;
  guint scripts = 0;
  for (guint i = 0; i < layers->len; i++)
    scripts += !ra_hg_kind_of(g_array_index(layers, Layer, i).file);
  g_autoptr(RaClip) clip = ra_clip_new(scripts ? &scripts_class : &images_class, g_array_ref(layers), NULL,
                                       scripts ? RA_CS2_TICKS_PER_SECOND : RA_CS2_IMAGES_PER_SECOND);
  RaCs2Options cut = *options;
  if ((!cut.max_frames && !(cut.max_frames = open_layers(clip, cut, source, FALSE, error))) ||
      !(clip->frames = open_layers(clip, cut, source, TRUE, error)))
    return NULL;
  clip->codec = layer_at(clip, 0)->clip->codec;
  clip->borrows_rgba = TRUE;
  const Layer *layer;
  for (guint i = 0; (layer = layer_at(clip, i)); i++) {
    clip->lacks_files |= layer->clip->lacks_files;
    clip->redraws_pictures |= layer->clip->deferred != NULL;
    clip->canvas = ra_rect_union(clip->canvas, layer->clip->canvas);
  }
  return ra_check_sides("the canvas", ra_rect_width(clip->canvas), ra_rect_height(clip->canvas), error)
             ? g_steal_pointer(&clip)
             : NULL;
}
