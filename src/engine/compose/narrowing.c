/* A motif is moved straight toward the opening if the packing admits that, and else at a slant. */
#include "engine/compose/narrowing.h"

#include "engine/compose/relax.h"

#define SEARCH_STEP 0.02 /* how finely openings are sought, as a share of the least clearance */

/* In each round, the openings that are at least this share of the largest are narrowed, by a step
 * that is a share of it too. */
#define LARGEST_SHARE 0.96
#define LARGEST_STEP 0.04
enum { LARGEST_ROUNDS = 20 };

/* No move may make a channel narrower than this share of the usual width of the free space. */
#define KEPT_CHANNEL 0.46

/* Moves a motif by `step`, or else by that turned a little either way, if the packing admits it. */
static bool try_step(packing *self, const element *motif, vec2 step) {
    static const double TURNS[] = {0, 0.14, -0.14};
    for (size_t k = 0; k < G_N_ELEMENTS(TURNS); k++) {
        element moved = *motif;
        element_move(self, &moved, vec2_rotate(step, vec2_from_turns(TURNS[k])));
        if (packing_admits(self, &moved)) {
            packing_put(self, &moved);
            return true;
        }
    }
    return false;
}

/* Moves each motif that borders an opening `distance` toward it, or less if it lacks the room. */
static bool narrow_opening(packing *self, opening target, double distance) {
    double reach = target.clearance + self->spacing + distance / 2;
    neighbor_list near = packing_copies_near(self, target.center, reach);
    /* Trying a step asks the packing again, which overwrites its list. */
    g_autofree neighbor *copies = g_memdup2(near.items, near.count * sizeof *copies);
    bool has_moved = false;
    for (size_t k = 0; k < near.count; k++) {
        const element *motif = copies[k].element;
        double scale = motif->pose.scale;
        separation away = separation_from(motif->shape->collider,
                                          transform_point(copies[k].to_shape, target.center));
        if (away.distance * scale < reach && !motif->is_fixed &&
            motif->pose.site_order == SITE_NONE) {
            vec2 toward = transform_vector(placement_transform(&motif->pose), away.direction);
            vec2 step = vec2_scale(toward, distance / scale);
            has_moved |=
                try_step(self, motif, step) || try_step(self, motif, vec2_scale(step, 0.3));
        }
    }
    return has_moved;
}

bool narrow_openings(opening_queue *openings, double min, double max, double step) {
    packing *self = openings->packing;
    bool has_moved = false;
    opening next;
    opening_queue_refresh(openings);
    while (packing_report(self, 0) && opening_queue_take(openings, min, SEARCH_STEP * min, &next)) {
        opening_queue_defer(openings, next);
        if (next.clearance < max && narrow_opening(self, next, step)) {
            has_moved = true;
        }
    }
    return has_moved;
}

static double largest_clearance(opening_queue *openings) {
    double resolution = SEARCH_STEP * openings->packing->usual_ray;
    double largest = 0;
    opening next;
    opening_queue_refresh(openings);
    while (opening_queue_take(openings, largest + resolution, resolution, &next)) {
        opening_queue_defer(openings, next);
        largest = next.clearance;
    }
    return largest;
}

void narrow_largest_openings(packing *self) {
    /* The channels are kept by raising the spacing meanwhile. */
    double spacing = self->spacing;
    self->spacing += KEPT_CHANNEL * maths_max(2 * self->usual_ray - spacing, 0);
    g_auto(opening_queue) openings = opening_queue_make(self);
    openings.precision = LARGEST_STEP;
    bool has_moved = self->usual_ray > 0;
    for (int round = 0; round < LARGEST_ROUNDS && has_moved; round++) {
        double radius = largest_clearance(&openings) + self->spacing;
        double min = LARGEST_SHARE * radius - self->spacing;
        has_moved = min > 0 && narrow_openings(&openings, min, INFINITY, LARGEST_STEP * radius);
    }
    self->spacing = spacing;
}
