#include "writers.h"

static const char *const mnemonics[] = {"",     "set",  "loop", "jump",  "if",   "ife", "ifn",  "ifg", "ifs",
                                        "ifge", "ifse", "max",  "blend", "disp", "pos", "wait", "add", "sub"};
enum { IMAGE = 0, SET = 1, WAIT = 15 };

static void put_command(GByteArray *out, const char *text) {
  g_auto(GStrv) words = g_strsplit(text, " ", -1);
  guint code = words[0][0] == '?' ? (guint)g_ascii_strtoull(words[0] + 1, NULL, 10) : IMAGE;
  for (guint i = 1; i < G_N_ELEMENTS(mnemonics); i++)
    code = g_str_equal(words[0], mnemonics[i]) ? i : code;
  put_le32(out, code);

  char **parameters = words + (code != IMAGE);
  guint count = g_strv_length(parameters), with_range = code == IMAGE || code == SET ? 3 : code == WAIT ? 2 : 0;
  for (guint i = 0; i < 8; i++) {
    const char *word = i < count ? parameters[i] : i < with_range ? parameters[count - 1] : "0";
    put_le32(out, word[0] == '@');
    put_le32(out, (guint32)g_ascii_strtoll(word + (word[0] == '@'), NULL, 10));
  }
}

GByteArray *write_anm(const char *text) {
  g_auto(GStrv) commands = g_strsplit(text, ";", -1);
  GByteArray *out = BYTES("ANM\0\0\0\0\0");
  put_le32(out, g_strv_length(commands));
  put_fill(out, 0, 20);
  for (char **command = commands; *command; command++)
    put_command(out, g_strstrip(*command));
  return out;
}
