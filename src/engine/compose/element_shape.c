/* Samples a shape's boundary, and tabulates its tangents for quick estimates of distance.
 *
 * Relaxing a layout asks for millions of distances, and they only steer it: each move is then
 * checked exactly. So a distance is estimated as that to one tangent line, which a grid holds for
 * each of its squares. The collider's own map cannot serve, since it ends close to the outline. */
#include "engine/compose/element_shape.h"

enum { TANGENT_GRID_SIDE = 56, DISC_SAMPLES = 12 };

/* How far the grid extends from the centroid, in bounding radii. */
#define TANGENT_GRID_REACH 1.5

separation separation_from(const collider *solid, vec2 point) {
    nearest_point nearest = collider_nearest(solid, point);
    vec2 away = vec2_unit(vec2_sub(point, nearest.position), (vec2){1, 0});
    return (separation){nearest.distance, nearest.distance < 0 ? vec2_scale(away, -1) : away};
}

static void tabulate_tangents(element_shape *self) {
    self->tangent_step = 2 * TANGENT_GRID_REACH * self->radius / TANGENT_GRID_SIDE;
    self->tangents = g_new(tangent_line, (size_t)TANGENT_GRID_SIDE * TANGENT_GRID_SIDE);
    double middle = (TANGENT_GRID_SIDE - 1) / 2.0;
    for (int row = 0; row < TANGENT_GRID_SIDE; row++) {
        for (int column = 0; column < TANGENT_GRID_SIDE; column++) {
            vec2 offset = vec2_scale((vec2){column - middle, row - middle}, self->tangent_step);
            vec2 center = vec2_add(self->collider->outline->center, offset);
            separation away = separation_from(self->collider, center);
            vec2 foot = vec2_sub(center, vec2_scale(away.direction, away.distance));
            self->tangents[row * TANGENT_GRID_SIDE + column] = (tangent_line){
                (float)foot.x, (float)foot.y, (float)away.direction.x, (float)away.direction.y};
        }
    }
}

separation element_shape_separation(const element_shape *self, vec2 point, double resolution) {
    const outline *source = self->collider->outline;
    vec2 offset = vec2_sub(point, source->center);
    if (!self->tangents) {
        return (separation){vec2_length(offset) - source->radius, vec2_unit(offset, (vec2){1, 0})};
    }
    if (self->tangent_step > resolution) {
        return separation_from(self->collider, point);
    }
    double column = offset.x / self->tangent_step + TANGENT_GRID_SIDE / 2.0;
    double row = offset.y / self->tangent_step + TANGENT_GRID_SIDE / 2.0;
    double clamped_column = maths_clamp(column, 0, TANGENT_GRID_SIDE - 0.5);
    double clamped_row = maths_clamp(row, 0, TANGENT_GRID_SIDE - 0.5);
    tangent_line line = self->tangents[(int)clamped_row * TANGENT_GRID_SIDE + (int)clamped_column];
    vec2 from_foot = vec2_sub(point, (vec2){line.x, line.y});
    if (column != clamped_column || row != clamped_row) {
        /* From beyond the grid, the foot of the tangent is the better guide. */
        double distance = vec2_length(from_foot);
        return (separation){distance, vec2_scale(from_foot, 1 / distance)};
    }
    vec2 normal = {line.normal_x, line.normal_y};
    return (separation){vec2_dot(from_foot, normal), normal};
}

/* The radius of the largest disc that touches the sample from outside and holds no vertex. A disc
 * that touches at p, has its centre along the normal n, and passes through q has the radius
 * |q - p|^2 / (2 n . (q - p)). Vertices within `ignored` are the sample's own wiggles. */
static double measure_max_ray(const outline *source, boundary_sample sample, double ignored) {
    double ray = INFINITY;
    for (size_t k = 0; k < outline_point_count(source); k++) {
        vec2 offset = vec2_sub(source->points[k], sample.position);
        double height = vec2_dot(offset, sample.normal);
        if (height > 0 && vec2_length(offset) > ignored) {
            ray = maths_min(ray, vec2_dot(offset, offset) / (2 * height));
        }
    }
    return ray;
}

/* The sample for the part of the boundary from `start` to `end` along its edges, which lie end to
 * end. It is at the part's middle, or at a corner that sticks out farther, since corners are what
 * touch first. */
static boundary_sample sample_between(const collider *solid, double start, double end) {
    const edge *edges = solid->edges.edges;
    double middle = (start + end) / 2;
    double travelled = 0;
    boundary_sample sample = {.position = edges[0].from};
    vec2 chord = {0, 0};
    double outward = 1; /* -1 if the outside is on the chord's other side */
    size_t first = solid->edges.count;
    size_t last = 0;
    for (size_t k = 0; k < solid->edges.count && travelled < end; k++) {
        double length = 2 * edges[k].half_length;
        double inside = maths_min(travelled + length, end) - maths_max(travelled, start);
        if (inside > 0) {
            vec2 along = vec2_sub(edges[k].to, edges[k].from);
            chord = vec2_add(chord, vec2_scale(along, inside / length));
            first = MIN(first, k);
            last = k;
        }
        if (travelled <= middle && middle < travelled + length) {
            sample.position = vec2_lerp(edges[k].from, edges[k].to, (middle - travelled) / length);
            /* Rings wind either way, so a step to one side tells which side is out. */
            vec2 along = vec2_sub(edges[k].to, edges[k].from);
            vec2 step = vec2_scale((vec2){along.y, -along.x}, 1e-6);
            outward = collider_distance(solid, vec2_add(edges[k].middle, step)).max > 0 ? 1 : -1;
        }
        travelled += length;
    }
    sample.normal = vec2_unit(vec2_scale((vec2){chord.y, -chord.x}, outward), (vec2){1, 0});
    for (size_t k = first; k < last; k++) {
        if (vec2_dot(vec2_sub(edges[k].to, sample.position), sample.normal) > 0) {
            sample.position = edges[k].to;
        }
    }
    sample.max_ray = measure_max_ray(solid->outline, sample, end - start);
    return sample;
}

void element_shape_init(element_shape *self, const collider *source, double span) {
    const outline *boundary = source->outline;
    *self = (element_shape){.collider = source,
                            .radius = outline_bounding_radius(boundary, boundary->center),
                            .span = span};
    if (outline_is_disc(boundary)) {
        self->sample_count = DISC_SAMPLES;
        for (size_t k = 0; k < DISC_SAMPLES; k++) {
            vec2 normal = vec2_from_turns((double)k / DISC_SAMPLES);
            vec2 position = vec2_add(boundary->center, vec2_scale(normal, boundary->radius));
            self->samples[k] = (boundary_sample){position, normal, INFINITY};
        }
        return;
    }
    self->sample_count = MAX_BOUNDARY_SAMPLES;
    double length = boundary->perimeter / MAX_BOUNDARY_SAMPLES;
    for (size_t k = 0; k < MAX_BOUNDARY_SAMPLES; k++) {
        self->samples[k] = sample_between(source, (double)k * length, (double)(k + 1) * length);
    }
    tabulate_tangents(self);
}

void element_shape_clear(element_shape *self) {
    g_free(self->tangents);
}
