/* Checks a layout without any of the engine's code: every copy of every motif becomes a GEOS
 * polygon (reference.h), and every pair of them is compared. */
#include "support/patterns.h"

#include "base/sink.h"
#include "support/copies.h"
#include "support/specs.h"

static gasket_layout *create_layout(const char *text, gasket_error *error) {
    g_autoptr(gasket_spec) spec = specs_accept(text);
    return gasket_layout_create(spec, NULL, error);
}

gasket_layout *pattern_make(const char *format, ...) {
    gasket_error error = {0};
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    gasket_layout *layout = create_layout(text, &error);
    if (!layout) {
        fail_msg("%s: %s", text, error.detail);
        abort();
    }
    return layout;
}

gasket_error pattern_refuse(const char *format, ...) {
    gasket_error error = {0};
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_autoptr(gasket_layout) layout = create_layout(text, &error);
    assert_null(layout);
    return error;
}

GString *pattern_save(const gasket_layout *layout) {
    GString *bytes = g_string_new(NULL);
    assert_true(gasket_layout_save(layout, sink_to_buffer(bytes), NULL));
    return bytes;
}

/* Under `mirrors: cross`, a motif may overlap its own reflections and rotations. */
static bool may_overlap(const gasket_layout *layout, const checked_copy *a, const checked_copy *b) {
    transform between = transform_then(transform_invert(a->to_tile), b->to_tile);
    bool is_translation = between.a > 0.999 && between.d > 0.999;
    return layout->spec->mirrors == MIRRORS_CROSS && a->motif == b->motif && !is_translation;
}

static void assert_no_overlaps(const gasket_layout *layout) {
    g_autoptr(GArray) list = copies_around_tile(layout, 0);
    const checked_copy *first = &g_array_index(list, checked_copy, 0);
    for (const checked_copy *a = first; a < first + list->len; a++) {
        for (const checked_copy *b = first; b < a; b++) {
            assert_in_layout(!box_overlaps(a->bounds, b->bounds) || may_overlap(layout, a, b) ||
                                 !reference_meets(a->polygon, b->polygon),
                             layout, "motifs %zu and %zu overlap", a->motif, b->motif);
        }
    }
}

/* A motif's share by the area rule, with zeta from a plain sum and an integral for its tail. */
static double expected_share(const area_rule *rule, size_t index) {
    enum { TERMS = 400 };
    double remainder_share = 1;
    for (size_t k = 0; k < rule->lead_count; k++) {
        remainder_share -= rule->lead_areas[k];
    }
    double start = rule->n + (double)rule->lead_count;
    double zeta = pow(start + TERMS - 0.5, 1 - rule->c) / (rule->c - 1);
    for (int k = 0; k < TERMS; k++) {
        zeta += pow(start + k, -rule->c);
    }
    return index < rule->lead_count
               ? rule->lead_areas[index]
               : remainder_share / zeta / pow(rule->n + (double)index, rule->c);
}

/* Each motif of the region lies within it, and its copies together have the rule's area. */
static void assert_region(const gasket_layout *layout, const layout_region *region,
                          const GArray *copies) {
    g_autoptr(reference) within = reference_new(region->outline);
    g_autofree double *areas = g_new0(double, layout->placement_count);
    for (guint k = 0; k < copies->len; k++) {
        const checked_copy *copy = &g_array_index(copies, checked_copy, k);
        areas[copy->motif] += reference_area(copy->polygon);
        bool is_here = copy->motif >= region->first && copy->motif < region->first + region->count;
        assert_in_layout(!is_here || tiling_repeats(&layout->tiling) ||
                             reference_holds(within, copy->polygon),
                         layout, "motif %zu leaves its region", copy->motif);
    }
    for (size_t k = 0; k < region->count; k++) {
        double ratio =
            areas[region->first + k] / reference_area(within) / expected_share(&region->rule, k);
        assert_in_layout(fabs(ratio - 1) < 1e-5, layout, "motif %zu has %g of its area", k, ratio);
    }
}

/* Whether the copy's image under one of the group's generators is a copy too, give or take whole
 * tiles. */
static bool has_image(const gasket_layout *layout, const GArray *copies, const checked_copy *copy,
                      transform generator) {
    vec2 size = layout->tiling.size;
    generator.e *= size.x;
    generator.f *= size.y;
    vec2 origin = transform_point(generator, transform_origin(copy->to_tile));
    for (guint k = 0; k < copies->len; k++) {
        const checked_copy *other = &g_array_index(copies, checked_copy, k);
        vec2 shift = {round((other->to_tile.e - origin.x) / size.x) * size.x,
                      round((other->to_tile.f - origin.y) / size.y) * size.y};
        if (other->motif == copy->motif &&
            vec2_is_within(vec2_add(origin, shift), transform_origin(other->to_tile), 1e-6)) {
            g_autoptr(reference) image =
                reference_moved(copy->polygon, transform_translate(generator, shift));
            if (reference_matches(image, other->polygon)) {
                return true;
            }
        }
    }
    return false;
}

static void assert_symmetric(const gasket_layout *layout, const GArray *copies) {
    const symmetry_group *group = layout->tiling.group;
    for (guint k = 0; k < copies->len; k++) {
        const checked_copy *copy = &g_array_index(copies, checked_copy, k);
        for (size_t g = 0; g < group->generator_count; g++) {
            assert_in_layout(has_image(layout, copies, copy, group->generators[g]), layout,
                             "motif %zu breaks the symmetry", copy->motif);
        }
    }
}

void pattern_assert_sound(gasket_layout *layout) {
    g_autoptr(GArray) copies = copies_in_tile(layout);
    assert_no_overlaps(layout);
    for (size_t k = 0; k < layout->region_count; k++) {
        assert_region(layout, layout->regions + k, copies);
    }
    assert_symmetric(layout, copies);
    gasket_layout_free(layout);
}

void pattern_assert_same_start(const gasket_layout *shorter, const gasket_layout *longer) {
    assert_true(shorter->placement_count <= longer->placement_count);
    for (size_t k = 0; k < shorter->placement_count; k++) {
        const placement *a = shorter->placements + k;
        const placement *b = longer->placements + k;
        assert_in_layout(a->position.x == b->position.x && a->position.y == b->position.y &&
                             a->rotation.x == b->rotation.x && a->rotation.y == b->rotation.y &&
                             a->scale == b->scale && a->shape == b->shape &&
                             a->site_order == b->site_order &&
                             a->stabilizer_order == b->stabilizer_order,
                         longer, "motif %zu has moved", k);
    }
}
