/* Parts of the command that a shell cannot reach. */
#include "check.h"
#include "outputs/video/missing.h"

TEST(debian_packages_are_named_only_on_debian_and_its_kin) {
  assert_contains(later(cli_missing_element_advice("x264enc", "linuxmint", "ubuntu")), "gstreamer1.0-plugins-ugly");
  g_assert_cmpstr(later(cli_missing_element_advice("x264enc", "fedora", NULL)), ==,
                  "the GStreamer element x264enc is missing: install your system's package of gst-plugins-ugly, or use "
                  "--format webm");
  g_assert_null(strstr(later(cli_missing_element_advice("vp9enc", NULL, NULL)), "webm"));
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  return check_run();
}
