/* Measuring a shape for the search: its reference points, its mean width and its probes, which are
 * a few discs inside it that find most overlaps cheaply.
 *
 * The search samples positions for one point of a motif, and rules out any position at which the
 * disc inscribed about that point meets an obstacle. The larger that disc, the more it rules out,
 * so this file looks for the point that lies deepest inside the shape. It starts from the discs in
 * the shape's distance map, a grid that records the distance to the outline, and improves the best
 * by hill climbing.
 *
 * The answers need only be safe, not optimal. The constants are rules of thumb, meant for speed.
 * They still decide which positions are sampled, so changing one moves motifs. */
#include "engine/search/prepared_shape.h"

/* A point's depth is its distance inside the outline. Depths are multiplied by this, so that
 * rounding cannot make one too great. */
#define DEPTH_SAFETY_FACTOR (1 - 1e-9)

enum { CLIMB_ROUNDS = 12 };
#define CLIMB_STEP_FACTOR 0.6

/* Of points that are about equally deep, a central one has a smaller bounding disc. So a point
 * loses this much depth for each unit from the origin, and the origin itself wins if it has this
 * share of the best depth. */
#define OFF_CENTER_PENALTY 0.02
#define ORIGIN_DEPTH_SHARE 0.97

/* The search along a mirror starts from this many points on each side of the origin. */
enum { AXIS_STEPS = 16 };

/* A probe must stick out by this share of the bounding radius. A wide probe finds more overlaps
 * than a narrow one, so this share of its radius is added to its score. */
#define MIN_PROTRUSION_SHARE 0.04
#define PROBE_RADIUS_BONUS 0.4

enum { WIDTH_DIRECTIONS = 32 };

/* A shape that is symmetric at every angle is aligned as though it had this order of rotation,
 * which is a multiple of every order that a wallpaper group has. */
enum { CIRCULAR_ORDER = 12 };

/* A lower bound on how far `point` lies inside the shape. It is negative outside. */
static double depth_at(const prepared_shape *self, vec2 point) {
    edge_tree edges = self->collider.edges;
    double estimate = -collider_distance(&self->collider, point).min;
    if (estimate <= 0 || !edge_tree_is_within(edges, point, estimate * DEPTH_SAFETY_FACTOR)) {
        return estimate * DEPTH_SAFETY_FACTOR;
    }
    /* Some edge is nearer than the distance map's estimate, so measure them all. */
    double min_squared = INFINITY;
    for (size_t k = 0; k < edges.count; k++) {
        min_squared = maths_min(min_squared, edge_distance_squared(&edges.edges[k], point));
    }
    return sqrt(min_squared) * DEPTH_SAFETY_FACTOR;
}

static reference_point reference_point_at(const prepared_shape *self, vec2 position) {
    return (reference_point){
        .position = position,
        .inscribed_radius = depth_at(self, position),
        .bounding_radius = outline_bounding_radius(self->source->outline, position),
    };
}

/* Hill climbing. Each round tries a step back and forth along each direction, keeps the deepest
 * point, and shortens the step. */
static vec2 climb_deeper(const prepared_shape *self, vec2 point, double step,
                         const vec2 *directions, size_t direction_count) {
    double depth = depth_at(self, point);
    for (int round = 0; round < CLIMB_ROUNDS; round++) {
        vec2 start = point;
        for (size_t k = 0; k < direction_count; k++) {
            for (int sign = -1; sign <= 1; sign += 2) {
                vec2 next = vec2_add(start, vec2_scale(directions[k], sign * step));
                double next_depth = depth_at(self, next);
                if (next_depth > depth) {
                    depth = next_depth;
                    point = next;
                }
            }
        }
        step *= CLIMB_STEP_FACTOR;
    }
    return point;
}

/* For each square of the distance map whose centre is inside the shape, its witness: the largest
 * disc about that centre within the shape. The caller frees the array, which is of `probe`. */
static GArray *list_inscribed_discs(const prepared_shape *self) {
    const distance_map *map = &self->collider.map;
    GArray *discs = g_array_new(false, false, sizeof(probe));
    for (size_t k = 0; k < distance_map_square_count(map); k++) {
        map_witness witness = map->witnesses[k];
        probe disc = {.center = {witness.x, witness.y}, .radius = witness.radius};
        if (disc.radius > 0) {
            g_array_append_val(discs, disc);
        }
    }
    return discs;
}

static reference_point find_incenter(const prepared_shape *self, const GArray *discs) {
    static const vec2 DIRECTIONS[] = {{1, 0}, {0, 1}, {0.7, 0.7}, {0.7, -0.7}};
    /* A very thin shape may have no discs. The climb then starts on its boundary. */
    vec2 best = self->collider.edges.edges[0].middle;
    double best_score = -INFINITY;
    for (guint k = 0; k < discs->len; k++) {
        probe disc = g_array_index(discs, probe, k);
        double score = disc.radius - OFF_CENTER_PENALTY * vec2_length(disc.center);
        if (score > best_score) {
            best_score = score;
            best = disc.center;
        }
    }
    double step = self->collider.map.step / 2;
    best = climb_deeper(self, best, step, DIRECTIONS, G_N_ELEMENTS(DIRECTIONS));
    reference_point deepest = reference_point_at(self, best);
    if (self->origin.inscribed_radius > ORIGIN_DEPTH_SHARE * deepest.inscribed_radius) {
        return self->origin;
    }
    return deepest;
}

/* Several mirrors share only the origin. If the shape has just one, which is so if it is mirrored
 * and its order of rotation is 1, any point of that will do. */
static reference_point find_axis_incenter(const prepared_shape *self) {
    const point_group *symmetry = &self->source->symmetry;
    if (!symmetry->mirrored || symmetry->order != 1) {
        return self->origin;
    }
    double step = self->origin.bounding_radius / AXIS_STEPS;
    vec2 best = {0, 0};
    for (int k = -AXIS_STEPS; k <= AXIS_STEPS; k++) {
        vec2 point = vec2_scale(symmetry->axis, k * step);
        if (depth_at(self, point) > depth_at(self, best)) {
            best = point;
        }
    }
    return reference_point_at(self, climb_deeper(self, best, step / 2, &symmetry->axis, 1));
}

/* Greedy farthest-point selection. Each probe is the disc that protrudes most from the incenter's
 * disc and from all the probes before it. */
static void choose_probes(prepared_shape *self, const GArray *discs) {
    /* For each disc, the smallest distance by which it protrudes from any of those. */
    g_autofree double *protrusions = g_new(double, discs->len);
    for (guint k = 0; k < discs->len; k++) {
        protrusions[k] = INFINITY;
    }
    double min_protrusion = MIN_PROTRUSION_SHARE * self->incenter.bounding_radius;
    probe last = {.center = self->incenter.position, .radius = self->incenter.inscribed_radius};
    while (self->probe_count < SHAPE_MAX_PROBES) {
        const probe *best = NULL;
        double best_score = 0;
        for (guint k = 0; k < discs->len; k++) {
            const probe *disc = &g_array_index(discs, probe, k);
            double protrusion =
                vec2_distance(disc->center, last.center) + disc->radius - last.radius;
            protrusions[k] = maths_min(protrusions[k], protrusion);
            double score = protrusions[k] + PROBE_RADIUS_BONUS * disc->radius;
            if (protrusions[k] > min_protrusion && score > best_score) {
                best_score = score;
                best = disc;
            }
        }
        if (!best) {
            return;
        }
        last = *best;
        self->probes[self->probe_count++] = last;
    }
}

/* How far the outline extends from its origin in a direction, averaged over directions. */
static double mean_half_width(const outline *polygon) {
    double sum = 0;
    for (int k = 0; k < WIDTH_DIRECTIONS; k++) {
        vec2 direction = vec2_from_turns((double)k / WIDTH_DIRECTIONS);
        double extent = -INFINITY;
        for (size_t point = 0; point < outline_point_count(polygon); point++) {
            extent = maths_max(extent, vec2_dot(polygon->points[point], direction));
        }
        sum += extent;
    }
    return sum / WIDTH_DIRECTIONS;
}

void prepared_shape_init(prepared_shape *self, const engine_shape *source) {
    *self = (prepared_shape){.source = source};
    collider_init(&self->collider, source->outline, false);
    if (outline_is_disc(source->outline)) {
        double radius = source->outline->radius;
        self->origin = (reference_point){.position = source->outline->center,
                                         .inscribed_radius = radius,
                                         .bounding_radius = radius};
        self->incenter = self->origin;
        self->axis_incenter = self->origin;
        self->half_width = radius;
        return;
    }
    g_autoptr(GArray) discs = list_inscribed_discs(self);
    self->origin = reference_point_at(self, (vec2){0, 0});
    self->incenter = find_incenter(self, discs);
    self->axis_incenter = find_axis_incenter(self);
    self->half_width = mean_half_width(source->outline);
    choose_probes(self, discs);
}

void prepared_shape_clear(prepared_shape *self) {
    collider_clear(&self->collider);
}

bool prepared_shape_suits_point(const prepared_shape *self, const rotation_point *point) {
    /* An order of 0 means every angle, and is a multiple of any order. */
    const point_group *symmetry = &self->source->symmetry;
    return symmetry->order % point->order == 0 && (symmetry->mirrored || !point->on_mirror);
}

vec2 prepared_shape_align(const prepared_shape *self, vec2 rotation, vec2 direction) {
    /* One aligned rotation lays the shape's axis along the direction. A shape of order n has n
     * mirrors, each of which can lie either way round, so there are 2 n, evenly spaced. */
    const point_group *symmetry = &self->source->symmetry;
    vec2 aligned = vec2_unrotate(direction, symmetry->axis);
    double count = 2.0 * (symmetry->order > 0 ? symmetry->order : CIRCULAR_ORDER);
    double nearest = floor(vec2_turns(vec2_unrotate(rotation, aligned)) * count + 0.5);
    return vec2_rotate(aligned, vec2_from_turns(nearest / count));
}
