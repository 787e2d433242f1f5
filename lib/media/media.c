#include "media/media.h"

#include "archive/open.h"
#include "archive/siblings.h"
#include "core/text.h"
#include "media/values.h"
#include "paint/painter.h"

typedef struct RaMediaPrivate {
  char *path;
  RaDecoder *decoder; /* the clip's, if it is streamed */
  guint64 next, end;
  GArray *choices;
} Private;

static RaMedia *new_media(const RaFormat *format, const char *path, const RaOptions *options) {
  RaMedia *self = g_new(RaMedia, 1);
  *self = (RaMedia){format, ra_options_copy(options), .private = g_new(Private, 1)};
  *self->private = (Private){g_strdup(path), .end = G_MAXUINT64};
  self->scale = (guint)ra_options_number(options, &ra_scale_option);
  self->loops = 1;
  if (ra_option_list_has(format->options, &ra_loops_option))
    self->loops = (guint)ra_options_number(options, &ra_loops_option);
  if (ra_option_list_has(format->options, &ra_background_option))
    self->background = ra_from_argb((guint32)ra_options_number(options, &ra_background_option));
  return self;
}

void ra_media_free(RaMedia *self) {
  g_clear_pointer(&self->clip, ra_clip_unref);
  g_clear_pointer(&self->source, ra_source_unref);
  ra_options_clear(&self->options);
  g_clear_pointer(&self->private->choices, g_array_unref);
  g_free(self->private->path);
  g_free(self->private);
  g_free(self);
}

static RaFiles *files_of(const RaInput *input, const char *directory) {
  if (input->remote && !input->path)
    return directory ? ra_siblings_new_remote(input->cache, input->remote, directory) : input->remote;
  if (input->remote)
    ra_files_free(input->remote);
  return input->path || directory ? ra_siblings_new(input->cache, input->path, directory) : NULL;
}

static RaSource *new_source(const RaInput *input, GBytes *bytes, const char *directory) {
  g_autoptr(GBytes) all = bytes ? g_bytes_ref(bytes) : g_bytes_new(NULL, 0);
  gboolean is_packed = input->name && ra_text_matches("?*.gz", input->name); /* its name finds the files beside it */
  g_autofree char *name =
      is_packed ? g_strndup(input->name, strlen(input->name) - strlen(".gz")) : g_strdup(input->name);
  RaSource *source = ra_source_new(all, name, files_of(input, directory));
  source->read_member = ra_archive_read_path;
  source->cache = ra_cache_ref(input->cache);
  return source;
}

static gboolean open_clip(RaMedia *self, const char *file, GError **error) {
  if (!self->is_streamed) {
    self->clip = self->format->open(self->source, &self->options, error);
    return self->clip != NULL;
  }
  RaDecoder *decoder = self->format->open_decoder(self->source, file, &self->options, error);
  if (!decoder)
    return FALSE;
  self->private->decoder = decoder;
  self->clip = decoder->clip;
  self->sample_rate = decoder->sample_rate;
  return TRUE;
}

RaMedia *ra_media_open(const RaFormat *format, const RaInput *input, const RaOptions *options, GError **error) {
  g_autoptr(RaMedia) self = new_media(format, input->path, options);
  self->is_streamed = format->open_decoder != NULL;
  g_autoptr(GBytes) bytes = NULL;
  if (input->bytes)
    bytes = g_bytes_ref(input->bytes);
  else if (!self->is_streamed)
    bytes = ra_file_read(input->file, error);
  /* The source takes the input's remote files, so it is made even if the bytes could not be read. */
  self->source = new_source(input, bytes, ra_options_text(options, &ra_directory_option));
  if (!bytes && !self->is_streamed)
    return NULL;

  RaRate chosen_rate;
  if (!ra_options_get_rate(options, &chosen_rate, error))
    return NULL;
  if (bytes && g_bytes_get_size(bytes) == 0)
    return ra_fail_null(error, WRONG_TYPE, "the file is empty");
  if (!open_clip(self, bytes ? NULL : input->file, error))
    return NULL;
  self->rate = chosen_rate.numerator ? chosen_rate : self->clip->rate;

  RaRect canvas = self->clip->canvas;
  if (!ra_check_frames(ra_media_frames(self), error) ||
      !ra_check_scaled(ra_rect_width(canvas), ra_rect_height(canvas), self->scale, error))
    return NULL;
  return g_steal_pointer(&self);
}

RaMedia *ra_media_reopen(const RaMedia *self, const RaOption *option, const char *value, GError **error) {
  g_auto(RaOptions) options = ra_options_copy(&self->options);
  RaInput input = {self->source->cache, self->private->path, self->source->name, self->source->bytes};
  return ra_options_parse(&options, option, value, error) ? ra_media_open(self->format, &input, &options, error) : NULL;
}

RaMedia *ra_media_open_chapter(const RaMedia *self, guint index, GError **error) {
  RaClip *excerpt = ra_clip_excerpt(self->clip, index);
  if (!excerpt) {
    g_autofree char *value = ra_chapter_value(ra_media_chapter(self, index));
    const RaOption *option = ra_option_find(self->format->options, self->clip->part_name, error);
    return option ? ra_media_reopen(self, option, value, error) : NULL;
  }
  RaMedia *part = new_media(self->format, self->private->path, &self->options);
  part->clip = excerpt;
  part->source = ra_source_ref(self->source);
  part->rate = self->rate;
  return part;
}

gboolean ra_media_cut(RaMedia *self, guint first, guint last, GError **error) {
  guint frames = self->clip->frames, end = MIN(last, frames - 1) + 1;
  if (first >= frames)
    return ra_fail(error, NO_PART, "frame %u does not exist; it has 0-%u", first, frames - 1);
  self->first_frame = first;
  if (self->is_streamed) {
    self->clip->frames = end - first;
    self->clip->is_movement = TRUE;
    ra_media_seek(self, 0, end - first);
  } else {
    g_autoptr(RaClip) whole = self->clip;
    self->clip = ra_clip_cut(whole, first, end);
  }
  return TRUE;
}

RaRect ra_media_canvas(const RaMedia *self) {
  RaRect canvas = self->clip->canvas;
  return ra_rect(canvas.left * self->scale, canvas.top * self->scale, MAX(ra_rect_width(canvas) * self->scale, 1),
                 MAX(ra_rect_height(canvas) * self->scale, 1));
}

RaRect ra_media_padded_canvas(const RaMedia *self) {
  RaRect canvas = ra_media_canvas(self);
  return self->is_streamed ? canvas
                           : ra_rect(canvas.left, canvas.top, ra_padded_side(ra_rect_width(canvas)),
                                     ra_padded_side(ra_rect_height(canvas)));
}

char *ra_media_warning(const RaMedia *self) {
  const RaDecoder *decoder = self->private->decoder;
  return decoder ? g_strdup(decoder->class->damage(decoder)) : ra_damage_describe(&self->source->damage);
}

const GArray *ra_media_choices(RaMedia *self) {
  if (self->private->choices)
    return self->private->choices;
  self->private->choices = ra_choices_new();
  if (self->format->list_choices) {
    g_autoptr(RaSource) source = ra_source_fork(self->source);
    self->format->list_choices(source, &self->options, self->clip, self->private->choices);
  }
  return self->private->choices;
}

const RaChoiceList *ra_media_shows(RaMedia *self) {
  if (!self->format->show_option)
    return NULL;
  return ra_choices_find(ra_media_choices(self), self->format->show_option);
}

void ra_media_seek(RaMedia *self, guint64 first, guint64 end) {
  self->private->next = first;
  self->private->end = end;
  RaDecoder *decoder = self->private->decoder;
  if (decoder)
    decoder->class->seek(decoder, self->first_frame + first, self->first_frame + end);
}

guint64 ra_media_read(RaMedia *self, GArray *scene, GByteArray *sound, GError **error) {
  Private *private = self->private;
  if (private->decoder)
    return private->decoder->class->read(private->decoder, scene, sound, error);
  guint64 end = MIN(private->end, ra_media_frames(self));
  guint64 stays =
      private->next < end ? ra_clip_show(self->clip, (guint)(private->next % self->clip->frames), scene, error) : 0;
  stays = MIN(stays, end - private->next);
  private->next += stays;
  return stays;
}

gboolean ra_media_keeps_pictures(const RaMedia *self) {
  return !self->clip->deferred && !self->clip->redraws_pictures;
}

gboolean ra_media_sound_has_ended(const RaMedia *self) {
  return !self->sample_rate || self->private->decoder->sound_has_ended;
}
