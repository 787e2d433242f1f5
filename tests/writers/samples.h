/* The sample files: small animations of our own, in every format. */
#pragma once

#include "archives.h"
#include "writers.h"

typedef struct {
  const char *name;
  GByteArray *(*make)(void);
} Sample;

/* Ended by one without a name. */
extern const Sample samples[];

GByteArray *sample_slime(void);
GByteArray *sample_fighter(void);
GByteArray *sample_sword(void);
GByteArray *sample_gradients(void);
GByteArray *sample_orb(void);
GByteArray *sample_orb_page(void);
GByteArray *sample_sunset(void);
GByteArray *sample_butterflies(void);
GByteArray *sample_meadow(void);
GByteArray *sample_paths(void);
GByteArray *sample_cat_script(void);
GByteArray *sample_cat_images(void);
GByteArray *sample_monsters(void);

/* An Infinity Engine game with the BAMs among these. The fighter is only there. */
void save_sample_game(const char *folder);
