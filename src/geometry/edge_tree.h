/* An outline's edges, as a tree of bounding discs. */
#ifndef GEOMETRY_EDGE_TREE_H
#define GEOMETRY_EDGE_TREE_H

#include "geometry/outline.h"

typedef struct edge {
    vec2 from, to;
    vec2 middle;
    double inverse_square; /* 1 / length^2 */
    double half_length;
    double reach; /* from `middle` to the farthest point of the run that this edge heads */
} edge;

/* A run of edges. The one in its middle heads it, and those on either side are runs again. */
typedef struct edge_tree {
    edge *edges;
    size_t count;
} edge_tree;

static inline const edge *edge_tree_head(edge_tree run) {
    return run.edges + run.count / 2;
}

static inline edge_tree edge_tree_before(edge_tree run) {
    return (edge_tree){run.edges, run.count / 2};
}

static inline edge_tree edge_tree_after(edge_tree run) {
    return (edge_tree){run.edges + run.count / 2 + 1, run.count - run.count / 2 - 1};
}

static inline vec2 edge_nearest(const edge *self, vec2 point) {
    vec2 along = vec2_sub(self->to, self->from);
    double share = vec2_dot(vec2_sub(point, self->from), along) * self->inverse_square;
    return vec2_add(self->from, vec2_scale(along, maths_clamp(share, 0, 1)));
}

static inline double edge_distance_squared(const edge *self, vec2 point) {
    return vec2_distance_squared(point, edge_nearest(self, point));
}

/* A corner that lies on the segment's line counts as being on one side of it, so that a walk along
 * a ring meets each crossing once. */
static inline bool edge_crosses(const edge *self, vec2 from, vec2 to) {
    vec2 line = vec2_sub(to, from);
    vec2 along = vec2_sub(self->to, self->from);
    bool straddles = (vec2_cross(line, vec2_sub(self->from, from)) > 0) !=
                     (vec2_cross(line, vec2_sub(self->to, from)) > 0);
    bool separates = (vec2_cross(along, vec2_sub(from, self->from)) > 0) !=
                     (vec2_cross(along, vec2_sub(to, self->from)) > 0);
    return straddles && separates;
}

/* The caller frees `edges`. */
edge_tree edge_tree_make(const outline *source);

/* Whether any edge comes nearer to `point` than `distance`. */
bool edge_tree_nears(edge_tree run, vec2 point, double distance);

/* Whether any edge crosses a segment, of which `half_length` is half the length or more. */
bool edge_tree_crosses(edge_tree run, vec2 from, vec2 to, double half_length);

#endif
