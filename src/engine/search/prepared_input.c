/* Preparing the engine's input for searching: the fundamental domain or the regions' colliders
 * (outlines prepared for overlap tests), the shapes' measurements, and the tables behind the
 * orientation and the density. */
#include "engine/search/prepared_input.h"

#include "engine/placement.h"

/* A repeating pattern is searched in one fundamental domain, and any other within its regions. */
static void prepare_boundaries(prepared_input *self) {
    const engine_input *input = self->input;
    if (tiling_repeats(input->tiling)) {
        domain_init(&self->domain, input->tiling);
        return;
    }
    self->domain.bounds = (box){{0, 0}, input->tiling->size};
    self->exteriors = g_new(collider, input->region_count);
    for (size_t k = 0; k < input->region_count; k++) {
        /* `true` makes the solid all that lies outside the outline. */
        collider_init(&self->exteriors[k], input->regions[k].outline, true);
    }
}

/* Records which kinds of site the shape may be centred on. `unit_scale` gives it an area of 1. */
static void record_sites(prepared_input *self, const prepared_shape *added, double unit_scale) {
    if (added->source->symmetry.mirrored && self->tiling->mirror_count > 0) {
        self->uses_mirrors = true;
        self->min_axis_inscribed_radius = maths_min(
            self->min_axis_inscribed_radius, added->axis_incenter.inscribed_radius * unit_scale);
    }
    for (size_t k = 0; k < self->domain.point_count; k++) {
        if (prepared_shape_suits_point(added, &self->domain.points[k])) {
            self->uses_rotation_points = true;
        }
    }
}

/* Takes one more shape into the figures that hold for all of them. */
static void record_shape(prepared_input *self, const prepared_shape *added) {
    double unit_scale = placement_scale(added->source->outline, 1, 1);
    double bounding_radius =
        maths_max(added->incenter.bounding_radius,
                  maths_max(added->axis_incenter.bounding_radius, added->origin.bounding_radius));
    self->max_bounding_radius = maths_max(self->max_bounding_radius, bounding_radius * unit_scale);
    self->min_inscribed_radius =
        maths_min(self->min_inscribed_radius, added->incenter.inscribed_radius * unit_scale);
    if (self->input->parameters.compose.min_span > 0) {
        double span = engine_shape_span(added->source);
        self->max_area_at_unit_span =
            maths_max(self->max_area_at_unit_span, added->source->outline->area / (span * span));
    }
    if (!outline_is_disc(added->source->outline)) {
        self->has_only_discs = false;
    }
    if (added->source->is_uploaded) {
        self->has_uploaded_shape = true;
    }
    if (self->input->parameters.mirrors == MIRRORS_CENTER) {
        record_sites(self, added, unit_scale);
    }
}

static void prepare_shapes(prepared_input *self) {
    self->min_inscribed_radius = INFINITY;
    self->min_axis_inscribed_radius = INFINITY;
    self->has_only_discs = true;
    self->shapes = g_new(prepared_shape, self->input->shape_count);
    for (size_t k = 0; k < self->input->shape_count; k++) {
        prepared_shape_init(&self->shapes[k], &self->input->shapes[k]);
        record_shape(self, &self->shapes[k]);
    }
}

static void prepare_orientations(prepared_input *self) {
    const engine_input *input = self->input;
    box bounds = self->domain.bounds;
    orientation_rule_init(&self->orientation, &input->parameters.orientation, self->tiling, bounds);
    self->own_orientations = g_new0(orientation_rule, input->sequence_length);
    for (size_t k = 0; k < input->sequence_length; k++) {
        const orientation_spec *own = input->sequence[k].parameters.orientation;
        if (own) {
            orientation_rule_init(&self->own_orientations[k], own, self->tiling, bounds);
        }
    }
}

prepared_input *prepared_input_new(const engine_input *input) {
    g_assert(input->shape_count <= UINT16_MAX); /* a placement's `shape` has 16 bits */
    prepared_input *self = g_new0(prepared_input, 1);
    self->input = input;
    self->tiling = input->tiling;
    for (size_t k = 0; k < self->tiling->operation_count; k++) {
        self->inverses[k] = transform_invert(self->tiling->operations[k]);
    }
    prepare_boundaries(self);
    prepare_shapes(self);
    prepare_orientations(self);
    density_function_init(&self->density, &input->parameters.density, self->tiling,
                          input->density_image);
    return self;
}

void prepared_input_free(prepared_input *self) {
    for (size_t k = 0; k < self->input->shape_count; k++) {
        prepared_shape_clear(&self->shapes[k]);
    }
    if (self->exteriors) {
        for (size_t k = 0; k < self->input->region_count; k++) {
            collider_clear(&self->exteriors[k]);
        }
    }
    orientation_rule_clear(&self->orientation);
    for (size_t k = 0; k < self->input->sequence_length; k++) {
        orientation_rule_clear(&self->own_orientations[k]);
    }
    g_free(self->own_orientations);
    g_free(self->shapes);
    g_free(self->exteriors);
    g_free(self);
}
