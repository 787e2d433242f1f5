#include "infinity/creature/animation.h"

static void default_to(RaResref *name, const char *text) {
  if (!*name->text)
    *name = ra_resref_of(text, strlen(text));
}

void ra_animation_complete(RaAnimation *self) {
  const char *last = g_utf8_prev_char(self->prefix.text + strlen(self->prefix.text));
  default_to(&self->base_letter, last);
  default_to(&self->specific_letter, last);
  default_to(&self->helmet_code, self->height_code.text);
  default_to(&self->shadow, "CSHD");
  if (self->kind->parts == 0)
    self->parts = 1;
  else if (self->parts == 0)
    self->parts = self->kind->parts;
  else
    self->parts = MIN(self->parts, RA_MAX_PARTS);
}

/* A palette that the game lacks makes no difference. */
char *ra_animation_likeness(RaAnimation animation, RaSource *source) {
  g_autoptr(GPtrArray) palettes =
      *animation.new_palette.text ? ra_source_list_beside(source, animation.new_palette.text) : NULL;
  if (palettes && palettes->len == 0)
    animation.new_palette = animation.palette2 = (RaResref){0};
  return g_strjoin("/", animation.kind->name, animation.prefix.text, animation.new_palette.text,
                   animation.palette2.text, animation.height_code.text, NULL);
}

/* Takes `prefix`. */
static void add(GPtrArray *prefixes, char *prefix) {
  if (*prefix)
    g_ptr_array_add(prefixes, prefix);
  else
    g_free(prefix);
}

GPtrArray *ra_animation_prefixes(const RaAnimation *animation) {
  GPtrArray *prefixes = g_ptr_array_new_with_free_func(g_free);
  const char *own = animation->prefix.text;
  const RaKind *kind = animation->kind;
  add(prefixes, g_strdup(own));
  if (*own && kind->holding == RA_HOLDS_ALL) {
    int length = (int)(g_utf8_prev_char(own + strlen(own)) - own);
    add(prefixes, g_strdup_printf("%.*s%s", length, own, animation->base_letter.text));
    add(prefixes, g_strdup_printf("%.*s%s", length, own, animation->specific_letter.text));
    add(prefixes, g_strdup(animation->helmet_code.text));
  }
  if (kind->weapon && strchr(kind->weapon, 'H'))
    add(prefixes, g_strdup(animation->height_code.text));
  if (kind->below && strchr(kind->below, 'W'))
    add(prefixes, g_strdup(animation->shadow.text));
  return prefixes;
}
