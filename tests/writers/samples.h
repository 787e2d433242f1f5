/* The sample files: small animations of our own, in every format. */
#pragma once

#include "archives.h"
#include "records.h"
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

/* The knight's body or sword, in the file of most actions or in that of the attack. */
GByteArray *sample_knight(gboolean sword, gboolean attack);

GByteArray *sample_orb(void);
GByteArray *sample_orb_page(void);
GByteArray *sample_sunset(void);
GByteArray *sample_butterflies(void);
GByteArray *sample_meadow(void);
GByteArray *sample_paths(void);
GByteArray *sample_cat_script(void);
GByteArray *sample_cat_images(void);
GByteArray *sample_monsters(void);

/* Ambermoon's files for three named monsters, which stand and attack. */
void save_sample_ambermoon(const char *folder);

/* What the people among them are drawn with. A gradient runs from light to dark. */
enum { INDEX_SHADOW = 1, INDEX_BLACK };
enum { METAL, MINOR, MAJOR, SKIN, LEATHER, ARMOUR, HAIR };
Colours false_colours(void);
void draw_part(Image *image, double x, double y, double radius_x, double radius_y, guint gradient);

/* An Infinity Engine game with the BAMs among these. The fighter and the knight are only there. */
void save_sample_game(const char *folder);
