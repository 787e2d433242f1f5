#include "spidyani/header.h"

#include "core/bounds.h"

enum { FLAG_RLE2 = 1 << 2, FLAG_LZSS = 1 << 5 };

RaMatch ra_spidy_probe(const RaProbe *probe) {
  RaReader head = ra_probe_read(probe, 0, 8);
  return RA_SEES(&head, "SpidyAni") ? RA_MATCH_CERTAIN : RA_MATCH_NO;
}

gboolean ra_spidy_header_read(RaReader *reader, RaSpidyHeader *header, GError **error) {
  if (reader->size == 0)
    return ra_fail(error, WRONG_TYPE, "the file is empty");
  if (RA_SEES(reader, "RIFF"))
    return ra_fail(error, WRONG_TYPE, "this looks like a Windows cursor, not a SpidyAni film");
  if (!ra_reader_sees(reader, "SpidyAni", MIN(reader->size, 8)))
    return ra_fail(error, WRONG_TYPE, "not a SpidyAni film: no signature at offset 0");
  ra_skip(reader, 8);
  guint version = ra_read_u8(reader), flags = ra_read_le16(reader);
  header->rle2 = (flags & FLAG_RLE2) != 0;
  header->lzss = (flags & FLAG_LZSS) != 0;
  header->frames = ra_read_le16(reader);
  header->width = ra_read_le16(reader);
  header->height = ra_read_le16(reader);
  header->language = ra_read_le16(reader);
  if (reader->failed)
    return ra_fail(error, DAMAGED, "the header is cut off at offset %zu", reader->size);
  if (version != '2')
    return ra_fail(error, UNSUPPORTED, "the version byte at offset 8 is 0x%02x; only version 2 is known", version);
  if (header->width == 0 || header->height == 0)
    return ra_fail(error, DAMAGED, "the frame size at offset 13 is %ux%u", header->width, header->height);
  return ra_check_sides("the frame", header->width, header->height, error);
}

const char *ra_spidy_language_code(const RaSpidyHeader *header) {
  static const char *const codes[] = {NULL, "en", "hu"};
  return header->language < G_N_ELEMENTS(codes) ? codes[header->language] : NULL;
}

const char *ra_spidy_codec_name(const RaSpidyHeader *header) {
  static const char *const names[2][2] = {{"SpidyAni RLE 1", "SpidyAni RLE 1 + LZSS"},
                                          {"SpidyAni RLE 2", "SpidyAni RLE 2 + LZSS"}};
  return names[header->rle2][header->lzss];
}
