/* Turning a region, a symmetry group and placed motifs into obstacles.
 *
 * Without symmetry, the first obstacle is all that lies outside the region, and each motif adds one
 * more. With symmetry, the search looks only in one fundamental domain. The first obstacles are
 * then the domain's sides, and one for each symmetry that could make a motif overlap its own image.
 * Each motif adds those of its copies that come near enough to the domain to matter. */
#include "engine/search/obstacle_set.h"

/* A motif on a site has its area multiplied by the number of symmetries that fix the site, which is
 * 2 on a mirror and at most 12 on a rotation point. These are the square roots, rounded up. */
#define MIRROR_ENLARGEMENT 1.4143
#define MAX_POINT_ENLARGEMENT 3.4642

/* Here and below, `max_radius` bounds the radius of every motif still to come, before enlargement.
 * The quadtree lists an obstacle in every leaf that it is within this margin of. The margin must
 * therefore cover every motif that is tested against the tree: all but those on rotation points. */
static double tree_margin(const obstacle_set *self, double max_radius) {
    return self->prepared->uses_mirrors ? max_radius * MIRROR_ENLARGEMENT : max_radius;
}

/* The largest bounding radius of any motif, wherever it lands. */
static double max_enlarged_radius(const obstacle_set *self, double max_radius) {
    if (self->point_count > 0) {
        return max_radius * MAX_POINT_ENLARGEMENT;
    }
    return tree_margin(self, max_radius);
}

static void add_obstacle(obstacle_set *self, obstacle added, double max_radius) {
    uint32_t id = obstacle_tree_add(&self->tree, added, tree_margin(self, max_radius));
    for (size_t k = 0; k < self->point_count; k++) {
        vec2 position = self->prepared->domain.points[k].position;
        if (obstacle_is_near(&added, position, 0, max_radius * MAX_POINT_ENLARGEMENT)) {
            point_obstacles *point = &self->points[k];
            g_array_append_val(point->ids, id);
            point->clearance =
                maths_min(point->clearance, obstacle_clearance(&added, position, 0, max_radius));
        }
    }
}

/* Adds an obstacle that no disc bounds. An obstacle is a bounding disc and, unless it is exactly
 * that disc, a `detail` that has its true form. */
static void add_unbounded(obstacle_set *self, obstacle_detail detail, double max_radius) {
    add_obstacle(self, (obstacle){.radius = INFINITY, .detail = &detail}, max_radius);
}

/* A map under which x is the distance from the side's line, and is positive within the domain. A
 * transform's new x is a x + c y + e. */
static transform side_distance_transform(const domain_side *side) {
    vec2 along = vec2_unit(vec2_sub(side->to, side->from), (vec2){1, 0});
    return (transform){.a = -along.y, .c = along.x, .e = -vec2_cross(along, side->from)};
}

/* Side k of the domain becomes obstacle k, which is_near_domain relies on. */
static void add_domain_sides(obstacle_set *self, double max_radius) {
    g_assert(self->tree.count == 0);
    for (size_t k = 0; k < self->prepared->domain.side_count; k++) {
        obstacle_detail side = {.kind = OBSTACLE_DOMAIN_SIDE,
                                .map = side_distance_transform(&self->prepared->domain.sides[k])};
        add_unbounded(self, side, max_radius);
    }
}

/* False only if the point is more than `distance` outside the domain. */
static bool is_near_domain(const obstacle_set *self, vec2 point, double distance) {
    for (size_t k = 0; k < self->prepared->domain.side_count; k++) {
        if (transform_point(self->tree.obstacles[k].detail->map, point).x < -distance) {
            return false;
        }
    }
    return true;
}

/* a and d are the matrix's diagonal, and (e, f) is the translation. A symmetry preserves lengths,
 * so a = d = 1 leaves only 0 for b and c. */
static bool is_identity_symmetry(transform symmetry) {
    return symmetry.a == 1 && symmetry.d == 1 && symmetry.e == 0 && symmetry.f == 0;
}

/* Adds an obstacle for each symmetry that moves the domain so little that a motif in it could meet
 * its image. With MIRRORS_CROSS, a motif may overlap its reflections and rotations, which are the
 * symmetries that fix a point. */
static void add_own_images(obstacle_set *self, double max_radius) {
    const tiling *tiles = self->prepared->tiling;
    bool may_cross = self->prepared->input->parameters.mirrors == MIRRORS_CROSS;
    vec2 center = box_center(self->bounds);
    double max_shift =
        2 * max_enlarged_radius(self, max_radius) + vec2_length(box_size(self->bounds));
    orbit_iterator orbit = tiling_orbit(tiles, center, box_grow((box){center, center}, max_shift));
    transform symmetry;
    while (orbit_iterator_next(&orbit, &symmetry)) {
        bool may_overlap = may_cross && tiling_fixes_a_point(tiles, symmetry);
        if (!may_overlap && !is_identity_symmetry(symmetry)) {
            add_unbounded(self, (obstacle_detail){.kind = OBSTACLE_OWN_IMAGE, .map = symmetry},
                          max_radius);
        }
    }
}

static void init_for_domain(obstacle_set *self, double max_radius) {
    const prepared_input *prepared = self->prepared;
    self->bounds = prepared->domain.bounds;
    obstacle_tree_init(&self->tree, quad_grid_around(self->bounds));
    self->point_count = prepared->uses_rotation_points ? prepared->domain.point_count : 0;
    for (size_t k = 0; k < self->point_count; k++) {
        self->points[k] = (point_obstacles){.ids = g_array_new(false, false, sizeof(uint32_t)),
                                            .clearance = INFINITY};
    }
    add_domain_sides(self, max_radius);
    add_own_images(self, max_radius);
}

/* `exterior` is all that lies outside the region, as a collider: a solid prepared for overlap
 * tests. */
static void init_for_region(obstacle_set *self, const collider *exterior, double max_radius) {
    self->bounds = exterior->outline->bounds;
    self->region_center = exterior->outline->center;
    obstacle_tree_init(&self->tree, quad_grid_around(self->bounds));
    obstacle_detail detail = {.kind = OBSTACLE_COLLIDER,
                              .map = TRANSFORM_IDENTITY,
                              .collider = exterior,
                              .scale = 1,
                              .inverse_scale = 1};
    add_unbounded(self, detail, max_radius);
}

void obstacle_set_init(obstacle_set *self, const prepared_input *prepared, size_t region,
                       double max_radius) {
    *self = (obstacle_set){.prepared = prepared};
    if (tiling_repeats(prepared->tiling)) {
        init_for_domain(self, max_radius);
    } else {
        init_for_region(self, &prepared->exteriors[region], max_radius);
    }
}

void obstacle_set_clear(obstacle_set *self) {
    obstacle_tree_clear(&self->tree);
    for (size_t k = 0; k < self->point_count; k++) {
        g_array_unref(self->points[k].ids);
    }
}

/* Adds the motif's image under one symmetry. */
static void add_motif_copy(obstacle_set *self, const posed_motif *motif, transform symmetry,
                           double max_radius) {
    obstacle copy = {.center = transform_point(symmetry, motif->position),
                     .radius = motif->bounding_radius};
    obstacle_detail detail;
    if (!outline_is_disc(motif->shape->collider.outline)) {
        detail = (obstacle_detail){
            .kind = OBSTACLE_COLLIDER,
            .map = transform_invert(transform_then(motif->to_domain, symmetry)),
            .collider = &motif->shape->collider,
            .scale = motif->scale,
            .inverse_scale = 1 / motif->scale,
        };
        copy.detail = &detail;
    }
    add_obstacle(self, copy, max_radius);
}

/* Some copies of a motif on a site coincide. They are all added, because an outline is symmetric
 * only to within a tolerance, and a picture may show any one of them. */
void obstacle_set_add_motif(obstacle_set *self, const posed_motif *motif, double max_radius) {
    const tiling *tiles = self->prepared->tiling;
    if (!tiling_repeats(tiles)) {
        add_motif_copy(self, motif, TRANSFORM_IDENTITY, max_radius);
        return;
    }
    double distance = motif->bounding_radius + max_enlarged_radius(self, max_radius);
    orbit_iterator orbit = tiling_orbit(tiles, motif->position, box_grow(self->bounds, distance));
    transform symmetry;
    while (orbit_iterator_next(&orbit, &symmetry)) {
        if (is_near_domain(self, transform_point(symmetry, motif->position), distance)) {
            add_motif_copy(self, motif, symmetry, max_radius);
        }
    }
}

bool obstacle_set_forbids_at_point(const obstacle_set *self, size_t point_index,
                                   const posed_motif *motif) {
    /* The newest obstacles were listed with the smallest margin, so are likeliest to overlap. */
    const GArray *ids = self->points[point_index].ids;
    for (guint k = ids->len; k > 0; k--) {
        if (obstacle_forbids(&self->tree.obstacles[g_array_index(ids, uint32_t, k - 1)], motif)) {
            return true;
        }
    }
    return false;
}

enum { SCATTERED_POINT_COUNT = 1024 };
#define SCATTER_ROW_OFFSET 0.37 /* arbitrary, but not a simple fraction */

/* A Fibonacci lattice, which spreads points evenly, and keeps them off lines of symmetry. */
static vec2 scattered_point(box bounds, int index) {
    vec2 size = box_size(bounds);
    double across = 0.5 + index * INVERSE_GOLDEN_RATIO;
    return (vec2){bounds.min.x + (across - floor(across)) * size.x,
                  bounds.min.y + (index + SCATTER_ROW_OFFSET) / SCATTERED_POINT_COUNT * size.y};
}

double obstacle_set_max_clearance(const obstacle_set *self) {
    double max_clearance = 0;
    for (int k = 0; k < SCATTERED_POINT_COUNT; k++) {
        vec2 point = scattered_point(self->bounds, k);
        double clearance = INFINITY;
        for (uint32_t id = 0; id < self->tree.count; id++) {
            const obstacle *other = &self->tree.obstacles[id];
            clearance = maths_min(clearance, obstacle_clearance(other, point, 0, clearance));
            if (clearance <= max_clearance) {
                break;
            }
        }
        max_clearance = maths_max(max_clearance, clearance);
    }
    return max_clearance;
}
