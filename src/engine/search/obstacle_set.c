#include "engine/search/obstacle_set.h"

/* No site multiplies a motif's area by more than 12. */
#define POINT_REACH 3.4642

static double leaf_reach(const obstacle_set *self, double reach) {
    return self->plan->centers_on_mirrors ? reach * 1.4143 : reach;
}

static double farthest_reach(const obstacle_set *self, double reach) {
    return self->point_count > 0 ? reach * POINT_REACH : leaf_reach(self, reach);
}

static void add_obstacle(obstacle_set *self, obstacle added, double reach) {
    uint32_t id = obstacle_tree_add(&self->tree, added, leaf_reach(self, reach));
    for (size_t k = 0; k < self->point_count; k++) {
        vec2 at = self->plan->domain.points[k].position;
        if (obstacle_nears(&added, at, 0, reach * POINT_REACH)) {
            g_array_append_val(self->points[k].near, id);
            self->points[k].room =
                maths_min(self->points[k].room, obstacle_room(&added, at, 0, reach));
        }
    }
}

static void add_unbounded(obstacle_set *self, obstacle_body body, double reach) {
    add_obstacle(self, (obstacle){.radius = INFINITY, .body = &body}, reach);
}

/* x is the distance from the side's line, and positive within the domain. */
static transform side_map(const domain_side *side) {
    vec2 along = vec2_unit(vec2_sub(side->to, side->from), (vec2){1, 0});
    return (transform){-along.y, 0, along.x, 0, -vec2_cross(along, side->from), 0};
}

static void add_fences(obstacle_set *self, double reach) {
    const domain *within = &self->plan->domain;
    for (size_t k = 0; k < within->side_count; k++) {
        add_unbounded(self, (obstacle_body){OBSTACLE_FENCE, .map = side_map(&within->sides[k])},
                      reach);
    }
}

static bool is_identity(transform t) {
    return t.a == 1 && t.d == 1 && t.e == 0 && t.f == 0;
}

static void add_images(obstacle_set *self, double reach) {
    const tiling *tiles = self->plan->tiles;
    vec2 center = box_center(self->bounds);
    double farthest = 2 * farthest_reach(self, reach) + vec2_length(box_size(self->bounds));
    orbit_iterator walk = tiling_orbit(tiles, center, box_grow((box){center, center}, farthest));
    for (transform g; orbit_iterator_next(&walk, &g);) {
        bool fuses = self->plan->input->parameters.mirrors == MIRRORS_CROSS &&
                     tiling_fixes_a_point(tiles, g);
        if (!fuses && !is_identity(g)) {
            add_unbounded(self, (obstacle_body){OBSTACLE_IMAGE, .map = g}, reach);
        }
    }
}

void obstacle_set_init(obstacle_set *self, const prepared_input *shared, size_t region,
                       double reach) {
    const collider *around = shared->surroundings ? &shared->surroundings[region] : NULL;
    *self =
        (obstacle_set){.plan = shared,
                       .bounds = around ? around->outline->bounds : shared->domain.bounds,
                       .center = around ? around->outline->center : (vec2){0, 0},
                       .point_count = shared->centers_on_points ? shared->domain.point_count : 0};
    obstacle_tree_init(&self->tree, frame_around(self->bounds));
    for (size_t k = 0; k < self->point_count; k++) {
        self->points[k] = (board_point){g_array_new(false, false, sizeof(uint32_t)), INFINITY};
    }
    if (around) {
        add_unbounded(self, (obstacle_body){OBSTACLE_SOLID, TRANSFORM_IDENTITY, around, 1, 1},
                      reach);
    } else {
        add_fences(self, reach);
        add_images(self, reach);
    }
}

void obstacle_set_clear(obstacle_set *self) {
    obstacle_tree_clear(&self->tree);
    for (size_t k = 0; k < self->point_count; k++) {
        g_array_unref(self->points[k].near);
    }
}

/* The fences are the first obstacles. */
static bool nears_domain(const obstacle_set *self, vec2 point, double distance) {
    for (size_t k = 0; k < self->plan->domain.side_count; k++) {
        if (transform_point(self->tree.obstacles[k].body->map, point).x < -distance) {
            return false;
        }
    }
    return true;
}

static void add_copy(obstacle_set *self, const candidate *placed, transform symmetry,
                     double reach) {
    obstacle copy = {transform_point(symmetry, placed->at), placed->outer, NULL};
    obstacle_body body;
    if (!outline_is_disc(placed->motif->collider.outline)) {
        body = (obstacle_body){OBSTACLE_SOLID,
                               transform_invert(transform_then(placed->placing, symmetry)),
                               &placed->motif->collider, placed->scale, 1 / placed->scale};
        copy.body = &body;
    }
    add_obstacle(self, copy, reach);
}

/* The copies of a centred motif that coincide are all added, since an outline is symmetric only to
 * a tolerance and a layout may list any of them. */
void board_place(obstacle_set *self, const candidate *placed, double reach) {
    if (!tiling_repeats(self->plan->tiles)) {
        add_copy(self, placed, TRANSFORM_IDENTITY, reach);
        return;
    }
    double distance = placed->outer + farthest_reach(self, reach);
    orbit_iterator walk =
        tiling_orbit(self->plan->tiles, placed->at, box_grow(self->bounds, distance));
    for (transform g; orbit_iterator_next(&walk, &g);) {
        if (nears_domain(self, transform_point(g, placed->at), distance)) {
            add_copy(self, placed, g, reach);
        }
    }
}

bool board_blocks_point(const obstacle_set *self, size_t point, const candidate *trial) {
    const GArray *near = self->points[point].near;
    for (guint k = near->len; k > 0; k--) {
        if (obstacle_blocks(self->tree.obstacles + g_array_index(near, uint32_t, k - 1), trial)) {
            return true;
        }
    }
    return false;
}

double obstacle_set_max_clearance(const obstacle_set *self) {
    enum { SAMPLES = 1024 };
    vec2 size = box_size(self->bounds);
    double widest = 0;
    for (int k = 0; k < SAMPLES; k++) {
        /* Steps of the golden ratio spread points evenly, and off every line of symmetry. */
        double across = 0.5 + k * 0.6180339887498949;
        vec2 point = {self->bounds.min.x + (across - floor(across)) * size.x,
                      self->bounds.min.y + (k + 0.37) / SAMPLES * size.y};
        double room = INFINITY;
        for (uint32_t id = 0; id < self->tree.count && room > widest; id++) {
            room = maths_min(room, obstacle_room(self->tree.obstacles + id, point, 0, room));
        }
        widest = maths_max(widest, room);
    }
    return widest;
}
