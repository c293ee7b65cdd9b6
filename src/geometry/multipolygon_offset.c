/* Growing a figure. Each edge is moved outward and the moved edges are joined. The track that
 * results winds once around the figure, once around the strip beside each edge and once around the
 * wedge at each outer corner, so filling it by the non-zero rule gives their union. */
#include "geometry/multipolygon.h"
#include "geometry/path_fill.h"

/* Filling a track takes time for every crossing, so a more tangled one is left to a buffer. */
enum { MOST_CROSSINGS = 4000 };

typedef struct growth {
    path *track;
    double distance;
    double widest_turn; /* that one point of the track may take */
    bool started;       /* the present ring has a point */
} growth;

static void visit(growth *self, vec2 corner, vec2 direction, double stretch) {
    vec2 point = vec2_add(corner, vec2_scale(direction, self->distance * stretch));
    (self->started ? path_line_to : path_move_to)(self->track, point);
    self->started = true;
}

static vec2 outward(vec2 edge) {
    return vec2_scale((vec2){edge.y, -edge.x}, 1 / vec2_length(edge));
}

/* Goes round the corner by tangents to the circle about it. */
static void join_by_tangents(growth *self, vec2 corner, vec2 normal, double turn) {
    int count = (int)maths_max(1, ceil(turn / self->widest_turn));
    double stretch = 1 / vec2_from_turns(turn / count / 2).x;
    for (int k = 0; k < count; k++) {
        visit(self, corner, vec2_rotate(normal, vec2_from_turns(turn * (k + 0.5) / count)),
              stretch);
    }
}

static void join(growth *self, vec2 before, vec2 corner, vec2 after) {
    vec2 in = vec2_sub(corner, before);
    vec2 out = vec2_sub(after, corner);
    double turn = vec2_turns((vec2){vec2_dot(in, out), vec2_cross(in, out)});
    vec2 half = vec2_from_turns(-turn / 2);
    double room = maths_min(vec2_length(in), vec2_length(out)) / 2;
    /* At an inner corner the moved edges cross, unless one of them is too short to. */
    if (turn >= 0 || self->distance * half.y < room * half.x) {
        join_by_tangents(self, corner, outward(in), turn);
    } else {
        visit(self, corner, outward(in), 1);
        visit(self, corner, outward(in), 0);
        visit(self, corner, outward(out), 1);
    }
}

multipolygon *multipolygon_offset(const multipolygon *self, double distance, double slack) {
    g_autoptr(outline) rings = multipolygon_to_outline(self);
    if (!rings) {
        return NULL;
    }
    g_autoptr(path) track = path_new();
    vec2 half_turn = {distance, sqrt(slack * (2 * distance + slack))};
    growth growing = {track, distance, 2 * vec2_turns(half_turn), false};
    for (size_t ring = 0; ring < rings->ring_count; ring++) {
        const vec2 *points = rings->points + rings->starts[ring];
        size_t count = rings->starts[ring + 1] - rings->starts[ring];
        growing.started = false;
        for (size_t k = 0; k < count; k++) {
            join(&growing, points[(k + count - 1) % count], points[k], points[(k + 1) % count]);
        }
    }
    g_autoptr(path_fill) tangle = path_fill_new(track, slack);
    if (path_fill_crossings(tangle, MOST_CROSSINGS) < MOST_CROSSINGS) {
        return multipolygon_from_path(track, slack);
    }
    return multipolygon_buffer(self, distance + slack, (int)ceil(0.5 / growing.widest_turn));
}
