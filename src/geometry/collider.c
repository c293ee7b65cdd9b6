#include "geometry/collider.h"

void collider_init(collider *self, const outline *source, bool inside_out) {
    *self = (collider){.outline = source, .inside_out = inside_out};
    if (!outline_is_disc(source)) {
        self->edges = edge_tree_make(source);
        distance_map_init(&self->map, self->edges, source->bounds, inside_out);
    }
}

void collider_clear(collider *self) {
    g_free(self->edges.edges);
    distance_map_clear(&self->map);
}

bool collider_overlaps_disc(const collider *self, vec2 center, double radius) {
    distance_range distance = collider_distance(self, center);
    return distance.max < radius ||
           (distance.min < radius && edge_tree_nears(self->edges, center, radius));
}

/* For a segment whose middle is outside the solid. */
static bool meets_segment(const collider *self, vec2 from, vec2 to, double half_length) {
    if (outline_is_disc(self->outline)) {
        return collider_distance(self, from).max < 0 || collider_distance(self, to).max < 0;
    }
    return edge_tree_crosses(self->edges, from, to, half_length);
}

/* One distance clears a whole run of edges, unless the solid lies within the run's reach. */
static bool meets_run(const collider *self, edge_tree run, const transform *by, double scale) {
    if (run.count == 0) {
        return false;
    }
    const edge *head = edge_tree_head(run);
    distance_range distance = collider_distance(self, transform_point(*by, head->middle));
    if (distance.min < 0 || distance.min >= head->reach * scale) {
        return distance.min < 0;
    }
    double half_length = head->half_length * scale;
    return meets_run(self, edge_tree_before(run), by, scale) ||
           meets_run(self, edge_tree_after(run), by, scale) ||
           (distance.min < half_length &&
            meets_segment(self, transform_point(*by, head->from), transform_point(*by, head->to),
                          half_length));
}

/* Where no edges cross, a ring lies wholly inside or wholly outside. */
static bool swallows_ring(const collider *self, const outline *rings, transform by) {
    for (size_t ring = 0; ring < rings->ring_count; ring++) {
        vec2 point = transform_point(by, rings->points[rings->starts[ring]]);
        if (box_overlaps(self->outline->bounds, (box){point, point}) &&
            collider_distance(self, point).min < 0) {
            return true;
        }
    }
    return false;
}

static bool meets_moved_disc(const collider *self, const outline *disc, transform by) {
    return collider_overlaps_disc(self, transform_point(by, disc->center),
                                  disc->radius * transform_scale(by));
}

bool collider_overlaps(const collider *fixed, const collider *moved, transform by) {
    if (outline_is_disc(moved->outline)) {
        return meets_moved_disc(fixed, moved->outline, by);
    }
    if (outline_is_disc(fixed->outline) && !fixed->inside_out) {
        return meets_moved_disc(moved, fixed->outline, transform_invert(by));
    }
    return meets_run(fixed, moved->edges, &by, transform_scale(by)) ||
           swallows_ring(moved, fixed->outline, transform_invert(by));
}
