/* The named palettes: sets of colours that go together, each with a background to match. */
#ifndef COLOR_PALETTE_H
#define COLOR_PALETTE_H

#include "base/family.h"
#include "color/css_color.h"
#include "color/oklab.h"

enum { PALETTE_MAX_COLORS = 8 };

/* Colours are 0xRRGGBB. The first goes to the largest motif, and each blends well into the next. */
typedef struct palette {
    choice choice; /* its name and summary */
    uint32_t background;
    uint32_t colors[PALETTE_MAX_COLORS]; /* a zero ends them, so none can be pure black */
} palette;

/* Its rows are `palette`s, and the first is the default. The `color` field accepts the name of a
 * palette, a colour scheme or a CSS colour, so no palette may share its name with one of those. */
extern const family PALETTES;

/* How many colours it has, not counting the background. */
size_t palette_size(const palette *self);

/* A new list of {"name","summary","colors","background"}, for the catalog, which tells clients what
 * a spec may name. */
json_t *palettes_describe(void);

/* Reads a palette's name, or colours. The canonical form is the name, or a list of colours. */
field_reader palette_read;

/* Writes the colours of a canonical palette, or of the default one for NULL, and returns how many
 * there are. */
size_t palette_values(const json_t *canonical, oklab colors[CSS_MAX_COLORS]);

/* The row that a canonical palette names, the default one for NULL, or NULL for a list. */
const palette *palette_find(const json_t *canonical);

#endif
