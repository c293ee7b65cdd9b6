/* A drawing is a tree of marks. Its leaves are fills, strokes and bitmaps, and its groups may clip,
 * mask and fade their children.
 *
 * A mark can express nothing but how to paint, which is what makes an upload safe to pass on.
 * Groups have no transforms: all geometry is in the drawing's coordinates. Marks are reference
 * counted and never change once they are in a tree, so trees share their branches. A function that
 * returns a mark returns a reference, which the caller releases with mark_unref. */
#ifndef DRAWING_MARK_H
#define DRAWING_MARK_H

#include "drawing/bitmap.h"
#include "geometry/plane.h"

/* The deepest nesting of marks, which bounds the recursion of everything that walks a tree. */
enum { MARK_MAX_DEPTH = 400 };

/* The values of brush_kind and mark_kind are part of the stored form. */
typedef enum brush_kind {
    BRUSH_SOLID,
    BRUSH_LINEAR_GRADIENT,
    BRUSH_RADIAL_GRADIENT,
    BRUSH_TINT, /* the tint, given only when painting, with the brush's alpha; never stored */
} brush_kind;

typedef struct brush_stop {
    double offset; /* from 0 to 1 along the gradient */
    rgba color;
} brush_stop;

/* What a fill or a stroke is coloured with. */
typedef struct brush {
    brush_kind kind;
    rgba color; /* unless it is a gradient */

    /* The rest is for gradients. */
    GArray *stops;         /* of brush_stop; NULL unless it is a gradient */
    vec2 from, to;         /* linear: the two ends. Radial: the focus, and the circle's centre */
    double radius;         /* radial: the circle's */
    cairo_extend_t spread; /* what lies beyond the ends: repeat, reflect or pad */
    transform to_drawing;  /* from the coordinates of `from`, `to` and `radius` */
} brush;

/* The style of a stroke, as in SVG. Lengths are in the drawing's units, before `distortion`. */
typedef struct pen {
    double width;
    cairo_line_cap_t cap;
    cairo_line_join_t join;
    double miter_limit;
    GArray *dashes; /* of double: lengths that are on and off in turn; NULL for a solid line */
    double dash_offset;

    /* The identity for a round pen. A stroke that was skewed or stretched has an elliptical pen,
     * and this is the linear map, with a determinant of 1 or -1, that makes it from a round one. */
    transform distortion;
} pen;

typedef enum mark_kind { MARK_FILL, MARK_STROKE, MARK_BITMAP, MARK_GROUP } mark_kind;

/* Each kind uses only some of the members. The pointers among the others are NULL, as is the curve
 * of a group with no clip. A mask is white because SVG masks by luminance times alpha. */
typedef struct mark {
    mark_kind kind;

    GArray *curve; /* of cairo_path_data_t: the path to fill or stroke, or a group's clip */
    bool even_odd; /* the curve's fill rule: even-odd, or else non-zero */
    brush brush;   /* of a fill or a stroke */
    pen pen;       /* of a stroke */

    bitmap *bitmap;
    transform bitmap_to_drawing; /* from the bitmap's pixels */

    GPtrArray *children; /* of a group, in painting order */
    struct mark *mask;   /* NULL, or white marks whose alpha multiplies the group's */
    uint8_t opacity;     /* of a group */
} mark;

/* A mark for the caller to fill in. A group starts empty and opaque, and a pen starts round. */
mark *mark_new(mark_kind kind);

/* A copy that the caller may change. It shares the curve, stops, dashes, bitmap and mask of `from`.
 * The copy of a group has no children. */
mark *mark_copy_without_children(const mark *from);

/* A bitmap mark, cropped to the ink of `source`, or NULL if that has no ink. Takes ownership of
 * `source` either way. */
mark *mark_new_bitmap(pixels *source, transform to_drawing);

/* Adds `child` on top of the group's other children, and takes ownership of the caller's reference.
 * Does nothing if `child` is NULL. */
void mark_add(mark *group, mark *child);

mark *mark_ref(mark *self);
void mark_unref(mark *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(mark, mark_unref)

/* The group keeps the reference. */
static inline mark *mark_child(const mark *group, guint index) {
    return g_ptr_array_index(group->children, index);
}

/* Whether the mark is a group that neither clips, masks nor fades its children. */
static inline bool mark_is_plain_group(const mark *self) {
    return self->kind == MARK_GROUP && !self->curve && !self->mask && self->opacity == 0xff;
}

/* Whether the mark's numbers are ones that cairo accepts. A bad one, such as a singular transform,
 * would put a whole context into an error state. Children and masks are not examined. */
bool mark_is_valid(const mark *self);

/* A box that contains everything that the mark paints. It may be loose. */
box mark_bounds(const mark *self);

/* Calls `visit` with each fill, stroke and bitmap in painting order, except for those in masks. */
void mark_visit_leaves(const mark *self, void (*visit)(const mark *leaf, void *context),
                       void *context);

/* A new tree in which each of those same leaves is replaced by what `replace` returns for it: a new
 * reference, or NULL to leave it out. */
mark *mark_map_leaves(const mark *self, mark *(*replace)(mark *leaf, void *context), void *context);

#endif
