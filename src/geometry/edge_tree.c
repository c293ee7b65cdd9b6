#include "geometry/edge_tree.h"

static edge edge_between(vec2 from, vec2 to) {
    double square = vec2_distance_squared(from, to);
    return (edge){.from = from,
                  .to = to,
                  .middle = vec2_mix(from, to, 0.5),
                  .inverse_square = square > 0 ? 1 / square : 0,
                  .half_length = sqrt(square) / 2};
}

static void measure_reach(edge_tree run) {
    if (run.count == 0) {
        return;
    }
    edge *head = run.edges + run.count / 2;
    double farthest = 0;
    for (size_t k = 0; k < run.count; k++) {
        farthest = maths_max(farthest, vec2_distance_squared(head->middle, run.edges[k].from));
        farthest = maths_max(farthest, vec2_distance_squared(head->middle, run.edges[k].to));
    }
    head->reach = sqrt(farthest);
    measure_reach(edge_tree_before(run));
    measure_reach(edge_tree_after(run));
}

edge_tree edge_tree_make(const outline *source) {
    edge_tree all = {g_new(edge, outline_point_count(source)), outline_point_count(source)};
    for (size_t ring = 0; ring < source->ring_count; ring++) {
        size_t end = source->starts[ring + 1];
        for (size_t k = source->starts[ring]; k < end; k++) {
            size_t next = k + 1 < end ? k + 1 : source->starts[ring];
            all.edges[k] = edge_between(source->points[k], source->points[next]);
        }
    }
    measure_reach(all);
    return all;
}

static bool is_within_reach(edge_tree run, vec2 point, double distance) {
    return run.count > 0 && vec2_is_within(edge_tree_head(run)->middle, point,
                                           edge_tree_head(run)->reach + distance);
}

bool edge_tree_nears(edge_tree run, vec2 point, double distance) {
    return is_within_reach(run, point, distance) &&
           (edge_distance_squared(edge_tree_head(run), point) < distance * distance ||
            edge_tree_nears(edge_tree_before(run), point, distance) ||
            edge_tree_nears(edge_tree_after(run), point, distance));
}

bool edge_tree_crosses(edge_tree run, vec2 from, vec2 to, double half_length) {
    return is_within_reach(run, vec2_mix(from, to, 0.5), half_length) &&
           (edge_crosses(edge_tree_head(run), from, to) ||
            edge_tree_crosses(edge_tree_before(run), from, to, half_length) ||
            edge_tree_crosses(edge_tree_after(run), from, to, half_length));
}
