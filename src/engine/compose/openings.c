/* The queue of openings is a binary heap of squares, whose clearances are brought up to date only
 * when they reach the top. */
#include "engine/compose/openings.h"

/* This is enough for a new motif, which finds the middle of its opening by itself. */
#define OPENING_PRECISION 0.15

static double clearance_bound(const opening *square) {
    return square->clearance + square->half_side * MATHS_SQRT2;
}

static opening *heap_at(const opening_queue *self, size_t index) {
    return &g_array_index(self->heap, opening, index);
}

void opening_queue_put(opening_queue *self, opening returned) {
    size_t index = self->heap->len;
    g_array_set_size(self->heap, self->heap->len + 1);
    while (index > 0) {
        size_t parent = (index - 1) / 2;
        if (clearance_bound(heap_at(self, parent)) >= clearance_bound(&returned)) {
            break;
        }
        *heap_at(self, index) = *heap_at(self, parent);
        index = parent;
    }
    *heap_at(self, index) = returned;
}

static opening pop_highest(opening_queue *self) {
    opening highest = *heap_at(self, 0);
    size_t count = self->heap->len - 1;
    opening last = *heap_at(self, count);
    size_t index = 0;
    for (size_t child = 1; child < count; child = 2 * index + 1) {
        if (child + 1 < count &&
            clearance_bound(heap_at(self, child + 1)) > clearance_bound(heap_at(self, child))) {
            child++;
        }
        if (clearance_bound(heap_at(self, child)) <= clearance_bound(&last)) {
            break;
        }
        *heap_at(self, index) = *heap_at(self, child);
        index = child;
    }
    *heap_at(self, index) = last;
    g_array_set_size(self->heap, (guint)count);
    return highest;
}

/* Measures a square whose clearance is at most `limit`, and queues it. */
static void add_square(opening_queue *self, vec2 center, double half_side, double limit) {
    packing *source = self->packing;
    if (!box_overlaps(box_grow(self->area, half_side), (box){center, center})) {
        return;
    }
    double clearance = packing_clearance(source, center, maths_min(limit, source->max_clearance));
    opening_queue_put(self, (opening){center, half_side, clearance, source->changes});
}

opening_queue opening_queue_make(packing *source) {
    opening_queue self = {.packing = source,
                          .precision = OPENING_PRECISION,
                          .heap = g_array_new(false, false, sizeof(opening)),
                          .deferred = g_array_new(false, false, sizeof(opening))};
    packing_take_travel(source); /* earlier moves do not concern this queue */
    /* An edge that may be crossed lowers no clearance, so its margin is kept this way. */
    self.area =
        box_grow(source->bounds, source->parameters->crosses_edge ? -source->edge_margin : 0);
    /* A random offset keeps the squares from lining up with the tile and its mirrors. */
    double side = box_longer_side(source->bounds);
    vec2 offset = {random_uniform(&source->random) - 0.5, 0};
    offset.y = random_uniform(&source->random) - 0.5;
    vec2 center = vec2_add(box_center(source->bounds), vec2_scale(offset, side));
    add_square(&self, center, side, INFINITY);
    return self;
}

void opening_queue_clear(opening_queue *self) {
    g_clear_pointer(&self->heap, g_array_unref);
    g_clear_pointer(&self->deferred, g_array_unref);
}

void opening_queue_defer(opening_queue *self, opening returned) {
    g_array_append_val(self->deferred, returned);
}

/* No clearance has risen by more than the farthest that anything has moved. Raising them all alike
 * keeps the heap in order, and only those that then come to its top are measured again. */
void opening_queue_refresh(opening_queue *self) {
    for (guint k = 0; k < self->deferred->len; k++) {
        opening_queue_put(self, g_array_index(self->deferred, opening, k));
    }
    g_array_set_size(self->deferred, 0);
    double travel = packing_take_travel(self->packing);
    for (size_t k = 0; travel > 0 && k < self->heap->len; k++) {
        heap_at(self, k)->clearance += travel;
        heap_at(self, k)->measured = 0;
    }
}

static void split_square(opening_queue *self, opening square) {
    double half_side = square.half_side / 2;
    box centers = box_grow((box){square.center, square.center}, half_side);
    for (int corner = 0; corner < 4; corner++) {
        add_square(self, box_corner(centers, corner), half_side,
                   square.clearance + half_side * MATHS_SQRT2);
    }
}

bool opening_queue_take(opening_queue *self, double min_clearance, double min_half_side,
                        opening *out) {
    const packing *source = self->packing;
    while (self->heap->len > 0 && clearance_bound(heap_at(self, 0)) >= min_clearance) {
        opening square = pop_highest(self);
        if (square.measured != source->changes) {
            add_square(self, square.center, square.half_side, square.clearance);
            continue;
        }
        bool is_finest = square.half_side <= min_half_side;
        bool is_fine = square.half_side <= self->precision * (square.clearance + source->spacing);
        if (square.clearance >= min_clearance && (is_fine || is_finest)) {
            *out = square;
            return true;
        }
        if (is_finest) {
            opening_queue_defer(self, square);
        } else {
            split_square(self, square);
        }
    }
    return false;
}
