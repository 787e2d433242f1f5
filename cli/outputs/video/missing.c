#include "outputs/video/missing.h"

#include <string.h>

static const struct {
  const char *prefix, *module, *debian_package;
  gboolean only_for_mp4;
} homes[] = {
    {"x264enc", "gst-plugins-ugly", "gstreamer1.0-plugins-ugly", TRUE},
    {"avenc_aac", "gst-libav", "gstreamer1.0-libav", TRUE},
    {"avenc_", "gst-libav", "gstreamer1.0-libav", FALSE},
    {"h264parse", "gst-plugins-bad", "gstreamer1.0-plugins-bad", TRUE},
    {"fdsink", "GStreamer's core", "libgstreamer1.0-0", FALSE},
    {"opusenc", "gst-plugins-base", "gstreamer1.0-plugins-base", FALSE},
    {"audio", "gst-plugins-base", "gstreamer1.0-plugins-base", FALSE},
    {"videoconvert", "gst-plugins-base", "gstreamer1.0-plugins-base", FALSE},
    {"", "gst-plugins-good", "gstreamer1.0-plugins-good", FALSE},
};

static gboolean names_debian(const char *systems) {
  return systems && (strstr(systems, "debian") || strstr(systems, "ubuntu"));
}

char *cli_missing_element_advice(const char *element, const char *system, const char *kin) {
  gsize i = 0;
  while (!g_str_has_prefix(element, homes[i].prefix))
    i++;
  gboolean debian = names_debian(system) || names_debian(kin);
  return g_strdup_printf("the GStreamer element %s is missing: install %s %s%s", element,
                         debian ? "the package" : "your system's package of",
                         debian ? homes[i].debian_package : homes[i].module,
                         homes[i].only_for_mp4 ? ", or use --format webm" : "");
}
