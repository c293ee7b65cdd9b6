/* A map is a symmetry of a layer if, just to either side of every edge, a point and its image are
 * both painted or both clear. Rotations are tried one by one. Mirrors to try come from moments: if
 * a figure has a mirror at the angle a, the integral of z^k along its edges has the angle k a, or
 * the opposite one. */
#include "shapes/symmetry.h"

#include "geometry/path_fill.h"
#include "shapes/builtin.h"

#define TOLERANCE 1e-4
#define FLATNESS 2e-5

/* An angle that no finite order comes close to. */
#define ODD_TURN 0.381966

enum { MOMENTS = 4 };

typedef struct probe {
    vec2 at;
    bool painted;
} probe;

typedef struct plate {
    path_fill *fill;
    GArray *probes;
} plate;

static void plate_clear(void *data) {
    plate *self = data;
    path_fill_free(self->fill);
    g_array_unref(self->probes);
}

static bool is_painted(const plate *self, vec2 point) {
    return path_fill_contains(self->fill, point);
}

/* A point that is close to some other edge as well would answer by chance, so it is left out. */
static void add_probe(plate *self, vec2 at) {
    probe found = {at, is_painted(self, at)};
    static const vec2 NEAR[] = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}};
    for (size_t k = 0; k < G_N_ELEMENTS(NEAR); k++) {
        if (is_painted(self, vec2_add(at, vec2_scale(NEAR[k], 3 * FLATNESS))) != found.painted) {
            return;
        }
    }
    g_array_append_val(self->probes, found);
}

static void probe_step(plate *self, const path_step *step, vec2 from) {
    static const double PLACES[] = {0.13, 0.5, 0.87};
    for (size_t k = 0; k < G_N_ELEMENTS(PLACES); k++) {
        vec2 at = path_step_point(step, from, PLACES[k]);
        vec2 along = vec2_sub(path_step_point(step, from, PLACES[k] + 1e-4), at);
        if (vec2_length(along) > 0) {
            vec2 aside = vec2_rotate(along, (vec2){0, TOLERANCE / vec2_length(along)});
            add_probe(self, vec2_add(at, aside));
            add_probe(self, vec2_sub(at, aside));
        }
    }
}

static void add_plate(GArray *plates, const path *layer) {
    plate self = {path_fill_new(layer, FLATNESS), g_array_new(FALSE, FALSE, sizeof(probe))};
    path_step closing = {.verb = PATH_LINE};
    for (size_t k = 0; k < layer->count; k++) {
        const path_step *step = &layer->steps[k];
        closing.to = step->verb == PATH_MOVE ? step->to : closing.to;
        bool closes = k + 1 == layer->count || step[1].verb == PATH_MOVE;
        probe_step(&self, closes ? &closing : step + 1, step->to);
    }
    g_array_append_val(plates, self);
}

static bool keeps(const GArray *plates, transform map) {
    for (guint k = 0; k < plates->len; k++) {
        const plate *self = &g_array_index(plates, plate, k);
        for (guint n = 0; n < self->probes->len; n++) {
            probe test = g_array_index(self->probes, probe, n);
            if (is_painted(self, transform_point(map, test.at)) != test.painted) {
                return false;
            }
        }
    }
    return true;
}

static bool has_rotation(const GArray *plates, double turns) {
    return keeps(plates, transform_place((vec2){0, 0}, vec2_from_turns(turns), 1));
}

static bool has_mirror(const GArray *plates, vec2 axis) {
    vec2 twice = vec2_rotate(axis, axis);
    return keeps(plates, (transform){twice.x, twice.y, twice.y, -twice.x, 0, 0});
}

/* Slight errors add up over many small turns, so a rotation's multiples are tried too. */
static bool has_order(const GArray *plates, unsigned order) {
    for (unsigned parts = order; parts > 1; parts--) {
        if (order % parts == 0 && !has_rotation(plates, 1.0 / parts)) {
            return false;
        }
    }
    return true;
}

static unsigned find_order(const GArray *plates) {
    if (has_rotation(plates, ODD_TURN) && has_order(plates, 12)) {
        return 0;
    }
    unsigned order = SHAPE_MAX_ORDER;
    while (!has_order(plates, order)) {
        order--;
    }
    return order;
}

static vec2 power(vec2 z, unsigned exponent) {
    vec2 product = {1, 0};
    for (unsigned k = 0; k < exponent; k++) {
        product = vec2_rotate(product, z);
    }
    return product;
}

/* The integral of z^degree along every edge. Plates weigh differently, so they do not cancel. */
static vec2 moment(const GArray *plates, unsigned degree) {
    vec2 sum = {0, 0};
    for (guint k = 0; k < plates->len; k++) {
        const path_fill *fill = g_array_index(plates, plate, k).fill;
        for (size_t n = 0; n < fill->edge_count; n++) {
            path_edge edge = fill->edges[n];
            vec2 run = vec2_sub(edge.to, edge.from);
            vec2 rise = vec2_sub(power(edge.to, degree + 1), power(edge.from, degree + 1));
            double weight = (k + 1) / maths_max(vec2_length(run), 1e-12);
            sum = vec2_add(sum, vec2_scale(vec2_rotate(rise, (vec2){run.x, -run.y}), weight));
        }
    }
    return sum;
}

static bool find_mirror(const GArray *plates, unsigned order, vec2 *axis) {
    static const vec2 LEVEL[] = {{0, 1}, {1, 0}};
    for (size_t k = 0; k < G_N_ELEMENTS(LEVEL); k++) {
        *axis = LEVEL[k];
        if (has_mirror(plates, *axis)) {
            return true;
        }
    }
    for (unsigned multiple = 1; order > 0 && multiple <= MOMENTS; multiple++) {
        double turns = vec2_turns(moment(plates, multiple * order));
        for (unsigned k = 0; k < multiple; k++) {
            *axis = vec2_from_turns((turns + k / 2.0) / (multiple * order));
            if (has_mirror(plates, *axis)) {
                return true;
            }
        }
    }
    *axis = LEVEL[0];
    return false;
}

point_group symmetry_measure(const shape *of) {
    if (of->art.disc_radius > 0) {
        return (point_group){0, true, {0, 1}};
    }
    g_autoptr(GArray) plates = g_array_new(FALSE, FALSE, sizeof(plate));
    g_array_set_clear_func(plates, plate_clear);
    if (!outline_is_disc(of->outline)) {
        g_autoptr(path) rings = path_from_outline(of->outline);
        add_plate(plates, rings);
    }
    for (size_t k = 0; k < of->art.layer_count; k++) {
        add_plate(plates, of->art.layers[k].path);
    }
    point_group found = {.order = find_order(plates)};
    found.mirrored = find_mirror(plates, found.order, &found.axis);
    return found;
}
