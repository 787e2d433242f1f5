#include <stdlib.h>
#include <string.h>

#include "writers.h"

/* With the bytes that AMOS keeps after each. */
static const struct {
  const char *word;
  guint token, padding;
} words[] = {
    {":", 0x0054},      {",", 0x005C},        {"(", 0x0074},
    {")", 0x007C},      {"To", 0x0094},       {"Step", 0x0356},
    {"=", 0xFFA2},      {"+", 0xFFC0},        {"-", 0xFFCA},
    {"*", 0xFFE2},      {"/", 0xFFEC},        {"For", 0x023C, 2},
    {"Next", 0x0246},   {"Do", 0x027E, 2},    {"If", 0x02BE, 2},
    {"Then", 0x02C6},   {"Else", 0x02D0, 2},  {"Rem", 0x064A, 2},
    {"1.5", 0x0046, 4}, {"Hires", 0x0C84},    {"Laced", 0x2520},
    {"Lowres", 0x0C90}, {"Str$", 0x0598},     {"Chr$", 0x0552},
    {"Hrev", 0x2476},   {"Vrev", 0x2482},     {"XHard", 0x0BEE},
    {"YHard", 0x0C06},  {"Colour()", 0x0D2C}, {"Rnd", 0x0686},
    {"Bob", 0x1B9E},    {"Sprite", 0x1A94},   {"Channel", 0x1F94},
    {"Amal", 0x2012},   {"Anim", 0x1F52},     {"AmalOn", 0x1FBC},
    {"Load", 0x184E},   {"LoadAs", 0x185A},   {"ScreenOpen", 0x09EA},
    {"Colour", 0x0D1C}, {"Palette", 0x0CFC},  {"GetSpritePalette", 0x1BAE},
};

static void put_counted(GByteArray *out, const char *text, gsize length) {
  put_data(out, text, length);
  put_fill(out, 0, length % 2);
}

static void put_word(GByteArray *out, const char *word) {
  gsize length = strlen(word);
  for (gsize i = 0; i < G_N_ELEMENTS(words); i++) {
    if (g_str_equal(word, words[i].word)) {
      put_be16(out, words[i].token);
      put_fill(out, 0, words[i].padding);
      return;
    }
  }
  if (g_str_equal(word, "Unpack")) {
    put_text(out, "\0\x4E\2\0\0\x56");
  } else if (g_str_has_prefix(word, "Sealed")) {
    put_be16(out, 0x0376);
    put_be32(out, (guint32)strtoul(word + strlen("Sealed"), NULL, 10));
    put_be32(out, 0x2000);
  } else if (*word == '"') {
    put_be16(out, 0x0026);
    put_be16(out, (guint)length - 2);
    put_counted(out, word + 1, length - 2);
  } else if (g_ascii_isdigit(*word)) {
    put_be16(out, 0x003E);
    put_be32(out, (guint32)strtoul(word, NULL, 0));
  } else {
    g_assert_true(g_ascii_islower(*word));
    gsize name = strcspn(word, "$#");
    put_be32(out, 0x00060000);
    put_u8(out, (guint)(name + name % 2));
    put_u8(out, word[name] == '$' ? 2 : word[name] == '#');
    put_counted(out, word, name);
  }
}

GByteArray *write_amos_basic(const char *text, GByteArray *bank_set) {
  GByteArray *out = BYTES("AMOS Pro101v\0\0\0\0\0\0\0\0");
  g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
  for (char **line = lines; *line; line++) {
    guint start = out->len;
    put_be16(out, 1);
    for (const char *at = *line; *(at += strspn(at, " "));) {
      g_autofree char *word = g_strndup(at, *at == '"' ? strcspn(at + 1, "\"") + 2 : strcspn(at, " "));
      put_word(out, word);
      at += strlen(word);
    }
    put_be16(out, 0);
    out->data[start] = (guint8)((out->len - start) / 2);
  }
  set_be32(out, 16, out->len - 20);
  put_part(out, bank_set);
  return out;
}
