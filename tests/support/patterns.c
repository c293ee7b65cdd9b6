#include "support/patterns.h"

#include "support/reference.h"
#include "support/specs.h"

#define require(holds, layout, format, ...)                                           \
    do {                                                                              \
        if (!(holds)) {                                                               \
            fail_msg(format " in %s", __VA_ARGS__, gasket_spec_json((layout)->spec)); \
        }                                                                             \
    } while (0)

typedef struct piece {
    size_t motif;
    transform placing;
    reference *polygon;
    box bounds;
} piece;

G_GNUC_PRINTF(2, 0)
static gasket_layout *create(gasket_error *error, const char *format, va_list arguments) {
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    g_autoptr(gasket_spec) spec = specs_accept(text);
    return gasket_layout_create(spec, NULL, error);
}

gasket_layout *pattern_make(const char *format, ...) {
    gasket_error error = {0};
    va_list arguments;
    va_start(arguments, format);
    gasket_layout *layout = create(&error, format, arguments);
    va_end(arguments);
    if (!layout) {
        fail_msg("%s: %s", format, error.detail);
        abort();
    }
    return layout;
}

gasket_error pattern_refuse(const char *format, ...) {
    gasket_error error = {0};
    va_list arguments;
    va_start(arguments, format);
    g_autoptr(gasket_layout) layout = create(&error, format, arguments);
    va_end(arguments);
    assert_null(layout);
    return error;
}

static void clear_piece(void *self) {
    reference_free(((piece *)self)->polygon);
}

static GArray *new_pieces(void) {
    GArray *pieces = g_array_new(false, false, sizeof(piece));
    g_array_set_clear_func(pieces, clear_piece);
    return pieces;
}

static void add_piece(GArray *pieces, size_t motif, const reference *from, transform by,
                      transform placing) {
    piece added = {motif, placing, reference_moved(from, by)};
    added.bounds = reference_bounds(added.polygon);
    g_array_append_val(pieces, added);
}

static GArray *list_copies(const gasket_layout *layout) {
    GArray *pieces = new_pieces();
    g_autoptr(GPtrArray) shapes = g_ptr_array_new_with_free_func(reference_free);
    for (size_t k = 0; k < layout->shape_count; k++) {
        g_ptr_array_add(shapes, reference_new(layout->shapes[k]->outline));
    }
    for (size_t k = 0; k < layout->placement_count; k++) {
        transform copies[TILING_MAX_COPIES];
        size_t count = layout_copies(layout, layout->placements + k, copies);
        for (size_t copy = 0; copy < count; copy++) {
            add_piece(pieces, k, shapes->pdata[layout->placements[k].shape], copies[copy],
                      copies[copy]);
        }
    }
    return pieces;
}

/* The copies, and then their lattice translates that reach into the tile. */
static GArray *list_wrapped(const gasket_layout *layout) {
    GArray *pieces = list_copies(layout);
    const vec2 *lattice = layout->tiling.lattice;
    for (guint k = 0, count = pieces->len; k < count && tiling_repeats(&layout->tiling); k++) {
        for (int step = 0; step < 25; step++) {
            piece copy = g_array_index(pieces, piece, k);
            int rows = step / 5 - 2;
            vec2 by = vec2_add(vec2_scale(lattice[0], step % 5 - 2), vec2_scale(lattice[1], rows));
            box moved = {vec2_add(copy.bounds.min, by), vec2_add(copy.bounds.max, by)};
            if (step != 12 && box_overlaps(moved, (box){{0, 0}, layout->tiling.size})) {
                add_piece(pieces, copy.motif, copy.polygon, transform_shift(TRANSFORM_IDENTITY, by),
                          transform_shift(copy.placing, by));
            }
        }
    }
    return pieces;
}

static bool may_fuse(const gasket_layout *layout, const piece *a, const piece *b) {
    transform between = transform_then(transform_invert(a->placing), b->placing);
    bool is_translation = between.a > 0.999 && between.d > 0.999;
    return layout->spec->mirrors == MIRRORS_CROSS && a->motif == b->motif && !is_translation;
}

static void assert_apart(const gasket_layout *layout) {
    g_autoptr(GArray) pieces = list_wrapped(layout);
    const piece *first = &g_array_index(pieces, piece, 0);
    for (const piece *a = first; a < first + pieces->len; a++) {
        for (const piece *b = first; b < a; b++) {
            require(!box_overlaps(a->bounds, b->bounds) || may_fuse(layout, a, b) ||
                        !reference_meets(a->polygon, b->polygon),
                    layout, "motifs %zu and %zu overlap", a->motif, b->motif);
        }
    }
}

/* The rule, from a plain sum and an integral for its tail. */
static double wanted_share(const area_rule *rule, size_t index) {
    enum { TERMS = 400 };
    double left = 1;
    for (size_t k = 0; k < rule->lead_count; k++) {
        left -= rule->lead_areas[k];
    }
    double start = rule->n + (double)rule->lead_count;
    double zeta = pow(start + TERMS - 0.5, 1 - rule->c) / (rule->c - 1);
    for (int k = 0; k < TERMS; k++) {
        zeta += pow(start + k, -rule->c);
    }
    return index < rule->lead_count ? rule->lead_areas[index]
                                    : left / zeta / pow(rule->n + (double)index, rule->c);
}

static void assert_region(const gasket_layout *layout, const layout_region *region,
                          const GArray *copies) {
    g_autoptr(reference) within = reference_new(region->outline);
    g_autofree double *areas = g_new0(double, layout->placement_count);
    for (guint k = 0; k < copies->len; k++) {
        const piece *copy = &g_array_index(copies, piece, k);
        areas[copy->motif] += reference_area(copy->polygon);
        bool is_here = copy->motif >= region->first && copy->motif < region->first + region->count;
        require(!is_here || tiling_repeats(&layout->tiling) ||
                    reference_holds(within, copy->polygon),
                layout, "motif %zu leaves its region", copy->motif);
    }
    for (size_t k = 0; k < region->count; k++) {
        double ratio =
            areas[region->first + k] / reference_area(within) / wanted_share(&region->rule, k);
        require(fabs(ratio - 1) < 1e-5, layout, "motif %zu has %g of its area", k, ratio);
    }
}

static bool has_twin(const gasket_layout *layout, const GArray *copies, const piece *copy,
                     transform generator) {
    vec2 size = layout->tiling.size;
    generator.e *= size.x;
    generator.f *= size.y;
    vec2 at = transform_point(generator, transform_origin(copy->placing));
    for (guint k = 0; k < copies->len; k++) {
        const piece *twin = &g_array_index(copies, piece, k);
        vec2 shift = {round((twin->placing.e - at.x) / size.x) * size.x,
                      round((twin->placing.f - at.y) / size.y) * size.y};
        if (twin->motif == copy->motif &&
            vec2_is_within(vec2_add(at, shift), transform_origin(twin->placing), 1e-6)) {
            g_autoptr(reference) image =
                reference_moved(copy->polygon, transform_shift(generator, shift));
            if (reference_matches(image, twin->polygon)) {
                return true;
            }
        }
    }
    return false;
}

static void assert_symmetric(const gasket_layout *layout, const GArray *copies) {
    const symmetry_group *group = layout->tiling.group;
    for (guint k = 0; k < copies->len; k++) {
        const piece *copy = &g_array_index(copies, piece, k);
        for (size_t g = 0; g < group->generator_count; g++) {
            require(has_twin(layout, copies, copy, group->generators[g]), layout,
                    "motif %zu breaks the symmetry", copy->motif);
        }
    }
}

void pattern_assert_sound(gasket_layout *layout) {
    g_autoptr(GArray) copies = list_copies(layout);
    assert_apart(layout);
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
        require(a->position.x == b->position.x && a->position.y == b->position.y &&
                    a->rotation.x == b->rotation.x && a->rotation.y == b->rotation.y &&
                    a->scale == b->scale && a->shape == b->shape &&
                    a->site_order == b->site_order && a->stabilizer_order == b->stabilizer_order,
                longer, "motif %zu has moved", k);
    }
}
