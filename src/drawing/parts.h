/* The inside of a drawing. */
#ifndef DRAWING_PARTS_H
#define DRAWING_PARTS_H

#include "drawing/drawing.h"
#include "drawing/mark.h"

enum { DRAWING_ONE_COLOR = -1 };

struct drawing {
    mark *marks;
    box bounds;   /* tight around the ink */
    int tone;     /* the mean lightness, from 0 to 255, or DRAWING_ONE_COLOR */
    mark *tinted; /* made on first use, by whichever thread comes first */
};

/* Keeps a reference to `marks`. */
drawing *drawing_new(mark *marks, box bounds, int tone);

const mark *drawing_marks(const drawing *self, bool tinted);

#endif
