#include "drawing/drawing.h"
#include "drawing/curve.h"
#include "drawing/mark.h"

drawing *drawing_new(mark *marks, box bounds, int tone) {
    drawing *self = g_atomic_rc_box_new0(drawing);
    *self = (drawing){.marks = mark_ref(marks), .bounds = bounds, .tone = tone};
    return self;
}

drawing *drawing_ref(drawing *self) {
    return g_atomic_rc_box_acquire(self);
}

static void clear(void *data) {
    drawing *self = data;
    mark_unref(self->marks);
    mark_unref(self->tinted_marks);
}

void drawing_unref(drawing *self) {
    if (self) {
        g_atomic_rc_box_release_full(self, clear);
    }
}

const mark *drawing_marks(const drawing *self, bool tinted) {
    mark **made = (mark **)&self->tinted_marks;
    if (tinted && g_once_init_enter(made)) {
        g_once_init_leave(made, mark_tint(self->marks, self->tone));
    }
    return tinted ? *made : self->marks;
}

/* A translucent tint fades the drawing as a whole, as `opacity` does in SVG. */
void drawing_paint(const drawing *self, cairo_t *cr, const rgba *tint) {
    g_autoptr(mark) whole = mark_new(MARK_GROUP);
    whole->opacity = tint ? tint->a : 0xff;
    mark_add(whole, mark_ref((mark *)drawing_marks(self, tint != NULL)));
    mark_paint(whole, cr, tint);
}

void drawing_pack(const drawing *self, GString *out) {
    bounds_pack(self->bounds, out);
    pack_uint(out, (uint64_t)(self->tone - DRAWING_ONE_COLOR));
    mark_pack(self->marks, out);
}

drawing *drawing_unpack(unpacker *in) {
    box bounds = bounds_unpack(in);
    box most = box_grow((box){{0, 0}, {0, 0}}, CURVE_MOST_COORDINATE);
    unpack_require(in, bounds_hold(most, bounds) && bounds_extent(bounds) >= 1 / CURVE_STEPS);
    int tone = (int)unpack_uint(in, 256) + DRAWING_ONE_COLOR;
    g_autoptr(mark) marks = mark_unpack(in);
    return marks ? drawing_new(marks, bounds, tone) : NULL;
}
