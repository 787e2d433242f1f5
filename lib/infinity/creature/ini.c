/* The keys of all sections but [sounds] are pooled, and the kind is the name of the section that holds `resref`. */
#include "infinity/creature/ini.h"

#include "core/text.h"
#include "infinity/creature/lists.h"
#include "infinity/text.h"

#define PROBED_SIZE 8192
#define MAX_INI_KIB 256          /* real ones have under 2 */
#define STAND_IN "first_edition" /* the section by which a game's archive marks one */
#define TORMENT "monster_planescape"
#define EFFECT "effect"
#define LAYERED_SPELL_TYPE 0x2000

typedef struct {
  RaAnimation animation;
  char section[32], kind[32], known_section[32];
  gboolean has_type;
  guint type;
} Ini;

#define FIELD(name) offsetof(RaAnimation, name)

static const struct {
  const char *key;
  gsize offset;
  gboolean is_number;
} fields[] = {
    {"resref", FIELD(prefix)},
    {"new_palette", FIELD(new_palette)},
    {"palette1", FIELD(palette1)},
    {"palette2", FIELD(palette2)},
    {"height_code", FIELD(height_code)},
    {"height_code_helmet", FIELD(helmet_code)},
    {"shadow", FIELD(shadow)},
    {"resref_armor_base", FIELD(base_letter)},
    {"resref_armor_specific", FIELD(specific_letter)},
    {"armor_max_code", FIELD(specific_level), TRUE},
    {"quadrants", FIELD(parts), TRUE},
    {"false_color", FIELD(has_false_colours), TRUE},
    {"brightest", FIELD(glows), TRUE},
    {"equip_helmet", FIELD(draws_helmet), TRUE},
    {"hide_weapons", FIELD(hides_weapons), TRUE},
};

static void take_section(Ini *ini, const char *line) {
  g_autofree char *name = g_strstrip(g_ascii_strdown(line + 1, (gssize)strcspn(line + 1, "]")));
  g_strlcpy(ini->section, name, sizeof ini->section);
  if (ra_kind_named(name) || g_strv_contains((const char *[]){STAND_IN, TORMENT, EFFECT, NULL}, name))
    g_strlcpy(ini->known_section, name, sizeof ini->known_section);
}

static void take_value(Ini *ini, const char *key, const char *value) {
  if (g_str_equal(ini->section, "general") && g_ascii_strcasecmp(key, "animation_type") == 0) {
    ini->has_type = TRUE;
    ini->type = (guint)g_ascii_strtoull(value, NULL, 16);
  }
  if (g_ascii_strcasecmp(key, "resref") == 0)
    g_strlcpy(ini->kind, ini->section, sizeof ini->kind);
  for (gsize i = 0; i < G_N_ELEMENTS(fields); i++) {
    if (g_ascii_strcasecmp(key, fields[i].key) != 0)
      continue;
    if (fields[i].is_number)
      G_STRUCT_MEMBER(guint, &ini->animation, fields[i].offset) = (guint)g_ascii_strtoull(value, NULL, 10);
    else
      G_STRUCT_MEMBER(RaResref, &ini->animation, fields[i].offset) = ra_resref_of(value, strlen(value));
  }
}

static Ini parse(RaReader text) {
  Ini ini = {0};
  g_autoptr(GString) line = g_string_new(NULL);
  text = ra_text_start(ra_reader_limit(&text, MAX_INI_KIB * 1024));
  while (ra_read_line(&text, line)) {
    char *comment = strstr(line->str, "//");
    if (comment)
      *comment = '\0';
    char *equals = strchr(line->str, '=');
    if (*line->str == '[') {
      take_section(&ini, line->str);
    } else if (equals && !g_str_equal(ini.section, "sounds")) {
      *equals = '\0';
      if (*g_strstrip(equals + 1))
        take_value(&ini, g_strchomp(line->str), equals + 1);
    }
  }
  return ini;
}

/* Of a stream, only trying tells how much is at hand. */
static RaReader read_head(const RaProbe *probe) {
  if (probe->size && probe->size <= PROBED_SIZE && !ra_probe_read(probe, 0, (gsize)probe->size).failed)
    return ra_probe_read(probe, 0, (gsize)probe->size);
  gsize length = 0;
  for (gsize more = PROBED_SIZE / 2; more > 0; more /= 2)
    length += ra_probe_read(probe, 0, length + more).failed ? 0 : more;
  return ra_probe_read(probe, 0, length);
}

RaMatch ra_ini_probe(const RaProbe *probe) {
  RaReader start = ra_probe_read(probe, 0, strlen("[general]\nanimation_type="));
  if (start.failed || memchr(start.data, 0, start.size))
    return RA_MATCH_NO;
  Ini ini = parse(read_head(probe));
  return !ini.has_type ? RA_MATCH_NO : *ini.known_section ? RA_MATCH_CERTAIN : RA_MATCH_SIGNATURE;
}

gboolean ra_ini_number(const char *file_name, guint *number) {
  *number = (guint)g_ascii_strtoull(file_name, NULL, 16);
  return ra_text_matches("[0-9a-f][0-9a-f][0-9a-f][0-9a-f].ini", file_name);
}

gboolean ra_ini_is_stand_in(GBytes *file) {
  return g_str_equal(parse(ra_reader_of(file)).known_section, STAND_IN);
}

/* The games' own files mislabel two kinds. */
static const RaKind *kind_of(const Ini *ini) {
  if (g_str_equal(ini->kind, "multi_new") && ini->animation.parts == RA_MAX_PARTS)
    return ra_kind_named("monster_multi");
  if (g_str_equal(ini->kind, "monster_layered") && ini->type == LAYERED_SPELL_TYPE)
    return ra_kind_named("monster_layered_spell");
  return ra_kind_named(ini->kind);
}

gboolean ra_ini_read(GBytes *file, RaSource *source, RaAnimation *animation, GError **error) {
  Ini ini = parse(ra_reader_of(file));
  const char *prefix = ini.animation.prefix.text;
  if (!ini.has_type)
    return ra_fail(error, WRONG_TYPE, "neither a CRE nor an animation's INI, which has animation_type in [general]");
  if (g_bytes_get_size(file) > MAX_INI_KIB * 1024)
    return ra_fail(error, LIMIT, "the INI is larger than the limit of %d KiB", MAX_INI_KIB);
  if (g_str_equal(ini.known_section, STAND_IN))
    return ra_lists_find(ini.type, source, animation, error);
  if (g_str_equal(ini.known_section, TORMENT))
    return ra_fail(error, UNSUPPORTED, RA_TORMENT_REFUSAL);
  if (g_str_equal(ini.known_section, EFFECT))
    return ra_fail(error, UNSUPPORTED, "this is an effect, not a creature: it is one BAM, so play %s%s",
                   *prefix ? prefix : "that", *prefix ? ".BAM" : "");
  if (!*prefix)
    return ra_fail(error, DAMAGED, "the INI has no resref of up to %d letters, so its BAMs are unknown",
                   RA_RESREF_SIZE);
  *animation = ini.animation;
  animation->kind = kind_of(&ini);
  g_autofree char *shown = ra_text_printable(ini.kind);
  if (!animation->kind)
    return ra_fail(error, UNSUPPORTED, "[%s] is no kind of animation that is known", shown);
  ra_animation_complete(animation);
  return TRUE;
}

gboolean ra_animation_find(guint number, RaSource *source, RaAnimation *animation, GError **error) {
  g_autofree char *stem = g_strdup_printf("%04X", number);
  g_autoptr(GBytes) file = ra_resource_read(source, stem, ".INI");
  if (!file || ra_ini_is_stand_in(file))
    return ra_lists_find(number, source, animation, error);
  g_autoptr(GError) problem = NULL;
  if (ra_ini_read(file, source, animation, &problem))
    return TRUE;
  if (!ra_error_is(problem, UNSUPPORTED) && ra_lists_find(number, source, animation, NULL)) {
    ra_source_warn(source, "%s.INI: %s; the first editions' animation of that number is shown", stem, problem->message);
    return TRUE;
  }
  g_set_error(error, RA_ERROR, ra_error_is(problem, UNSUPPORTED) ? RA_ERROR_UNSUPPORTED : RA_ERROR_DAMAGED,
              "%s.INI: %s", stem, problem->message);
  return FALSE;
}
