/* A cutout is an upload's artwork in the form that a shape needs: a drawing to paint, and an
 * outline around it to place. */
#ifndef IMPORT_CUTOUT_CUTOUT_H
#define IMPORT_CUTOUT_CUTOUT_H

#include "drawing/drawing.h"
#include "geometry/point_group.h"

/* Whether the spaces that the ink encloses are inside the outline, or are holes in it where smaller
 * motifs may land. */
typedef enum holes_choice { HOLES_FILLED, HOLES_OPEN, HOLES_CHOICE_COUNT } holes_choice;

typedef struct cutout {
    drawing *drawing;
    outline *outline;     /* in the drawing's coordinates */
    point_group symmetry; /* the rotations and mirrors that drawing and outline share */
    rgba mean_color;      /* of all the ink */
    rgba edge_color;      /* the mean colour of the ink that borders on transparency */
} cutout;

/* A copy with its own outline and reference to the drawing. Release it with cutout_clear. */
cutout cutout_copy(const cutout *from);

/* Releases the drawing and the outline, either of which may be NULL. */
void cutout_clear(cutout *self);

#endif
