/* What a drawing is made of: a tree of fills, strokes, bitmaps and groups.
 *
 * It can say nothing but how to paint, which is what makes an upload safe to pass on. All geometry
 * is in the drawing's coordinates. A finished mark never changes, so trees share their branches. */
#ifndef DRAWING_MARK_H
#define DRAWING_MARK_H

#include "drawing/bitmap.h"
#include "drawing/value_pack.h"

enum { MARK_MOST_DEPTH = 400 };

/* PAINT_TINT is the colour that the scheme gives a motif, with the alpha of `color`. */
typedef enum paint_kind { PAINT_SOLID, PAINT_LINEAR, PAINT_RADIAL, PAINT_TINT } paint_kind;

typedef struct gradient_stop {
    double offset;
    rgba color;
} gradient_stop;

typedef struct paint {
    paint_kind kind;
    rgba color;
    GArray *stops;         /* of gradient_stop; NULL unless it is a gradient */
    vec2 from, to;         /* a line's ends, or a circle's focus and centre */
    double radius;         /* of that circle */
    cairo_extend_t spread; /* repeat, reflect or pad */
    transform placing;     /* takes the gradient into the drawing's coordinates */
} paint;

typedef struct pen {
    double width;
    cairo_line_cap_t cap;
    cairo_line_join_t join;
    double miter_limit;
    GArray *dashes; /* of double, or NULL */
    double dash_offset;
    transform slant; /* a linear map of the pen that keeps its area; usually the identity */
} pen;

typedef enum mark_kind { MARK_FILL, MARK_STROKE, MARK_BITMAP, MARK_GROUP } mark_kind;

typedef struct mark {
    mark_kind kind;
    GArray *curve; /* of cairo_path_data_t: what is filled or stroked, or a group's clip, if any */
    bool even_odd;
    paint paint;
    pen pen;
    bitmap *bitmap;
    transform placing;   /* takes the bitmap's pixels into the drawing's coordinates */
    GPtrArray *children; /* from the bottom up */
    struct mark *mask;   /* a group shows only where this is; it is white, or NULL */
    uint8_t opacity;     /* of a group */
} mark;

mark *mark_new(mark_kind kind);

/* A copy to change. It shares all that `from` points to, but for a group's list of children. */
mark *mark_copy(const mark *from);

/* Takes `source`. Returns NULL if it holds no ink; crops it to its ink otherwise. */
mark *mark_new_bitmap(pixels *source, transform placing);

/* Takes `child`, which may be NULL. */
void mark_add(mark *group, mark *child);

mark *mark_ref(mark *self);
void mark_unref(mark *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(mark, mark_unref)

static inline mark *mark_child(const mark *self, guint index) {
    return g_ptr_array_index(self->children, index);
}

/* Whether it is a group that does nothing to its children. */
static inline bool mark_is_plain_group(const mark *self) {
    return self->kind == MARK_GROUP && !self->curve && !self->mask && self->opacity == 0xff;
}

/* Whether cairo can paint it, leaving its children and its mask aside. */
bool mark_is_sound(const mark *self);

/* A box that holds all of the paint. It may be loose. */
box mark_bounds(const mark *self);

/* Calls `visit` with each fill, stroke and bitmap, but for those in masks. */
void mark_visit(const mark *self, void (*visit)(const mark *leaf, void *context), void *context);

/* A new tree, with what `change` returns, a new reference or NULL, in place of each of those. */
mark *mark_map(const mark *self, mark *(*change)(mark *leaf, void *context), void *context);

/* Paints it. `tint` may be NULL if no paint is PAINT_TINT. */
void mark_paint(const mark *self, cairo_t *cr, const rgba *tint);

/* Paints it, under `view`, on new pixels. Free them with g_free. */
pixels *mark_rasterize(const mark *self, transform view, int width, int height, const rgba *tint);

/* The same shapes in white, for a mask. */
mark *mark_whiten(const mark *self);

/* The same shapes in PAINT_TINT. If `tone`, a lightness from 0 to 255, is not negative, what is
 * lighter or darker than it gets a veil of white or black. */
mark *mark_tint(const mark *self, int tone);

struct drawing;
const mark *drawing_marks(const struct drawing *self, bool tinted);

void mark_pack(const mark *self, GString *out);
mark *mark_unpack(unpacker *in); /* NULL if the reader fails */

static inline int color_lightness(rgba color) {
    return (54 * color.r + 183 * color.g + 19 * color.b) >> 8;
}

#endif
