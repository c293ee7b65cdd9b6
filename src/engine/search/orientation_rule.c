#include "engine/search/orientation_rule.h"

static const vec2 UP = {0, -1};

/* The images of a rotation point of the highest order or, if there is none, of the tile's centre.
 */
static GArray *list_hubs(const tiling *tiles, box bounds) {
    rotation_point hub = {.position = vec2_scale(tiles->size, 0.5)};
    for (size_t k = 0; k < tiles->point_count; k++) {
        hub = tiles->points[k].order > hub.order ? tiles->points[k] : hub;
    }
    GArray *hubs = g_array_new(false, false, sizeof(vec2));
    vec2 margin = vec2_scale(tiles->size, 0.51);
    orbit_iterator walk = tiling_orbit(
        tiles, hub.position, (box){vec2_sub(bounds.min, margin), vec2_add(bounds.max, margin)});
    for (transform g; orbit_iterator_next(&walk, &g);) {
        vec2 at = transform_point(g, hub.position);
        guint k = 0;
        while (k < hubs->len && !vec2_is_within(g_array_index(hubs, vec2, k), at, 1e-6)) {
            k++;
        }
        if (k == hubs->len) {
            g_array_append_val(hubs, at);
        }
    }
    return hubs;
}

void orientation_init(orientation *self, const orientation_spec *spec, const tiling *tiles,
                      box bounds) {
    bool cycles = spec->kind == ORIENTATION_CYCLE;
    *self = (orientation){.spec = spec, .turn_count = cycles ? spec->angle_count : 1};
    self->turns = g_new(vec2, self->turn_count);
    for (size_t k = 0; k < self->turn_count; k++) {
        self->turns[k] = vec2_from_turns((cycles ? spec->angles[k] : spec->angle) / 360);
    }
    if (spec->kind == ORIENTATION_RADIAL && tiling_repeats(tiles)) {
        self->hubs = list_hubs(tiles, bounds);
    }
    if (spec->kind == ORIENTATION_FLOW) {
        flow_field_init(&self->flow, spec, tiles, bounds);
    }
}

void orientation_clear(orientation *self) {
    g_free(self->turns);
    g_clear_pointer(&self->hubs, g_array_unref);
    flow_field_clear(&self->flow);
}

static vec2 nearest_hub(const GArray *hubs, vec2 point) {
    vec2 nearest = g_array_index(hubs, vec2, 0);
    for (guint k = 1; k < hubs->len; k++) {
        vec2 hub = g_array_index(hubs, vec2, k);
        if (vec2_distance_squared(hub, point) < vec2_distance_squared(nearest, point)) {
            nearest = hub;
        }
    }
    return nearest;
}

/* The ray from the hub runs through the motif's origin, so a handle that lies to one side of the
 * origin is seen at a slant. */
static vec2 face_outward(const orientation *self, const orientation_query *query) {
    vec2 hub = self->hubs ? nearest_hub(self->hubs, query->point) : query->region_center;
    vec2 outward = transform_vector(*query->symmetry, vec2_sub(query->point, hub));
    double aside = vec2_rotate(query->lever, self->turns[0]).x;
    vec2 slant = {aside, -sqrt(maths_max(0, vec2_dot(outward, outward) - aside * aside))};
    return vec2_unrotate(vec2_unit(outward, UP), vec2_unit(slant, UP));
}

static vec2 face_downstream(const orientation *self, const orientation_query *query) {
    vec2 stream = transform_vector(*query->symmetry, flow_field_at(&self->flow, query->point));
    return vec2_unrotate(vec2_unit(stream, UP), UP);
}

vec2 orientation_rotation(const orientation *self, const orientation_query *query,
                          random_stream *random) {
    switch (self->spec->kind) {
    case ORIENTATION_RANDOM:
        return vec2_from_turns(random_uniform(random));
    case ORIENTATION_RADIAL:
        return vec2_rotate(face_outward(self, query), self->turns[0]);
    case ORIENTATION_FLOW:
        return vec2_rotate(face_downstream(self, query), self->turns[0]);
    case ORIENTATION_CYCLE:
        return self->turns[query->index % self->turn_count];
    default:
        return self->turns[0];
    }
}
