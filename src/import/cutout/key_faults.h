/* Finding where a colour key (color_key.h) has left some of the backdrop behind. */
#ifndef IMPORT_CUTOUT_KEY_FAULTS_H
#define IMPORT_CUTOUT_KEY_FAULTS_H

#include "import/cutout/keyed_image.h"
#include "import/paper/paper.h"

/* Whether the key is so plainly right that no matte need be made to check it. */
bool key_is_exact(const keyed_image *key, const pixels *source);

typedef struct key_faults {
    bool leaves_paper; /* on the sheet, where the matte has nothing */
    bool leaves_halo;  /* where the matte has a soft edge */
} key_faults;

/* Compares a key with the matte of the same picture. */
key_faults key_faults_find(const keyed_image *keyed, const pixels *matte, const paper *sheet);

#endif
