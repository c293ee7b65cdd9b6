/* A drawing has two trees of marks: the original, and a tinted one that is made on first use. This
 * file chooses between them, and leaves the work on either to the mark_ modules. */
#include "drawing/drawing.h"

#include "drawing/curve.h"
#include "drawing/mark_pack.h"
#include "drawing/mark_paint.h"
#include "drawing/mark_svg.h"
#include "drawing/mark_tint.h"
#include "drawing/value_pack.h"

drawing *drawing_new(mark *marks, box bounds, int tone) {
    g_assert(tone >= DRAWING_ONE_COLOR && tone <= 255);
    drawing *self = g_atomic_rc_box_new0(drawing);
    *self = (drawing){.marks = mark_ref(marks), .bounds = bounds, .tone = tone};
    return self;
}

drawing *drawing_ref(drawing *self) {
    return g_atomic_rc_box_acquire(self);
}

static void clear_drawing(void *data) {
    drawing *self = data;
    mark_unref(self->marks);
    mark_unref(self->tinted_marks);
}

void drawing_unref(drawing *self) {
    if (self) {
        g_atomic_rc_box_release_full(self, clear_drawing);
    }
}

/* The drawing keeps the reference. */
static mark *get_tinted_marks(const drawing *self) {
    mark **cached = (mark **)&self->tinted_marks;
    if (g_once_init_enter(cached)) {
        g_once_init_leave(cached, mark_tint(self->marks, self->tone));
    }
    return *cached;
}

void drawing_paint(const drawing *self, cairo_t *cr, const rgba *tint) {
    if (!tint) {
        mark_paint(self->marks, cr, NULL);
        return;
    }
    /* The tint's alpha fades the drawing as a whole, as `opacity` does in SVG, so that marks which
     * overlap do not show through each other. */
    g_autoptr(mark) faded = mark_new(MARK_GROUP);
    faded->opacity = tint->a;
    mark_add(faded, mark_ref(get_tinted_marks(self)));
    mark_paint(faded, cr, tint);
}

size_t drawing_write_svg(const drawing *self, const char *id, bool tinted, double page_side,
                         GString *out) {
    return mark_write_svg(tinted ? get_tinted_marks(self) : self->marks, id, page_side, out);
}

/* The stored form is the bounds, the tone plus one (so that DRAWING_ONE_COLOR is not negative), and
 * the marks. */
void drawing_pack(const drawing *self, GString *out) {
    box_pack(self->bounds, out);
    int stored_tone = self->tone + 1;
    pack_uint(out, (uint64_t)stored_tone);
    mark_pack(self->marks, out);
}

drawing *drawing_unpack(unpacker *in) {
    box bounds = box_unpack(in);
    /* Marks have coordinates within a fixed range and on a fixed grid, so the bounds must lie in
     * that range and span at least one step of the grid. */
    box max_bounds = box_grow((box){{0, 0}, {0, 0}}, CURVE_MAX_COORDINATE);
    unpack_require(in, box_contains(max_bounds, bounds));
    unpack_require(in, box_longer_side(bounds) >= 1 / CURVE_GRID_PER_UNIT);
    int tone = (int)unpack_uint(in, 255 + 1) - 1;
    g_autoptr(mark) marks = mark_unpack(in);
    return marks ? drawing_new(marks, bounds, tone) : NULL;
}
