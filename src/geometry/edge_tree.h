/* An outline's edges in a bounding volume hierarchy, whose volumes are discs.
 *
 * The tree is implicit in an array that holds the edges in ring order, so that neighbours in the
 * array are neighbours in the plane. The middle edge of the array is the root, and the parts on
 * either side of it are its subtrees:
 *
 *     [ e0  e1  e2 ]  e3  [ e4  e5  e6 ]
 *          left      root      right
 *
 * Each edge records the radius of a disc about its midpoint that holds its whole subtree. A query
 * skips every subtree whose disc is too far away to matter. */
#ifndef GEOMETRY_EDGE_TREE_H
#define GEOMETRY_EDGE_TREE_H

#include "geometry/outline.h"

typedef struct edge {
    vec2 from, to;
    vec2 middle;
    double inverse_length_squared; /* 0 for an edge of no length */
    double half_length;
    double bounding_radius; /* about `middle`, of the subtree that has this edge as its root */
} edge;

/* The whole tree, or any subtree: a slice of the array. It may be empty. */
typedef struct edge_tree {
    edge *edges;
    size_t count;
} edge_tree;

/* These three need a tree that is not empty. */
static inline const edge *edge_tree_root(edge_tree tree) {
    return tree.edges + tree.count / 2;
}

static inline edge_tree edge_tree_left(edge_tree tree) {
    return (edge_tree){tree.edges, tree.count / 2};
}

static inline edge_tree edge_tree_right(edge_tree tree) {
    return (edge_tree){tree.edges + tree.count / 2 + 1, tree.count - tree.count / 2 - 1};
}

/* The point of the edge that is nearest to `point`. */
static inline vec2 edge_nearest(const edge *self, vec2 point) {
    vec2 along = vec2_sub(self->to, self->from);
    double t = vec2_dot(vec2_sub(point, self->from), along) * self->inverse_length_squared;
    return vec2_add(self->from, vec2_scale(along, maths_clamp(t, 0, 1)));
}

static inline double edge_distance_squared(const edge *self, vec2 point) {
    return vec2_distance_squared(point, edge_nearest(self, point));
}

/* Whether the edge crosses the segment between `from` and `to`: each must have its ends on opposite
 * sides of the other. A vertex exactly on the segment's line counts as being on one fixed side of
 * it, so a ring that crosses the segment at a vertex does so with exactly one of its two edges. */
static inline bool edge_crosses(const edge *self, vec2 from, vec2 to) {
    vec2 segment = vec2_sub(to, from);
    vec2 along = vec2_sub(self->to, self->from);
    bool edge_straddles = (vec2_cross(segment, vec2_sub(self->from, from)) > 0) !=
                          (vec2_cross(segment, vec2_sub(self->to, from)) > 0);
    bool segment_straddles = (vec2_cross(along, vec2_sub(from, self->from)) > 0) !=
                             (vec2_cross(along, vec2_sub(to, self->from)) > 0);
    return edge_straddles && segment_straddles;
}

/* Builds the tree of an outline that is not a disc. The caller frees `edges` with g_free. */
edge_tree edge_tree_build(const outline *source);

/* Whether any edge comes nearer to `point` than `distance`. */
bool edge_tree_is_within(edge_tree tree, vec2 point, double distance);

/* A point of a boundary, and its distance from the point that it is nearest to. */
typedef struct nearest_point {
    vec2 position;
    double distance;
} nearest_point;

/* Replaces `best` by the point of the edges that is nearest to `point`, if that is nearer. */
void edge_tree_find_nearest(edge_tree tree, vec2 point, nearest_point *best);

/* Whether any edge crosses the segment between `from` and `to`. `half_length` is at least half of
 * that segment's length; callers know it already, which saves a square root. */
bool edge_tree_crosses(edge_tree tree, vec2 from, vec2 to, double half_length);

/* Whether any edge crosses that segment, or comes nearer to it than `distance`. */
bool edge_tree_is_near_segment(edge_tree tree, vec2 from, vec2 to, double distance);

#endif
