/* Builds and searches the hierarchy of bounding discs over an outline's edges. The root of a slice
 * of the edge array is its middle edge, and the slices on either side are its subtrees. */
#include "geometry/edge_tree.h"

static edge edge_between(vec2 from, vec2 to) {
    double length_squared = vec2_distance_squared(from, to);
    return (edge){.from = from,
                  .to = to,
                  .middle = vec2_lerp(from, to, 0.5),
                  .inverse_length_squared = length_squared > 0 ? 1 / length_squared : 0,
                  .half_length = sqrt(length_squared) / 2};
}

static void set_bounding_radii(edge_tree tree) {
    if (tree.count == 0) {
        return;
    }
    edge *root = tree.edges + tree.count / 2;
    double max_squared = 0;
    for (size_t k = 0; k < tree.count; k++) {
        const edge *member = &tree.edges[k];
        max_squared = maths_max(max_squared, vec2_distance_squared(root->middle, member->from));
        max_squared = maths_max(max_squared, vec2_distance_squared(root->middle, member->to));
    }
    root->bounding_radius = sqrt(max_squared);
    set_bounding_radii(edge_tree_left(tree));
    set_bounding_radii(edge_tree_right(tree));
}

edge_tree edge_tree_build(const outline *source) {
    g_assert(!outline_is_disc(source));
    size_t count = outline_point_count(source);
    edge_tree tree = {.edges = g_new(edge, count), .count = count};
    for (size_t ring = 0; ring < source->ring_count; ring++) {
        size_t end = source->ring_starts[ring + 1];
        for (size_t k = source->ring_starts[ring]; k < end; k++) {
            size_t next = k + 1 < end ? k + 1 : source->ring_starts[ring];
            tree.edges[k] = edge_between(source->points[k], source->points[next]);
        }
    }
    set_bounding_radii(tree);
    return tree;
}

/* Whether the tree's bounding disc comes within `distance` of `point`. If not, no edge does. */
static bool bounding_disc_is_within(edge_tree tree, vec2 point, double distance) {
    if (tree.count == 0) {
        return false;
    }
    const edge *root = edge_tree_root(tree);
    return vec2_is_within(root->middle, point, root->bounding_radius + distance);
}

bool edge_tree_is_within(edge_tree tree, vec2 point, double distance) {
    if (!bounding_disc_is_within(tree, point, distance)) {
        return false;
    }
    return edge_distance_squared(edge_tree_root(tree), point) < distance * distance ||
           edge_tree_is_within(edge_tree_left(tree), point, distance) ||
           edge_tree_is_within(edge_tree_right(tree), point, distance);
}

bool edge_tree_crosses(edge_tree tree, vec2 from, vec2 to, double half_length) {
    if (!bounding_disc_is_within(tree, vec2_lerp(from, to, 0.5), half_length)) {
        return false;
    }
    return edge_crosses(edge_tree_root(tree), from, to) ||
           edge_tree_crosses(edge_tree_left(tree), from, to, half_length) ||
           edge_tree_crosses(edge_tree_right(tree), from, to, half_length);
}

void edge_tree_find_nearest(edge_tree tree, vec2 point, nearest_point *best) {
    if (!bounding_disc_is_within(tree, point, best->distance)) {
        return;
    }
    vec2 on_root = edge_nearest(edge_tree_root(tree), point);
    if (vec2_is_within(on_root, point, best->distance)) {
        *best = (nearest_point){.position = on_root, .distance = vec2_distance(on_root, point)};
    }
    edge_tree_find_nearest(edge_tree_left(tree), point, best);
    edge_tree_find_nearest(edge_tree_right(tree), point, best);
}

/* Two segments that do not cross are nearest at an end of one of them. Only `from` of the tree's
 * edge is tested, since its `to` is the next edge's `from`. */
static bool is_near_edge(edge_tree tree, const edge *other, double distance) {
    if (!bounding_disc_is_within(tree, other->middle, other->half_length + distance)) {
        return false;
    }
    const edge *root = edge_tree_root(tree);
    double squared = distance * distance;
    return edge_distance_squared(root, other->from) < squared ||
           edge_distance_squared(root, other->to) < squared ||
           edge_distance_squared(other, root->from) < squared ||
           edge_crosses(root, other->from, other->to) ||
           is_near_edge(edge_tree_left(tree), other, distance) ||
           is_near_edge(edge_tree_right(tree), other, distance);
}

bool edge_tree_is_near_segment(edge_tree tree, vec2 from, vec2 to, double distance) {
    edge segment = edge_between(from, to);
    return is_near_edge(tree, &segment, distance);
}
