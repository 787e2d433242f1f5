/* What all test programs share. */
#pragma once

#include <glib.h>

#include "samples.h"

void check_register(const char *name, GTestFunc test);

/* Runs the registered tests; for main(). */
int check_run(void);

#define TEST(name)                                                                                                     \
  static void test_##name(void);                                                                                       \
  __attribute__((constructor)) static void register_##name(void) {                                                     \
    check_register(#name, test_##name);                                                                                \
  }                                                                                                                    \
  static void test_##name(void)

#define assert_contains(text, part) check_contains(text, part, G_STRLOC)
void check_contains(const char *text, const char *part, const char *place);

/* Frees `memory` when the test ends, so that results can be asserted on in one line. */
#define later(memory) (check_later(memory, g_free))
gpointer check_later(gpointer memory, GDestroyNotify destroy);

/* An empty folder that is removed when the test ends. */
const char *scratch_folder(void);

/* Saves and frees `bytes`, and returns the path. */
const char *scratch_file(const char *folder, const char *name, GByteArray *bytes);

/* A film of `frames` different frames of 8x4, whose pixel 0 is the frame's number and whose others are kept from the
 * first. `order` repeats: P is a palette, S a sound block whose samples are its number, F a frame in two strips. */
GByteArray *numbered_film(guint frames, const char *order);

/* A zlib stream of `mebibytes` of zeros, made without holding them. */
GByteArray *zlib_bomb(guint mebibytes);
