#include "core/probe.h"

static const guint8 *peek_memory(gpointer data, guint64 offset, gsize length) {
  RaReader reader = ra_reader_at(data, offset);
  return ra_read_bytes(&reader, length);
}

RaProbe ra_probe_of(RaReader *file) {
  return (RaProbe){peek_memory, file, file->size};
}

RaReader ra_probe_read(const RaProbe *probe, guint64 offset, gsize length) {
  const guint8 *bytes = probe->peek(probe->data, offset, length);
  return bytes ? ra_reader(bytes, length) : (RaReader){.failed = TRUE};
}
