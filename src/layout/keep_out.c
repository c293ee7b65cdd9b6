/* A keep-out is built as a motif's shape is, and is then centred in its box, as large as fits. */
#include "layout/keep_out.h"

#include "geometry/multipolygon.h"
#include "shapes/motif_shape.h"

/* Copies that share less of their area than this only touch, and if they differ by less they
 * coincide. It allows for the flattening of curves. */
#define OVERLAP_TOLERANCE 0.02

static box box_in_tile(const json_t *keep_out, vec2 tile) {
    size_t count = 0;
    g_autofree double *shares = field_numbers(keep_out, "box", &count);
    g_assert(count == 4);
    return (box){{shares[0] * tile.x, shares[1] * tile.y},
                 {(shares[0] + shares[2]) * tile.x, (shares[1] + shares[3]) * tile.y}};
}

static bool has_type(const json_t *keep_out, const char *type) {
    return g_str_equal(field_text(keep_out, "type"), type);
}

/* A rectangle with no `aspect` fills its box. */
static shape *build_for_box(const json_t *keep_out, box area, const shape_context *context,
                            const char *pointer, gasket_error *error) {
    g_autoptr(json_t) completed = json_copy((json_t *)keep_out);
    if (has_type(keep_out, "rectangle") && !json_object_get(keep_out, "aspect")) {
        json_object_set_new(completed, "aspect", json_real(box_size(area).x / box_size(area).y));
    }
    shape_context own_context = *context;
    own_context.is_keep_out = true;
    return shape_build(completed, false, 0, &own_context, pointer, error);
}

static placement fit_in_box(const outline *source, box area) {
    vec2 size = box_size(source->bounds);
    double scale = maths_min(box_size(area).x / size.x, box_size(area).y / size.y);
    return (placement){
        .position = vec2_sub(box_center(area), vec2_scale(box_center(source->bounds), scale)),
        .rotation = {1, 0},
        .scale = scale,
        .stabilizer_order = 1,
    };
}

/* A motif between its letters or words would make text hard to read, so all of its convex hull is
 * kept clear. The caller frees the outline. */
static outline *obstacle_for(const json_t *keep_out, const outline *placed) {
    outline *hull = NULL;
    if (has_type(keep_out, "text")) {
        g_autoptr(multipolygon) letters = multipolygon_from_outline(placed, 1);
        g_autoptr(multipolygon) around = multipolygon_convex_hull(letters);
        hull = multipolygon_to_outline(around);
    }
    return hull ? hull : outline_new_transformed(placed, TRANSFORM_IDENTITY);
}

/* The share of an outline's area that its copy under `symmetry` covers. */
static double share_under_copy(const outline *source, transform symmetry) {
    g_autoptr(outline) moved = outline_new_transformed(source, symmetry);
    if (!box_overlaps(source->bounds, moved->bounds)) {
        return 0;
    }
    double tolerance = box_longer_side(source->bounds) / 1000;
    g_autoptr(multipolygon) first = multipolygon_from_outline(source, tolerance);
    g_autoptr(multipolygon) second = multipolygon_from_outline(moved, tolerance);
    g_autoptr(multipolygon) shared = multipolygon_intersection(first, second);
    return multipolygon_area(shared) / multipolygon_area(first);
}

/* A copy that coincides with the keep-out, as that of a disc on a mirror does, spoils nothing. */
static bool overlaps_own_copy(const tiling *tiles, const outline *placed, const outline *obstacle) {
    vec2 center = box_center(placed->bounds);
    box near = box_grow((box){center, center}, vec2_length(box_size(placed->bounds)));
    orbit_iterator orbit = tiling_orbit(tiles, center, near);
    for (transform symmetry; orbit_iterator_next(&orbit, &symmetry);) {
        if (share_under_copy(obstacle, symmetry) > OVERLAP_TOLERANCE &&
            share_under_copy(placed, symmetry) < 1 - OVERLAP_TOLERANCE) {
            return true;
        }
    }
    return false;
}

static void warn_of_own_copy(gasket_layout *layout, size_t index) {
    g_ptr_array_add(layout->warnings,
                    g_strdup_printf("Keep-out %zu is painted over its own copy in the symmetry "
                                    "`%s`. Make its `box` smaller, or move it clear of any "
                                    "mirrors and rotation points.",
                                    index, layout->tiling.group->name));
}

static void free_obstacle(void *obstacle) {
    outline_free(obstacle);
}

bool keep_out_set_build(keep_out_set *self, gasket_layout *layout, const shape_context *context,
                        gasket_error *error) {
    const json_t *list = json_object_get(layout->spec->canonical, "keep_out");
    self->obstacles = g_ptr_array_new_with_free_func(free_obstacle);
    self->painted = g_array_new(false, false, sizeof(placement));
    layout->keep_outs = g_new(outline *, json_array_size(list));
    layout->shapes = g_renew(shape *, layout->shapes, layout->shape_count + json_array_size(list));
    for (size_t k = 0; k < json_array_size(list); k++) {
        const json_t *keep_out = json_array_get(list, k);
        box area = box_in_tile(keep_out, layout->tiling.size);
        g_autofree char *pointer = field_item_pointer("/keep_out", k);
        g_autoptr(shape) built = build_for_box(keep_out, area, context, pointer, error);
        if (!built) {
            return false;
        }
        placement pose = fit_in_box(built->outline, area);
        outline *placed = outline_new_transformed(built->outline, placement_transform(&pose));
        layout->keep_outs[layout->keep_out_count++] = placed;
        outline *obstacle = obstacle_for(keep_out, placed);
        g_ptr_array_add(self->obstacles, obstacle);
        if (json_object_get(keep_out, "color")) {
            if (tiling_repeats(&layout->tiling) &&
                overlaps_own_copy(&layout->tiling, placed, obstacle)) {
                warn_of_own_copy(layout, k);
            }
            pose.entry = (uint8_t)k;
            pose.shape = (uint16_t)layout->shape_count;
            layout->shapes[layout->shape_count++] = g_steal_pointer(&built);
            g_array_append_val(self->painted, pose);
        }
    }
    return true;
}

void keep_out_set_clear(keep_out_set *self) {
    g_clear_pointer(&self->obstacles, g_ptr_array_unref);
    g_clear_pointer(&self->painted, g_array_unref);
}
