/* The named palettes. */
#ifndef COLOR_PALETTE_H
#define COLOR_PALETTE_H

#include "base/family.h"
#include "base/field.h"

enum { PALETTE_MAX_COLORS = 8 };

/* Colours are 0xRRGGBB. The first goes to the largest motif, and each blends well into the next. */
typedef struct palette {
    choice choice;
    uint32_t background;
    uint32_t colors[PALETTE_MAX_COLORS]; /* a zero ends them */
} palette;

/* The first is the default. No name is also a CSS colour's or a scheme's. */
extern const family PALETTES;

size_t palette_size(const palette *self);

/* A new list of {"name","summary","colors","background"}, for the catalog. */
json_t *palettes_describe(void);

field_reader palette_read;

#endif
