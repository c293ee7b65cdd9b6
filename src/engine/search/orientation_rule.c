/* The five orientations. Fixed, cycle and random ignore a trial's position. Radial and flow find a
 * direction at the trial's position in the fundamental domain, map it to where the motif is placed,
 * and point the motif's top along it. */
#include "engine/search/orientation_rule.h"

static const vec2 UPWARD = {0, -1};

/* A radial centre is a point that motifs face away from. In a repeating pattern the nearest is
 * never more than half a tile away along either axis. */
#define CENTER_MARGIN_TILES 0.51

/* Images of a centre that are this near to each other differ only by rounding. */
#define SAME_CENTER_TOLERANCE 1e-6

static bool contains_position(const GArray *positions, vec2 position) {
    for (guint k = 0; k < positions->len; k++) {
        if (vec2_is_within(g_array_index(positions, vec2, k), position, SAME_CENTER_TOLERANCE)) {
            return true;
        }
    }
    return false;
}

/* A repeating pattern radiates from a rotation point of the highest order or, if it has none, from
 * the tile's centre. Lists that point's distinct images near `bounds`. The caller frees them. */
static GArray *list_radial_centers(const tiling *tiles, box bounds) {
    vec2 center = vec2_scale(tiles->size, 0.5);
    unsigned max_order = 0;
    for (size_t k = 0; k < tiles->point_count; k++) {
        if (tiles->points[k].order > max_order) {
            max_order = tiles->points[k].order;
            center = tiles->points[k].position;
        }
    }
    GArray *centers = g_array_new(false, false, sizeof(vec2));
    vec2 margin = vec2_scale(tiles->size, CENTER_MARGIN_TILES);
    box nearby = {vec2_sub(bounds.min, margin), vec2_add(bounds.max, margin)};
    orbit_iterator orbit = tiling_orbit(tiles, center, nearby);
    transform symmetry;
    while (orbit_iterator_next(&orbit, &symmetry)) {
        vec2 image = transform_point(symmetry, center);
        if (!contains_position(centers, image)) {
            g_array_append_val(centers, image);
        }
    }
    return centers;
}

void orientation_rule_init(orientation_rule *self, const orientation_spec *spec,
                           const tiling *tiles, box bounds) {
    bool is_cycle = spec->kind == ORIENTATION_CYCLE;
    const double *angles = is_cycle ? spec->angles : &spec->angle;
    *self = (orientation_rule){.spec = spec, .rotation_count = is_cycle ? spec->angle_count : 1};
    g_assert(self->rotation_count > 0);
    self->rotations = g_new(vec2, self->rotation_count);
    for (size_t k = 0; k < self->rotation_count; k++) {
        self->rotations[k] = vec2_from_turns(angles[k] / 360);
    }
    if (spec->kind == ORIENTATION_RADIAL && tiling_repeats(tiles)) {
        self->radial_centers = list_radial_centers(tiles, bounds);
    }
    if (spec->kind == ORIENTATION_FLOW) {
        flow_grid_init(&self->flow, spec, tiles, bounds);
    }
}

void orientation_rule_clear(orientation_rule *self) {
    g_free(self->rotations);
    g_clear_pointer(&self->radial_centers, g_array_unref);
    flow_grid_clear(&self->flow);
}

static vec2 nearest_radial_center(const orientation_rule *self, const orientation_query *query) {
    const GArray *centers = self->radial_centers;
    if (!centers) {
        return query->region_center;
    }
    vec2 nearest = g_array_index(centers, vec2, 0);
    for (guint k = 1; k < centers->len; k++) {
        vec2 center = g_array_index(centers, vec2, k);
        if (vec2_distance_squared(center, query->position) <
            vec2_distance_squared(nearest, query->position)) {
            nearest = center;
        }
    }
    return nearest;
}

/* The rotation that points a motif's top away from the radial centre C. The ray from C must run
 * through the motif's origin O, but only the position of its reference point R is known:
 *
 *     O--R     Were the ray straight up, R would lie `sideways` of it, and so CR would be
 *     | /      (sideways, -sqrt(|CR|^2 - sideways^2)). The answer is the rotation that takes
 *     |/       this vector to the real CR.
 *     C
 */
static vec2 outward_rotation(const orientation_rule *self, const orientation_query *query) {
    vec2 center = nearest_radial_center(self, query);
    vec2 outward = transform_vector(*query->operation, vec2_sub(query->position, center));
    double sideways = vec2_rotate(query->reference_offset, self->rotations[0]).x;
    double along = sqrt(maths_max(0, vec2_dot(outward, outward) - sideways * sideways));
    return vec2_unrotate(vec2_unit(outward, UPWARD), vec2_unit((vec2){sideways, -along}, UPWARD));
}

/* The rotation that points a motif's top along the flow, a smooth field of directions. */
static vec2 downstream_rotation(const orientation_rule *self, const orientation_query *query) {
    vec2 downstream =
        transform_vector(*query->operation, flow_grid_at(&self->flow, query->position));
    return vec2_unrotate(vec2_unit(downstream, UPWARD), UPWARD);
}

static vec2 random_rotation(const orientation_spec *spec, random_stream *random) {
    double uniform = random_uniform(random);
    if (spec->range >= 180) {
        return vec2_from_turns(uniform);
    }
    return vec2_from_turns((spec->angle + (2 * uniform - 1) * spec->range) / 360);
}

bool orientation_rule_is_in_range(const orientation_rule *self, vec2 rotation) {
    if (self->spec->kind != ORIENTATION_RANDOM || self->spec->range >= 180) {
        return true;
    }
    double degrees = 360 * vec2_turns(vec2_unrotate(rotation, self->rotations[0]));
    return fabs(degrees) <= self->spec->range + 1e-9; /* for rounding */
}

vec2 orientation_rule_rotation(const orientation_rule *self, const orientation_query *query,
                               random_stream *random) {
    switch (self->spec->kind) {
    case ORIENTATION_RANDOM:
        return random_rotation(self->spec, random);
    case ORIENTATION_RADIAL:
        return vec2_rotate(outward_rotation(self, query), self->rotations[0]);
    case ORIENTATION_FLOW:
        return vec2_rotate(downstream_rotation(self, query), self->rotations[0]);
    case ORIENTATION_CYCLE:
        return self->rotations[query->index % self->rotation_count];
    case ORIENTATION_FIXED:
        break;
    }
    return self->rotations[0];
}
