/* The inside of a drawing. */
#ifndef SHAPES_DRAWING_PARTS_H
#define SHAPES_DRAWING_PARTS_H

#include "shapes/drawing.h"
#include "shapes/drawing/mark.h"

enum { DRAWING_ONE_COLOR = -1 };

/* Small pictures of a drawing. A tinted copy is the tint through `cover`, and `veil` over that. */
typedef struct sprites {
    bitmap *cover; /* in the drawing's own colours */
    bitmap *veil;
} sprites;

struct drawing {
    mark *marks;
    box bounds; /* tight around the ink */
    int tone;   /* the mean lightness, from 0 to 255, or DRAWING_ONE_COLOR */
    /* Made on first use, by whichever thread comes first. */
    mark *tinted;
    sprites small;
};

/* Keeps a reference to `marks`. */
drawing *drawing_new(mark *marks, box bounds, int tone);

const mark *drawing_marks(const drawing *self, bool tinted);

#endif
