#include "engine/search/prepared_input.h"


#include "engine/placement.h"

/* Takes one more motif into the figures that hold for all. */
static void survey_motif(prepared_input *self, const motif *added) {
    double unit = placement_scale(added->shape->outline, 1, 1);
    double outer =
        maths_max(added->pivot.outer, maths_max(added->anchor.outer, added->origin.outer));
    self->min_inscribed_radius = maths_min(self->min_inscribed_radius, added->pivot.inner * unit);
    self->max_bounding_radius = maths_max(self->max_bounding_radius, outer * unit);
    self->has_uploaded_shape |= added->shape->is_uploaded;
    self->has_only_discs &= outline_is_disc(added->shape->outline);
    if (self->input->parameters.mirrors != MIRRORS_CENTER) {
        return;
    }
    if (added->shape->symmetry.mirrored && self->tiles->mirror_count > 0) {
        self->centers_on_mirrors = true;
        self->least_anchor_inner = maths_min(self->least_anchor_inner, added->anchor.inner * unit);
    }
    for (size_t k = 0; k < self->domain.point_count; k++) {
        const rotation_point *point = &self->domain.points[k];
        self->centers_on_points |= motif_suits_point(added, point->order, point->on_mirror);
    }
}

static void prepare_motifs(prepared_input *self, const engine_input *input) {
    self->min_inscribed_radius = INFINITY;
    self->least_anchor_inner = INFINITY;
    self->has_only_discs = true;
    self->motifs = g_new(motif, input->shape_count);
    for (; self->motif_count < input->shape_count; self->motif_count++) {
        motif_init(&self->motifs[self->motif_count], &input->shapes[self->motif_count]);
        survey_motif(self, &self->motifs[self->motif_count]);
    }
}

prepared_input *prepared_input_new(const engine_input *input) {
    prepared_input *self = g_new0(prepared_input, 1);
    self->input = input;
    self->tiles = input->tiling;
    if (tiling_repeats(input->tiling)) {
        domain_init(&self->domain, input->tiling);
    } else {
        self->domain.bounds = (box){{0, 0}, input->tiling->size};
        self->region_count = input->region_count;
        self->surroundings = g_new(collider, input->region_count);
        for (size_t k = 0; k < input->region_count; k++) {
            collider_init(&self->surroundings[k], input->regions[k].outline, true);
        }
    }
    density_init(&self->density, &input->parameters.density, self->tiles, input->density_image);
    for (size_t k = 0; k < self->tiles->operation_count; k++) {
        self->inverses[k] = transform_invert(self->tiles->operations[k]);
    }
    prepare_motifs(self, input);
    orientation_init(&self->orientation, &self->input->parameters.orientation, self->tiles,
                     self->domain.bounds);
    return self;
}

void prepared_input_free(prepared_input *self) {
    for (size_t k = 0; k < self->motif_count; k++) {
        motif_clear(&self->motifs[k]);
    }
    for (size_t k = 0; k < self->region_count; k++) {
        collider_clear(&self->surroundings[k]);
    }
    orientation_clear(&self->orientation);
    g_free(self->motifs);
    g_free(self->surroundings);
    g_free(self);
}
