/* A cutout is an upload's artwork in the form that a shape needs: a drawing to paint, and an
 * outline around it to place. */
#ifndef IMPORT_CUTOUT_CUTOUT_H
#define IMPORT_CUTOUT_CUTOUT_H

#include "drawing/drawing.h"
#include "geometry/point_group.h"
#include "import/cutout/color_summary.h"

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

/* Makes a cutout of `filled_marks` with its holes filled, and one of `open_marks` with its holes
 * open. The two trees differ only for a bitmap whose artwork encloses some backdrop, which
 * `open_marks` has transparent. Returns the colours of the first. */
color_summary cutout_make_pair(cutout pair[HOLES_CHOICE_COUNT], mark *filled_marks,
                               mark *open_marks);

/* A cutout of one piece of a sheet. On a sheet of several colours, even a piece of one keeps it. As
 * above, the outline is NULL if the marks are too faint to have one. */
cutout cutout_make_piece(mark *marks, holes_choice holes, const cutout *sheet);

/* A copy with its own outline and reference to the drawing. Release it with cutout_clear. */
cutout cutout_copy(const cutout *from);

/* Releases the drawing and the outline, either of which may be NULL. */
void cutout_clear(cutout *self);

#endif
