/* The drawers that the rows of SHAPES name. */
#ifndef SHAPES_BUILTIN_H
#define SHAPES_BUILTIN_H

#include "shapes/sketch.h"

enum { SHAPE_MAX_ORDER = 64, FOURIER_MAX_TERMS = 64 };

/* plain.c */
shape_drawer draw_square, draw_rectangle, draw_triangle, draw_rhombus, draw_ell, draw_star,
    draw_heart, draw_arrow, draw_ring;
void draw_regular_polygon(sketch *on, size_t sides);

/* custom.c */
shape_drawer draw_polygon, draw_path;
shape_checker check_polygon, check_path;
field_reader corners_read;
extern const char *const FILL_RULES[];

/* fourier.c */
shape_drawer draw_fourier;
shape_checker check_fourier;

/* The radius at t, clockwise from the top, is the sum of cosines[k] cos kt and sines[k] sin kt. */
typedef struct fourier_series {
    double cosines[FOURIER_MAX_TERMS + 1];
    double sines[FOURIER_MAX_TERMS + 1];
} fourier_series;

path *fourier_path(const fourier_series *series);

/* emblems.c */
shape_drawer draw_yin_yang, draw_smiley, draw_peace, draw_eye;

/* plants.c */
shape_drawer draw_flower, draw_leaf, draw_pepper;

/* monarch.c */
shape_drawer draw_monarch;

/* text.c. Its baseline is y = 0, and capitals are about 1 high. */
shape_drawer draw_text;

#endif
