#include "geometry/solid.h"

void solid_init(solid *self, const outline *source, bool inside_out) {
    *self = (solid){.outline = source, .inside_out = inside_out};
    if (!outline_is_disc(source)) {
        self->edges = boundary_make(source);
        distance_map_init(&self->map, self->edges, source->bounds, inside_out);
    }
}

void solid_clear(solid *self) {
    g_free(self->edges.edges);
    distance_map_clear(&self->map);
}

bool solid_meets_disc(const solid *self, vec2 center, double radius) {
    distance_range distance = solid_distance(self, center);
    return distance.most < radius ||
           (distance.least < radius && boundary_nears(self->edges, center, radius));
}

/* For a segment whose middle is outside the solid. */
static bool meets_segment(const solid *self, vec2 from, vec2 to, double half_length) {
    if (outline_is_disc(self->outline)) {
        return solid_distance(self, from).most < 0 || solid_distance(self, to).most < 0;
    }
    return boundary_crosses(self->edges, from, to, half_length);
}

/* One distance clears a whole run of edges, unless the solid lies within the run's reach. */
static bool meets_run(const solid *self, boundary run, const transform *by, double scale) {
    if (run.count == 0) {
        return false;
    }
    const edge *head = boundary_head(run);
    distance_range distance = solid_distance(self, transform_point(*by, head->middle));
    if (distance.least < 0 || distance.least >= head->reach * scale) {
        return distance.least < 0;
    }
    double half_length = head->half_length * scale;
    return meets_run(self, boundary_before(run), by, scale) ||
           meets_run(self, boundary_after(run), by, scale) ||
           (distance.least < half_length &&
            meets_segment(self, transform_point(*by, head->from), transform_point(*by, head->to),
                          half_length));
}

/* Where no edges cross, a ring lies wholly inside or wholly outside. */
static bool swallows_ring(const solid *self, const outline *rings, transform by) {
    for (size_t ring = 0; ring < rings->ring_count; ring++) {
        vec2 point = transform_point(by, rings->points[rings->starts[ring]]);
        if (box_meets(self->outline->bounds, (box){point, point}) &&
            solid_distance(self, point).least < 0) {
            return true;
        }
    }
    return false;
}

static bool meets_moved_disc(const solid *self, const outline *disc, transform by) {
    return solid_meets_disc(self, transform_point(by, disc->center),
                            disc->radius * transform_scale(by));
}

bool solid_meets_solid(const solid *fixed, const solid *moved, transform by) {
    if (outline_is_disc(moved->outline)) {
        return meets_moved_disc(fixed, moved->outline, by);
    }
    if (outline_is_disc(fixed->outline) && !fixed->inside_out) {
        return meets_moved_disc(moved, fixed->outline, transform_invert(by));
    }
    return meets_run(fixed, moved->edges, &by, transform_scale(by)) ||
           swallows_ring(moved, fixed->outline, transform_invert(by));
}
