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
  self->parts = !self->kind->parts ? 1 : self->parts ? MIN(self->parts, RA_MAX_PARTS) : self->kind->parts;
}
