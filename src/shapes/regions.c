/* Reads a spec's regions, builds their outlines and arranges them in the tile.
 *
 * If every region has a `box`, each is fitted into its box. If none has, they stand in centred rows
 * like the letters of a sign, in units in which a capital is about 1 high. Either way, the whole
 * arrangement and its margin are then scaled to the tile's width.
 *
 * Throughout, `regions` is the list of canonical regions, and `outlines` has the outline of each at
 * the same index. An outline never changes, so moving one replaces it in that array. */
#include "shapes/regions.h"

#include "base/field_table.h"
#include "geometry/multipolygon.h"
#include "geometry/path_fill.h"
#include "shapes/shape_table.h"

enum { REGION_MAX_ROW = 256 };

/* The space between neighbours in a row, and between rows, in heights of a capital. */
#define REGION_SPACING 0.08

/* The most that kerning may move a letter, as a fraction of the narrower letter's width; and the
 * number of horizontal slices in which it compares two letters. */
#define KERNING_MAX_FRACTION 0.25
enum { KERNING_SLICES = 24 };

/* Regions that share less than this fraction of the smaller one's area only touch. */
#define REGION_MAX_OVERLAP 1e-6

/* How closely a disc is flattened to test for overlap, as a fraction of its radius. */
#define REGION_DISC_FLATNESS 1e-5

static double number_at(const json_t *list, size_t index) {
    return json_number_value(json_array_get(list, index));
}

static json_t *read_box(const json_t *value, const char *pointer, gasket_error *error) {
    static const field NUMBERS = {.name = "box", .kind = FIELD_NUMBERS, .min = -1e6, .max = 1e6};
    g_autoptr(json_t) numbers = field_read(&NUMBERS, value, pointer, error);
    if (!numbers) {
        return NULL;
    }
    if (json_array_size(numbers) != 4 || number_at(numbers, 2) < 1e-3 ||
        number_at(numbers, 3) < 1e-3) {
        error_invalid(error, pointer,
                      "`box` is [x, y, width, height], with a width and height of 0.001 or more.");
        return NULL;
    }
    return g_steal_pointer(&numbers);
}

/* The fields that every kind of shape also takes when it is a region. `misnomers` are wrong names
 * that people try, for which the error suggests the field. */
static const field REGION_FIELDS[] = {
    {.name = "row",
     .kind = FIELD_INTEGER,
     .min = 1,
     .max = REGION_MAX_ROW,
     .summary = "In a list of regions, its row from the top: 1 unless given."},
    {.name = "box",
     .kind = FIELD_CUSTOM,
     .read = read_box,
     .misnomers = "at position place x y width height size",
     .summary = "In a list of regions, [x, y, width, height] to fit it into, in any unit."},
    {.name = "margin",
     .kind = FIELD_NUMBER,
     .min = 0,
     .max = 1,
     .misnomers = "padding border",
     .summary = "Clear space around all the regions, as a share of their longer side."},
    {0},
};

json_t *shape_read_region(const json_t *value, const field *extra, const char *pointer,
                          gasket_error *error) {
    g_autofree field *fields = fields_concatenate(extra, REGION_FIELDS);
    g_autoptr(json_t) canonical = shape_read(value, fields, pointer, error);
    if (!canonical) {
        return NULL;
    }
    if (json_object_get(canonical, "row") && json_object_get(canonical, "box")) {
        error_invalid(error, pointer, "Give a region a `row` or a `box`, not both.");
        return NULL;
    }
    return g_steal_pointer(&canonical);
}

/* A region's JSON pointer, which the caller frees. A single region is not in a list. */
static char *region_pointer(const json_t *regions, size_t index) {
    return json_array_size(regions) > 1 ? field_item_pointer("/region", index)
                                        : g_strdup("/region");
}

/* Rows count from 1. An absent `row` reads as 0, and so becomes 1. */
static size_t region_row(const json_t *regions, size_t index) {
    return MAX(1, (size_t)field_number(json_array_get(regions, index), "row"));
}

static bool region_is_text(const json_t *regions, size_t index) {
    return g_str_equal(field_text(json_array_get(regions, index), "type"), "text");
}

static const outline *outline_at(const GPtrArray *outlines, size_t index) {
    return outlines->pdata[index];
}

/* Scales an outline, and translates it so that its point `from` lands on `to`. */
static void move_outline(GPtrArray *outlines, size_t index, vec2 from, vec2 to, double scale) {
    g_autoptr(outline) original = outlines->pdata[index];
    vec2 origin = vec2_sub(to, vec2_scale(from, scale));
    outlines->pdata[index] =
        outline_new_transformed(original, transform_similarity(origin, (vec2){1, 0}, scale));
}

static box include_outline(box bounds, const outline *added) {
    return box_union(bounds, added->bounds);
}

/* The bounds of the part of a polygon's boundary between two heights. If there is none, it is
 * BOX_EMPTY, whose `min` is infinity and `max` minus infinity. */
static box slice_bounds(const path_fill *polygon, double top, double bottom) {
    box bounds = BOX_EMPTY;
    for (size_t k = 0; k < polygon->edge_count; k++) {
        path_edge edge = polygon->edges[k];
        double dy = edge.to.y - edge.from.y;
        if (dy == 0) {
            continue; /* its neighbours supply its ends */
        }
        /* Where the edge's line meets each height, with 0 and 1 at the edge's own ends. */
        double t_top = (top - edge.from.y) / dy;
        double t_bottom = (bottom - edge.from.y) / dy;
        if (maths_max(t_top, t_bottom) >= 0 && maths_min(t_top, t_bottom) <= 1) {
            bounds = box_include(bounds, vec2_lerp(edge.from, edge.to, maths_clamp(t_top, 0, 1)));
            bounds =
                box_include(bounds, vec2_lerp(edge.from, edge.to, maths_clamp(t_bottom, 0, 1)));
        }
    }
    return bounds;
}

/* How far a letter can move left, toward the one before it, and still keep the spacing from it at
 * every height. An A after a Y can move a long way; an H after an H cannot move at all. */
static double measure_kerning(const outline *left_letter, const outline *right_letter) {
    /* A path_fill lists straight edges. Letters are polygons already, so the tolerance for
     * flattening curves, 1, has no effect. */
    g_autoptr(path_fill) left = path_fill_of_outline(left_letter, 1);
    g_autoptr(path_fill) right = path_fill_of_outline(right_letter, 1);
    double kerning =
        KERNING_MAX_FRACTION * maths_min(box_size(left->bounds).x, box_size(right->bounds).x);
    double height = box_size(right->bounds).y / KERNING_SLICES;
    for (int k = 0; k < KERNING_SLICES; k++) {
        double top = right->bounds.min.y + k * height;
        /* The left slice reaches higher and lower, to keep the spacing diagonally too. If either is
         * empty, the clearance is infinite. */
        box right_slice = slice_bounds(right, top, top + height);
        box left_slice = slice_bounds(left, top - REGION_SPACING, top + height + REGION_SPACING);
        double clearance = right_slice.min.x - left_slice.max.x;
        kerning = maths_min(kerning, clearance - REGION_SPACING);
    }
    return kerning;
}

/* Stands a region on the baseline y = 0, starting at x = `left`. Text keeps its own size and
 * baseline, and is kerned against text just before it. Any other shape becomes 1 high. */
static void stand_on_baseline(GPtrArray *outlines, const json_t *regions, size_t index,
                              double left) {
    box bounds = outline_at(outlines, index)->bounds;
    if (!region_is_text(regions, index)) {
        vec2 bottom_left = {bounds.min.x, bounds.max.y};
        move_outline(outlines, index, bottom_left, (vec2){left, 0}, 1 / box_size(bounds).y);
        return;
    }
    move_outline(outlines, index, (vec2){bounds.min.x, 0}, (vec2){left, 0}, 1);
    if (index > 0 && region_is_text(regions, index - 1) &&
        region_row(regions, index) == region_row(regions, index - 1)) {
        double kerning =
            measure_kerning(outline_at(outlines, index - 1), outline_at(outlines, index));
        move_outline(outlines, index, (vec2){kerning, 0}, (vec2){0, 0}, 1);
    }
}

/* Lines up the regions of one row, centred on x = 0 and below y = `top`. Returns the top of the
 * next row, which is the same if this row has no regions. */
static double arrange_row(GPtrArray *outlines, const json_t *regions, size_t row, double top) {
    box bounds = BOX_EMPTY; /* its max.x and its height are -INFINITY until a region is added */
    for (size_t k = 0; k < outlines->len; k++) {
        if (region_row(regions, k) == row) {
            stand_on_baseline(outlines, regions, k, maths_max(0, bounds.max.x + REGION_SPACING));
            bounds = include_outline(bounds, outline_at(outlines, k));
        }
    }
    for (size_t k = 0; k < outlines->len; k++) {
        if (region_row(regions, k) == row) {
            vec2 top_center = {box_center(bounds).x, bounds.min.y};
            move_outline(outlines, k, top_center, (vec2){0, top}, 1);
        }
    }
    return top + maths_max(0, box_size(bounds).y + REGION_SPACING);
}

/* Centres an outline in a canonical [x, y, width, height], as large as fits. */
static void fit_into_box(GPtrArray *outlines, size_t index, const json_t *numbers) {
    vec2 size = {number_at(numbers, 2), number_at(numbers, 3)};
    vec2 center = {number_at(numbers, 0) + size.x / 2, number_at(numbers, 1) + size.y / 2};
    box bounds = outline_at(outlines, index)->bounds;
    double scale = maths_min(size.x / box_size(bounds).x, size.y / box_size(bounds).y);
    move_outline(outlines, index, box_center(bounds), center, scale);
}

static bool arrange_regions(GPtrArray *outlines, const json_t *regions, gasket_error *error) {
    bool uses_boxes = json_object_get(json_array_get(regions, 0), "box") != NULL;
    for (size_t k = 0; k < outlines->len; k++) {
        const json_t *numbers = json_object_get(json_array_get(regions, k), "box");
        bool has_box = numbers != NULL;
        if (has_box != uses_boxes) {
            g_autofree char *pointer = region_pointer(regions, k);
            return error_invalid(error, pointer, "Give every region a `box`, or none of them.");
        }
        if (has_box) {
            fit_into_box(outlines, k, numbers);
        }
    }
    if (!uses_boxes) {
        double top = 0;
        for (size_t row = 1; row <= REGION_MAX_ROW; row++) {
            top = arrange_row(outlines, regions, row, top);
        }
    }
    return true;
}

/* Scales the arrangement to the tile's width, and returns the tile's height. The widest `margin`
 * that any region has goes round them all. */
static double fit_to_tile(GPtrArray *outlines, const json_t *regions, double tile_width) {
    box bounds = BOX_EMPTY;
    double margin = 0;
    for (size_t k = 0; k < outlines->len; k++) {
        bounds = include_outline(bounds, outline_at(outlines, k));
        margin = maths_max(margin, field_number(json_array_get(regions, k), "margin"));
    }
    bounds = box_grow(bounds, margin * maths_max(box_size(bounds).x, box_size(bounds).y));
    double scale = tile_width / box_size(bounds).x;
    for (size_t k = 0; k < outlines->len; k++) {
        move_outline(outlines, k, bounds.min, (vec2){0, 0}, scale);
    }
    return box_size(bounds).y * scale;
}

static bool outlines_overlap(const outline *a, const outline *b) {
    if (!box_overlaps(a->bounds, b->bounds)) {
        return false;
    }
    g_autoptr(multipolygon) first = multipolygon_from_outline(a, REGION_DISC_FLATNESS * a->radius);
    g_autoptr(multipolygon) second = multipolygon_from_outline(b, REGION_DISC_FLATNESS * b->radius);
    g_autoptr(multipolygon) shared = multipolygon_intersection(first, second);
    return multipolygon_area(shared) > REGION_MAX_OVERLAP * maths_min(a->area, b->area);
}

static bool check_no_overlap(const GPtrArray *outlines, const json_t *regions,
                             gasket_error *error) {
    for (size_t k = 1; k < outlines->len; k++) {
        for (size_t earlier = 0; earlier < k; earlier++) {
            if (outlines_overlap(outline_at(outlines, k), outline_at(outlines, earlier))) {
                g_autofree char *pointer = region_pointer(regions, k);
                return error_invalid(error, pointer,
                                     "Regions %zu and %zu overlap. Move the `box` of one of them.",
                                     earlier, k);
            }
        }
    }
    return true;
}

static void free_outline(void *data) {
    outline_free(data);
}

GPtrArray *regions_build(const json_t *regions, double tile_width, double *tile_height,
                         bool *are_thin, const shape_context *context, gasket_error *error) {
    g_autoptr(GPtrArray) outlines = g_ptr_array_new_with_free_func(free_outline);
    shape_context own_context = *context;
    own_context.is_region = true;
    for (size_t k = 0; k < json_array_size(regions); k++) {
        g_autofree char *pointer = region_pointer(regions, k);
        g_autoptr(shape) built =
            shape_build_raw(json_array_get(regions, k), &own_context, pointer, error);
        if (!built) {
            return NULL;
        }
        shape_warn_if_geos_differs(built, context);
        if (are_thin) {
            are_thin[k] = built->is_thin;
        }
        /* A region keeps only its outline, and the art is freed. */
        g_ptr_array_add(outlines, g_steal_pointer(&built->outline));
    }
    if (!arrange_regions(outlines, regions, error)) {
        return NULL;
    }
    *tile_height = fit_to_tile(outlines, regions, tile_width);
    if (!check_no_overlap(outlines, regions, error)) {
        return NULL;
    }
    return g_steal_pointer(&outlines);
}
