#include "engine/search/prepared_shape.h"

/* No group has more mirrors through a point, so a round motif needs no more. */
enum { ROUND_ORDER = 12 };

/* A lower bound on how far `point` lies inside; negative outside. */
static double depth_at(const motif *self, vec2 point) {
    double depth = -collider_distance(&self->collider, point).min;
    if (depth <= 0 || !edge_tree_nears(self->collider.edges, point, depth * (1 - 1e-9))) {
        return depth * (1 - 1e-9);
    }
    double nearest = INFINITY;
    for (size_t k = 0; k < self->collider.edges.count; k++) {
        nearest = maths_min(nearest, edge_distance_squared(self->collider.edges.edges + k, point));
    }
    return sqrt(nearest) * (1 - 1e-9);
}

static handle handle_at(const motif *self, vec2 point) {
    return (handle){point, depth_at(self, point),
                    outline_bounding_radius(self->shape->outline, point)};
}

/* Moves `point` to deeper ground along `directions`, in ever shorter steps. */
static vec2 climb(const motif *self, vec2 point, double step, const vec2 *directions,
                  size_t count) {
    double depth = depth_at(self, point);
    for (int round = 0; round < 12; round++) {
        vec2 start = point;
        for (size_t k = 0; k < 2 * count; k++) {
            vec2 next = vec2_add(start, vec2_scale(directions[k / 2], k % 2 ? step : -step));
            double next_depth = depth_at(self, next);
            if (next_depth > depth) {
                depth = next_depth;
                point = next;
            }
        }
        step *= 0.6;
    }
    return point;
}

/* The discs about the centres of the map's squares that lie inside. */
static GArray *list_inner_discs(const motif *self) {
    const distance_map *map = &self->collider.map;
    GArray *discs = g_array_new(false, false, sizeof(probe));
    for (size_t k = 0; k < distance_map_size(map); k++) {
        probe disc = {{map->witnesses[k].x, map->witnesses[k].y}, map->witnesses[k].radius};
        if (disc.radius > 0) {
            g_array_append_val(discs, disc);
        }
    }
    return discs;
}

/* Of points about as deep as the deepest, a central one keeps `outer` short. */
static handle find_pivot(const motif *self, const GArray *discs) {
    static const vec2 DIRECTIONS[] = {{1, 0}, {0, 1}, {0.7, 0.7}, {0.7, -0.7}};
    vec2 best = self->collider.edges.edges[0].middle;
    double best_score = -INFINITY;
    for (guint k = 0; k < discs->len; k++) {
        probe disc = g_array_index(discs, probe, k);
        double score = disc.radius - 0.02 * vec2_length(disc.center);
        if (score > best_score) {
            best_score = score;
            best = disc.center;
        }
    }
    handle deepest = handle_at(
        self, climb(self, best, self->collider.map.step / 2, DIRECTIONS, G_N_ELEMENTS(DIRECTIONS)));
    return self->origin.inner > 0.97 * deepest.inner ? self->origin : deepest;
}

static handle find_anchor(const motif *self) {
    enum { STEPS = 16 };
    const point_group *symmetry = &self->shape->symmetry;
    if (!symmetry->mirrored || symmetry->order != 1) {
        return self->origin;
    }
    double step = self->origin.outer / STEPS;
    vec2 best = {0, 0};
    for (int k = -STEPS; k <= STEPS; k++) {
        vec2 point = vec2_scale(symmetry->axis, k * step);
        best = depth_at(self, point) > depth_at(self, best) ? point : best;
    }
    return handle_at(self, climb(self, best, step / 2, &symmetry->axis, 1));
}

/* Each probe is the disc that juts out farthest from those before it. Its radius counts a little
 * extra, since a wide probe finds more than a point does. */
static void choose_probes(motif *self, const GArray *discs) {
    g_autofree double *juts = g_new(double, discs->len + 1);
    probe last = {self->pivot.at, self->pivot.inner};
    for (; self->probe_count < MOTIF_MAX_PROBES; self->probes[self->probe_count++] = last) {
        probe best = last;
        double best_score = 0;
        for (guint k = 0; k < discs->len; k++) {
            probe disc = g_array_index(discs, probe, k);
            double jut = vec2_distance(disc.center, last.center) + disc.radius - last.radius;
            juts[k] = self->probe_count > 0 ? maths_min(juts[k], jut) : jut;
            if (juts[k] > 0.04 * self->pivot.outer && juts[k] + 0.4 * disc.radius > best_score) {
                best_score = juts[k] + 0.4 * disc.radius;
                best = disc;
            }
        }
        if (best_score == 0) {
            return;
        }
        last = best;
    }
}

static double mean_half_width(const outline *multipolygon) {
    enum { DIRECTIONS = 32 };
    double sum = 0;
    for (int k = 0; k < DIRECTIONS; k++) {
        vec2 direction = vec2_from_turns((double)k / DIRECTIONS);
        double farthest = -INFINITY;
        for (size_t p = 0; p < outline_point_count(multipolygon); p++) {
            farthest = maths_max(farthest, vec2_dot(multipolygon->points[p], direction));
        }
        sum += farthest;
    }
    return sum / DIRECTIONS;
}

void motif_init(motif *self, const engine_shape *source) {
    const outline *multipolygon = source->outline;
    *self = (motif){.shape = source};
    collider_init(&self->collider, multipolygon, false);
    if (outline_is_disc(multipolygon)) {
        self->origin = (handle){multipolygon->center, multipolygon->radius, multipolygon->radius};
        self->pivot = self->anchor = self->origin;
        self->half_width = multipolygon->radius;
        return;
    }
    g_autoptr(GArray) discs = list_inner_discs(self);
    self->origin = handle_at(self, (vec2){0, 0});
    self->pivot = find_pivot(self, discs);
    self->anchor = find_anchor(self);
    self->half_width = mean_half_width(multipolygon);
    choose_probes(self, discs);
}

void motif_clear(motif *self) {
    collider_clear(&self->collider);
}

bool motif_suits_point(const motif *self, unsigned order, bool on_mirror) {
    const point_group *symmetry = &self->shape->symmetry;
    return symmetry->order % order == 0 && (symmetry->mirrored || !on_mirror);
}

vec2 motif_align(const motif *self, vec2 wanted, vec2 direction) {
    const point_group *symmetry = &self->shape->symmetry;
    vec2 aligned = vec2_unrotate(direction, symmetry->axis);
    double ways = 2.0 * (symmetry->order > 0 ? symmetry->order : ROUND_ORDER);
    double steps = floor(vec2_turns(vec2_unrotate(wanted, aligned)) * ways + 0.5);
    return vec2_rotate(aligned, vec2_from_turns(steps / ways));
}
