#include "records.h"

#include <string.h>

#define HEADER_SIZE 0x72 /* of an item and of a spell */

static GByteArray *blank(const char *signature, gsize size) {
  GByteArray *out = bytes_new(signature, strlen(signature));
  put_fill(out, 0, size - out->len);
  return out;
}

static void set_name(GByteArray *out, gsize offset, const char *name) {
  for (gsize i = 0; name && name[i]; i++)
    out->data[offset + i] = (guint8)name[i];
}

GByteArray *write_cre(const Creature *creature) {
  const char *version = creature->version ? creature->version : "V1.0";
  gsize tables = g_str_equal(version, "V2.2") ? 0x612 : g_str_equal(version, "V9.0") ? 0x320 : 0x2B8;
  GByteArray *out = blank("CRE ", tables + 28), *slots = g_byte_array_new();
  set_name(out, 4, version);
  set_le32(out, 0x08, creature->name);
  set_le32(out, 0x0C, creature->short_name);
  set_le32(out, 0x28, creature->animation);
  memcpy(out->data + 0x2C, creature->gradients, sizeof creature->gradients);
  set_le32(out, tables + 4, out->len);
  guint count = 0;
  for (guint slot = 0; slot < (tables == 0x612 ? CRE_SLOTS : 38); slot++) {
    put_le16(slots, creature->slots[slot] ? count++ : 0xFFFF);
    put_fill(out, 0, creature->slots[slot] ? 20 : 0);
    set_name(out, out->len - 20, creature->slots[slot]);
  }
  set_le32(out, tables, out->len);
  set_le32(out, tables + 8, count);
  put_part(out, slots);
  put_le32(out, creature->selected_weapon);
  return out;
}

static void put_effect(GByteArray *out, const Effect *effect) {
  gsize start = out->len;
  put_fill(out, 0, 48);
  set_le16(out, start, effect->opcode);
  set_le32(out, start + 4, effect->parameter1);
  set_le32(out, start + 8, effect->parameter2);
  set_name(out, start + 0x14, effect->resource);
}

static GByteArray *with_one_ability(const char *signature, gsize ability_size) {
  GByteArray *out = blank(signature, HEADER_SIZE + ability_size);
  set_le32(out, 0x64, HEADER_SIZE);
  set_le16(out, 0x68, 1);
  set_le32(out, 0x6A, out->len);
  return out;
}

GByteArray *write_itm(const Item *item) {
  GByteArray *out = with_one_ability("ITM V1  ", 56);
  set_le32(out, 0x08, item->unidentified_name);
  set_le32(out, 0x0C, item->name);
  set_le32(out, 0x18, item->is_two_handed ? 2 : 0);
  set_le16(out, 0x1C, item->category);
  set_name(out, 0x22, item->code ? item->code : "  ");
  set_name(out, 0x3A, item->icon);
  set_name(out, 0x58, item->drawing);
  out->data[HEADER_SIZE] = item->is_melee ? 1 : 2;
  set_le16(out, HEADER_SIZE + 0x1E, 2);
  set_le16(out, HEADER_SIZE + 0x2A, item->projectile);
  put_effect(out, &(Effect){7, 99, 0}); /* the ability's, which are not worn */
  put_effect(out, &(Effect){215, .resource = item->effect});
  set_le16(out, 0x6E, 2);
  for (guint i = 0; i < G_N_ELEMENTS(item->worn) && item->worn[i].opcode; i++) {
    put_effect(out, &item->worn[i]);
    set_le16(out, 0x70, i + 1);
  }
  return out;
}

GByteArray *write_spl(guint32 name, const char *book_icon, const char *icon, const char *effect, guint projectile) {
  GByteArray *out = with_one_ability("SPL V1  ", 40);
  set_le32(out, 0x08, name);
  set_name(out, 0x3A, book_icon);
  set_name(out, HEADER_SIZE + 4, icon);
  set_le16(out, HEADER_SIZE + 0x1E, 2);
  set_le16(out, HEADER_SIZE + 0x26, projectile);
  put_effect(out, &(Effect){174, .resource = "SOUND"});
  put_effect(out, &(Effect){215, .resource = effect});
  return out;
}

GByteArray *write_vvc(const char *bam) {
  GByteArray *out = blank("VVC V1.0", 0x1EC);
  set_name(out, 8, bam);
  return out;
}

GByteArray *write_pro(const char *bam, const char *explosion) {
  GByteArray *out = blank("PRO V1.0", explosion ? 0x300 : 0x200);
  set_le16(out, 8, explosion ? 3 : 2);
  set_name(out, 0x104, bam);
  set_name(out, 0x21C, explosion);
  return out;
}

GByteArray *write_tlk(const char *const *texts) {
  guint count = g_strv_length((char **)texts);
  GByteArray *out = blank("TLK V1  ", 10), *bytes = g_byte_array_new();
  put_le32(out, count);
  put_le32(out, 18 + 26 * count);
  for (; *texts; texts++) {
    put_fill(out, 0, 18);
    put_le32(out, bytes->len);
    put_le32(out, (guint32)strlen(*texts));
    put_data(bytes, *texts, strlen(*texts));
  }
  put_part(out, bytes);
  return out;
}

GByteArray *write_animation_ini(guint type, const char *kind, const char *keys) {
  g_autofree char *text = g_strdup_printf(
      "// made\r\n[general]\r\nanimation_type=%04x\r\n\r\n[%s]\r\n%s\r\n[sounds]\r\nresref=NO\r\n", type, kind, keys);
  return bytes_new(text, strlen(text));
}
