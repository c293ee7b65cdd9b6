/* Art on paper, as a scanner or a camera sees it. This finds the sheet, evens out the light on it,
 * and tells paint from the paper's grain. matte.h then lifts the paint off. */
#ifndef IMPORT_PAPER_PAPER_H
#define IMPORT_PAPER_PAPER_H

#include "drawing/pixels.h"
#include "import/cutout/float_image.h"

typedef struct paper {
    rgba color;        /* pure white for any paper that could be white */
    pixels *even;      /* the picture under even light, in which bare paper has that colour */
    pixels *smooth;    /* the same, blurred to quieten the grain */
    int blur_radius;   /* in pixels */
    int noise;         /* the most that the grain makes `smooth` differ from the paper's colour */
    uint8_t *is_paint; /* for each pixel; it reaches a little beyond the paint's edges */

    float_image *depth; /* in the sheet (sheet.h), for each square of `cell_side` pixels */
    int cell_side;

    bool is_on_table; /* the picture shows more than the sheet */
    bool is_unevenly_lit;
    bool is_dim;    /* it is white paper that looks grey */
    bool has_grain; /* so it is real paper, and no backdrop that a program painted */
} paper;

/* The paper in an opaque picture, or NULL if it does not look like art on paper. */
paper *paper_find(const pixels *picture);

void paper_free(paper *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(paper, paper_free)

/* The index of the cell that holds a pixel. */
static inline size_t paper_cell_at(const paper *self, int x, int y) {
    return float_image_index(self->depth, x / self->cell_side, y / self->cell_side);
}

/* How far a pixel lies within the sheet, in pixels. It is one cell's side on the rim. */
static inline double paper_depth_at(const paper *self, int x, int y) {
    return (double)self->depth->values[paper_cell_at(self, x, y)] * self->cell_side;
}

#endif
