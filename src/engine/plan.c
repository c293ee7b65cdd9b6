#include "engine/plan.h"

#include "shapes/motif_shape.h"
#include "shapes/regions.h"

void plan_pointer(const plan *self, const char *name, size_t index, char pointer[32]) {
    if (json_is_array(json_object_get(self->spec->canonical, name))) {
        g_snprintf(pointer, 32, "/%s/%zu", name, index);
    } else {
        g_snprintf(pointer, 32, "/%s", name);
    }
}

static bool add_shape(const plan *self, gasket_layout *layout, size_t entry, bool decorated,
                      const shape_context *context, gasket_error *error) {
    char pointer[32];
    plan_pointer(self, "motif", entry, pointer);
    shape *built = shape_build(json_array_get(self->spec->motifs, entry), decorated,
                               self->spec->gap, context, pointer, error);
    if (built) {
        layout->shapes[layout->shape_count++] = built;
    }
    return built != NULL;
}

static bool build_shapes(plan *self, gasket_layout *layout, const shape_context *context,
                         gasket_error *error) {
    self->entry_count = json_array_size(self->spec->motifs);
    self->entries = g_new(plan_entry, self->entry_count);
    layout->shapes = g_new0(shape *, 2 * self->entry_count);
    for (size_t k = 0; k < self->entry_count; k++) {
        const char *type = field_text(json_array_get(self->spec->motifs, k), "type");
        self->has_uploaded_outline |= g_str_equal(type, "asset") || g_str_equal(type, "file");
        self->entries[k] = (plan_entry){SIZE_MAX, k};
        if (!add_shape(self, layout, k, true, context, error)) {
            return false;
        }
    }
    for (size_t k = 0; k < self->entry_count; k++) {
        json_t *first = json_object_get(json_array_get(self->spec->motifs, k), "decorate_first");
        if (json_is_number(first)) {
            self->entries[k] = (plan_entry){(size_t)json_number_value(first), layout->shape_count};
            if (!add_shape(self, layout, k, false, context, error)) {
                return false;
            }
        }
    }
    return true;
}

static void lay_tile(plan *self, gasket_layout *layout) {
    vec2 size = {LAYOUT_TILE_WIDTH, LAYOUT_TILE_WIDTH / self->spec->aspect};
    tiling_init(&layout->tiling, self->spec->group, self->spec->repeat, size);
    domain_init(&self->domain, &layout->tiling);
    const vec2 corners[] = {{0, 0}, {size.x, 0}, size, {0, size.y}};
    layout->regions = g_new0(layout_region, 1);
    layout->regions[layout->region_count++].outline = outline_new_rings(corners, (size_t[]){4}, 1);
}

static bool lay_regions(plan *self, gasket_layout *layout, const shape_context *context,
                        gasket_error *error) {
    vec2 size = {LAYOUT_TILE_WIDTH, 0};
    g_autoptr(GPtrArray) outlines =
        regions_build(self->spec->regions, size.x, &size.y, context, error);
    if (!outlines) {
        return false;
    }
    tiling_init(&layout->tiling, self->spec->group, self->spec->repeat, size);
    self->domain.bounds = (box){{0, 0}, size};
    layout->regions = g_new0(layout_region, outlines->len);
    self->surroundings = g_new(collider, outlines->len);
    while (outlines->len > 0) {
        outline *region = g_ptr_array_steal_index(outlines, 0);
        layout->regions[layout->region_count++].outline = region;
        collider_init(&self->surroundings[self->region_count++], region, true);
    }
    return true;
}

/* Takes one more motif into the figures that hold for all. */
static void survey_motif(plan *self, const motif *added) {
    double unit = placement_scale(added->shape->outline, 1, 1);
    double outer =
        maths_max(added->pivot.outer, maths_max(added->anchor.outer, added->origin.outer));
    self->least_pivot_inner = maths_min(self->least_pivot_inner, added->pivot.inner * unit);
    self->most_outer = maths_max(self->most_outer, outer * unit);
    self->has_only_discs &= outline_is_disc(added->shape->outline);
    if (self->spec->mirrors != MIRRORS_CENTER) {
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

static void prepare_motifs(plan *self, const gasket_layout *layout) {
    self->least_pivot_inner = INFINITY;
    self->least_anchor_inner = INFINITY;
    self->has_only_discs = true;
    self->motifs = g_new(motif, layout->shape_count);
    for (; self->motif_count < layout->shape_count; self->motif_count++) {
        motif_init(&self->motifs[self->motif_count], layout->shapes[self->motif_count]);
        survey_motif(self, &self->motifs[self->motif_count]);
    }
}

plan *plan_new(gasket_layout *layout, const shape_context *context, gasket_error *error) {
    g_autoptr(plan) self = g_new0(plan, 1);
    self->spec = layout->spec;
    self->tiles = &layout->tiling;
    if (self->spec->group->cell != CELL_NONE) {
        lay_tile(self, layout);
    } else if (!lay_regions(self, layout, context, error)) {
        return NULL;
    }
    if (!build_shapes(self, layout, context, error) ||
        !density_init(&self->density, &self->spec->density, self->tiles, context, error)) {
        return NULL;
    }
    for (size_t k = 0; k < self->tiles->operation_count; k++) {
        self->inverses[k] = transform_invert(self->tiles->operations[k]);
    }
    prepare_motifs(self, layout);
    orientation_init(&self->orientation, &self->spec->orientation, self->tiles,
                     self->domain.bounds);
    return g_steal_pointer(&self);
}

void plan_free(plan *self) {
    for (size_t k = 0; k < self->motif_count; k++) {
        motif_clear(&self->motifs[k]);
    }
    for (size_t k = 0; k < self->region_count; k++) {
        collider_clear(&self->surroundings[k]);
    }
    orientation_clear(&self->orientation);
    density_clear(&self->density);
    g_free(self->entries);
    g_free(self->motifs);
    g_free(self->surroundings);
    g_free(self);
}
