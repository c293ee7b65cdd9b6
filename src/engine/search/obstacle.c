/* Clearances and overlap tests for each kind of obstacle. The clearance of a point p, which is the
 * radius of the largest empty disc about it, is:
 *
 *     a disc             |p - centre| - radius
 *     a collider         the signed distance from its solid
 *     an own image       |p - g p| / 2, since a larger disc would meet its image under symmetry g
 *     a domain's side    infinite inside the domain, and minus infinity outside
 *
 * For the first three, moving p changes its clearance by no more than the move. So a square's
 * clearance is at most that of its centre, plus half its diagonal.
 *
 * A collider is an outline prepared for such queries. Unless it is a disc, it has a distance map: a
 * grid from which bounds on the signed distance are read in constant time. */
#include "engine/search/obstacle.h"

/* Positions this near to each other count as the same. It allows for rounding when a point should
 * lie exactly on a mirror, a rotation point or a side of the domain. */
#define SAME_POSITION_TOLERANCE 1e-7

/* Bounds on a point's clearance or, for a side of the domain, on its signed distance from it. */
static distance_range distance_bounds(const obstacle_detail *detail, vec2 point) {
    vec2 mapped = transform_point(detail->map, point);
    if (detail->kind == OBSTACLE_COLLIDER) {
        distance_range local = collider_distance(detail->collider, mapped);
        return (distance_range){local.min * detail->scale, local.max * detail->scale};
    }
    double distance =
        detail->kind == OBSTACLE_OWN_IMAGE ? vec2_distance(point, mapped) / 2 : mapped.x;
    return (distance_range){distance, distance};
}

/* The distance from the origin to the farthest corner of a square. */
static inline double farthest_corner_distance(vec2 center, double half_side) {
    return vec2_length((vec2){fabs(center.x) + half_side, fabs(center.y) + half_side});
}

/* An upper bound on a point's clearance from a collider, tight enough to compare with
 * `threshold`. */
static inline double clearance_from_collider(const obstacle_detail *detail, vec2 point,
                                             double threshold) {
    vec2 local = transform_point(detail->map, point);
    return detail->scale * collider_distance_upper_bound(detail->collider, local,
                                                         threshold * detail->inverse_scale);
}

double obstacle_clearance(const obstacle *self, vec2 center, double half_side, double threshold) {
    if (!self->detail) {
        return farthest_corner_distance(vec2_sub(center, self->center), half_side) - self->radius;
    }
    double half_diagonal = half_side * MATHS_SQRT2;
    if (self->detail->kind == OBSTACLE_COLLIDER) {
        return clearance_from_collider(self->detail, center, threshold) + half_diagonal;
    }
    double distance = distance_bounds(self->detail, center).max;
    if (self->detail->kind == OBSTACLE_DOMAIN_SIDE) {
        return distance + half_diagonal < -SAME_POSITION_TOLERANCE ? -INFINITY : INFINITY;
    }
    /* A motif that is centred on a mirror or a rotation point coincides with its image there, and
     * that is no overlap. */
    return distance < SAME_POSITION_TOLERANCE ? INFINITY : distance + half_diagonal;
}

/* From a square's centre to that of one of its quarters, whose half-side is `step`. */
static inline vec2 quarter_offset(int quarter, double step) {
    return (vec2){quarter & 1 ? step : -step, quarter & 2 ? step : -step};
}

/* A distance map holds a witness for each point: a nearby disc that lies within the collider. The
 * clearance from that disc bounds the clearance from the collider, so one look-up serves all four
 * quarters. */
static void lower_by_witness(const obstacle_detail *detail, vec2 center, double step,
                             float clearances[4]) {
    vec2 local = transform_point(detail->map, center);
    probe witness = distance_map_witness(&detail->collider->map, local);
    /* `detail->map` is a similarity, so its inverse is its transpose times the square of the
     * scale. */
    transform transpose = {
        .a = detail->map.a, .b = detail->map.c, .c = detail->map.b, .d = detail->map.d};
    vec2 from_witness = vec2_scale(transform_vector(transpose, vec2_sub(local, witness.center)),
                                   detail->scale * detail->scale);
#pragma GCC unroll 4
    for (int k = 0; k < 4; k++) {
        vec2 offset = vec2_add(from_witness, quarter_offset(k, step));
        float clearance =
            (float)(farthest_corner_distance(offset, step) - witness.radius * detail->scale);
        clearances[k] = clearance < clearances[k] ? clearance : clearances[k];
    }
}

void obstacle_lower_clearances(const obstacle *self, vec2 center, double half_side,
                               double threshold, float clearances[4]) {
    const obstacle_detail *detail = self->detail;
    double step = half_side / 2;
    if (detail->kind == OBSTACLE_COLLIDER) {
        /* A witness is only approximate, so it serves only when the threshold is large beside both
         * the quarters and the map's squares. */
        if (step < threshold &&
            collider_witness_suffices(detail->collider, threshold * detail->inverse_scale)) {
            lower_by_witness(detail, center, step, clearances);
            return;
        }
        /* Every quarter touches the centre, so if that is clear enough, none can be ruled out. */
        if (clearance_from_collider(detail, center, threshold) >= threshold) {
            return;
        }
    }
    for (int k = 0; k < 4; k++) {
        vec2 quarter_center = vec2_add(center, quarter_offset(k, step));
        float clearance = (float)obstacle_clearance(self, quarter_center, step, threshold);
        clearances[k] = clearance < clearances[k] ? clearance : clearances[k];
    }
}

bool obstacle_detail_is_near(const obstacle_detail *detail, vec2 center, double half_side,
                             double distance) {
    /* A side restricts only the reference point, so the motif's radius does not count. */
    double threshold = detail->kind == OBSTACLE_DOMAIN_SIDE ? 0 : distance;
    return distance_bounds(detail, center).min - half_side * MATHS_SQRT2 <= threshold;
}

bool obstacle_surely_forbids(const obstacle *self, const posed_motif *motif) {
    const obstacle_detail *detail = self->detail;
    if (!detail || detail->kind != OBSTACLE_COLLIDER) {
        return false;
    }
    transform to_collider = transform_then(motif->to_domain, detail->map);
    double scale = motif->scale * detail->inverse_scale;
    for (size_t k = 0; k < motif->shape->probe_count; k++) {
        const probe *own = &motif->shape->probes[k];
        probe mapped = {.center = transform_point(to_collider, own->center),
                        .radius = own->radius * scale};
        if (collider_surely_overlaps(detail->collider, mapped)) {
            return true;
        }
    }
    return false;
}

static bool disc_forbids(const obstacle *disc, const posed_motif *motif) {
    if (!vec2_is_within(motif->position, disc->center, motif->bounding_radius + disc->radius)) {
        return false;
    }
    const collider *own = &motif->shape->collider;
    if (outline_is_disc(own->outline)) {
        return true;
    }
    vec2 local_center = transform_point(transform_invert(motif->to_domain), disc->center);
    return collider_overlaps_disc(own, local_center, disc->radius / motif->scale);
}

static bool collider_forbids(const obstacle_detail *detail, const posed_motif *motif) {
    if (distance_bounds(detail, motif->position).min >= motif->bounding_radius) {
        return false;
    }
    return collider_overlaps(detail->collider, &motif->shape->collider,
                             transform_then(motif->to_domain, detail->map));
}

static bool own_image_forbids(transform symmetry, const posed_motif *motif) {
    double distance = vec2_distance(motif->position, transform_point(symmetry, motif->position));
    if (distance >= 2 * motif->bounding_radius) {
        return false;
    }
    if (motif->is_on_site && distance < SAME_POSITION_TOLERANCE) {
        return false; /* the image is the motif itself */
    }
    const collider *own = &motif->shape->collider;
    transform image = transform_then(motif->to_domain, symmetry);
    return collider_overlaps(own, own, transform_then(image, transform_invert(motif->to_domain)));
}

bool obstacle_forbids(const obstacle *self, const posed_motif *motif) {
    if (!self->detail) {
        return disc_forbids(self, motif);
    }
    switch (self->detail->kind) {
    case OBSTACLE_COLLIDER:
        return collider_forbids(self->detail, motif);
    case OBSTACLE_OWN_IMAGE:
        return own_image_forbids(self->detail->map, motif);
    case OBSTACLE_DOMAIN_SIDE:
        break;
    }
    return obstacle_clearance(self, motif->position, 0, 0) < 0;
}
