/* Exact overlap tests between solids.
 *
 * Two polygonal solids overlap if an edge of the moved one enters the fixed one, or else if the
 * moved one covers a whole ring of the fixed one. The first test walks the moved solid's edge tree,
 * and looks each root up in the fixed solid's distance map. A subtree's root is an edge, about
 * whose midpoint a disc of `bounding_radius` holds all the subtree's edges. If the fixed solid is
 * farther away than that, the one look-up clears every edge of the subtree. */
#include "geometry/collider.h"

void collider_init(collider *self, const outline *source, bool is_complement) {
    *self = (collider){.outline = source, .is_complement = is_complement};
    if (!outline_is_disc(source)) {
        self->edges = edge_tree_build(source);
        distance_map_init(&self->map, self->edges, source->bounds, is_complement);
    }
}

void collider_clear(collider *self) {
    g_free(self->edges.edges);
    distance_map_clear(&self->map);
}

bool collider_overlaps_disc(const collider *self, vec2 center, double radius) {
    distance_range distance = collider_distance(self, center);
    if (distance.max < radius) {
        return true;
    }
    /* Only a radius between the two bounds needs a look at the edges. */
    return distance.min < radius && edge_tree_is_within(self->edges, center, radius);
}

/* Whether a segment whose midpoint is outside the solid enters it, or comes within `margin`. */
static bool overlaps_segment(const collider *self, vec2 from, vec2 to, double half_length,
                             double margin) {
    if (outline_is_disc(self->outline)) {
        /* The solid is a disc's complement here. A segment leaves a disc only if an end does. */
        return collider_distance(self, from).max < margin ||
               collider_distance(self, to).max < margin;
    }
    if (margin > 0) {
        return edge_tree_is_near_segment(self->edges, from, to, margin);
    }
    return edge_tree_crosses(self->edges, from, to, half_length);
}

/* Whether any edge of `tree` enters the solid or comes within `margin` of it, once `to_self` has
 * moved it and multiplied its lengths by `scale`. */
static bool overlaps_edges(const collider *self, edge_tree tree, const transform *to_self,
                           double scale, double margin) {
    if (tree.count == 0) {
        return false;
    }
    const edge *root = edge_tree_root(tree);
    double clearance = collider_distance(self, transform_point(*to_self, root->middle)).min;
    if (clearance < 0) {
        return true;
    }
    if (clearance >= root->bounding_radius * scale + margin) {
        return false;
    }
    if (overlaps_edges(self, edge_tree_left(tree), to_self, scale, margin) ||
        overlaps_edges(self, edge_tree_right(tree), to_self, scale, margin)) {
        return true;
    }
    double half_length = root->half_length * scale;
    return clearance < half_length + margin &&
           overlaps_segment(self, transform_point(*to_self, root->from),
                            transform_point(*to_self, root->to), half_length, margin);
}

/* Whether the solid covers some ring of `other`, given that no edges of the two cross. A ring then
 * lies wholly inside the solid or wholly outside, so one point of it decides. */
static bool covers_a_ring(const collider *self, const outline *other, transform to_self) {
    for (size_t ring = 0; ring < other->ring_count; ring++) {
        vec2 point = transform_point(to_self, other->points[other->ring_starts[ring]]);
        if (box_overlaps(self->outline->bounds, (box){point, point}) &&
            collider_distance(self, point).min < 0) {
            return true;
        }
    }
    return false;
}

static bool overlaps_transformed_disc(const collider *self, const outline *disc, transform to_self,
                                      double margin) {
    return collider_overlaps_disc(self, transform_point(to_self, disc->center),
                                  disc->radius * transform_scale(to_self) + margin);
}

bool collider_is_within(const collider *fixed, const collider *moved, transform to_fixed,
                        double margin) {
    if (outline_is_disc(moved->outline)) {
        return overlaps_transformed_disc(fixed, moved->outline, to_fixed, margin);
    }
    double scale = transform_scale(to_fixed);
    if (outline_is_disc(fixed->outline) && !fixed->is_complement) {
        return overlaps_transformed_disc(moved, fixed->outline, transform_invert(to_fixed),
                                         margin / scale);
    }
    return overlaps_edges(fixed, moved->edges, &to_fixed, scale, margin) ||
           covers_a_ring(moved, fixed->outline, transform_invert(to_fixed));
}

bool collider_overlaps(const collider *fixed, const collider *moved, transform to_fixed) {
    return collider_is_within(fixed, moved, to_fixed, 0);
}

nearest_point collider_nearest(const collider *self, vec2 point) {
    const outline *source = self->outline;
    distance_range range = collider_distance(self, point);
    if (outline_is_disc(source)) {
        vec2 outward = vec2_unit(vec2_sub(point, source->center), (vec2){1, 0});
        return (nearest_point){vec2_add(source->center, vec2_scale(outward, source->radius)),
                               range.min};
    }
    /* The map's bound lets the search skip most of the tree. It is loosened for rounding, so that
     * some edge is sure to beat it. */
    double bound = maths_max(fabs(range.min), fabs(range.max));
    nearest_point best = {point, bound * (1 + 1e-9) + self->map.step * 1e-9};
    edge_tree_find_nearest(self->edges, point, &best);
    best.distance = range.min < 0 ? -best.distance : best.distance;
    return best;
}
