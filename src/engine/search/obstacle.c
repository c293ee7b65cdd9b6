#include "engine/search/obstacle.h"

/* A centred motif's handle moves less than this under the symmetries that the motif shares. */
#define IN_PLACE 1e-7

/* Bounds on the radius of the largest clear disc about `point`. Moving the point changes that by no
 * more than the move. */
static distance_range clearance(const obstacle_body *body, vec2 point) {
    vec2 mapped = transform_point(body->map, point);
    if (body->kind == OBSTACLE_SOLID) {
        distance_range local = collider_distance(body->collider, mapped);
        return (distance_range){local.min * body->scale, local.max * body->scale};
    }
    double distance = body->kind == OBSTACLE_IMAGE ? vec2_distance(point, mapped) / 2 : mapped.x;
    return (distance_range){distance, distance};
}

/* Of a square whose centre is at `offset`. */
static inline double farthest_corner(vec2 offset, double half_side) {
    return vec2_length((vec2){fabs(offset.x) + half_side, fabs(offset.y) + half_side});
}

static inline double solid_room(const obstacle_body *body, vec2 point, double wanted) {
    vec2 local = transform_point(body->map, point);
    return body->scale *
           collider_distance_beside(body->collider, local, wanted * body->inverse_scale);
}

double obstacle_room(const obstacle *self, vec2 center, double half_side, double wanted) {
    if (!self->body) {
        return farthest_corner(vec2_sub(center, self->center), half_side) - self->radius;
    }
    double spread = half_side * MATHS_SQRT2;
    if (self->body->kind == OBSTACLE_SOLID) {
        return solid_room(self->body, center, wanted) + spread;
    }
    double room = clearance(self->body, center).max;
    if (self->body->kind == OBSTACLE_FENCE) {
        return room + spread < -IN_PLACE ? -INFINITY : INFINITY;
    }
    /* A motif centred on a mirror or a rotation point is its own image there. */
    return room < IN_PLACE ? INFINITY : room + spread;
}

static inline vec2 quarter_offset(int quarter, double step) {
    return (vec2){quarter & 1 ? step : -step, quarter & 2 ? step : -step};
}

/* One witness serves all four quarters. */
static void lower_by_witness(const obstacle_body *body, vec2 center, double step, float rooms[4]) {
    vec2 local = transform_point(body->map, center);
    probe witness = distance_map_witness(&body->collider->map, local);
    vec2 away = vec2_sub(local, witness.center);
    /* The map is a similarity, so its transpose turns vectors back. */
    transform back = {body->map.a, body->map.c, body->map.b, body->map.d, 0, 0};
    away = vec2_scale(transform_vector(back, away), body->scale * body->scale);
#pragma GCC unroll 4
    for (int k = 0; k < 4; k++) {
        vec2 offset = vec2_add(away, quarter_offset(k, step));
        float room = (float)(farthest_corner(offset, step) - witness.radius * body->scale);
        rooms[k] = room < rooms[k] ? room : rooms[k];
    }
}

void obstacle_lower_rooms(const obstacle *self, vec2 center, double half_side, double wanted,
                          float rooms[4]) {
    const obstacle_body *body = self->body;
    double step = half_side / 2;
    if (body->kind == OBSTACLE_SOLID && step < wanted &&
        collider_has_witness(body->collider, wanted * body->inverse_scale)) {
        lower_by_witness(body, center, step, rooms);
        return;
    }
    /* Most obstacles are too far from the whole square to matter. */
    if (body->kind == OBSTACLE_SOLID && solid_room(body, center, wanted) >= wanted) {
        return;
    }
    for (int k = 0; k < 4; k++) {
        float room =
            (float)obstacle_room(self, vec2_add(center, quarter_offset(k, step)), step, wanted);
        rooms[k] = room < rooms[k] ? room : rooms[k];
    }
}

bool obstacle_body_nears(const obstacle_body *body, vec2 center, double half_side, double reach) {
    return clearance(body, center).min - half_side * MATHS_SQRT2 <=
           (body->kind == OBSTACLE_FENCE ? 0 : reach);
}

bool obstacle_surely_blocks(const obstacle *self, const candidate *trial) {
    const obstacle_body *body = self->body;
    if (!body || body->kind != OBSTACLE_SOLID) {
        return false;
    }
    transform into = transform_then(trial->placing, body->map);
    double scale = trial->scale * body->inverse_scale;
    for (size_t k = 0; k < trial->motif->probe_count; k++) {
        const probe *disc = &trial->motif->probes[k];
        if (collider_surely_overlaps(body->collider, (probe){transform_point(into, disc->center),
                                                             disc->radius * scale})) {
            return true;
        }
    }
    return false;
}

static bool disc_blocks(const obstacle *self, const candidate *trial) {
    if (!vec2_is_within(trial->at, self->center, trial->outer + self->radius)) {
        return false;
    }
    return outline_is_disc(trial->motif->collider.outline) ||
           collider_overlaps_disc(&trial->motif->collider,
                                  transform_point(transform_invert(trial->placing), self->center),
                                  self->radius / trial->scale);
}

static bool image_blocks(transform symmetry, const candidate *trial) {
    double moved = vec2_distance(trial->at, transform_point(symmetry, trial->at));
    if (moved >= 2 * trial->outer || (trial->is_centered && moved < IN_PLACE)) {
        return false;
    }
    transform image = transform_then(trial->placing, symmetry);
    return collider_overlaps(&trial->motif->collider, &trial->motif->collider,
                             transform_then(image, transform_invert(trial->placing)));
}

bool obstacle_blocks(const obstacle *self, const candidate *trial) {
    const obstacle_body *body = self->body;
    if (!body) {
        return disc_blocks(self, trial);
    }
    switch (body->kind) {
    case OBSTACLE_SOLID:
        return clearance(body, trial->at).min < trial->outer &&
               collider_overlaps(body->collider, &trial->motif->collider,
                                 transform_then(trial->placing, body->map));
    case OBSTACLE_IMAGE:
        return image_blocks(body->map, trial);
    default:
        return obstacle_room(self, trial->at, 0, 0) < 0;
    }
}
