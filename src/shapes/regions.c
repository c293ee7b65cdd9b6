/* Laying out a spec's regions: in rows like the letters of a sign, or each in its own box. */
#include "shapes/regions.h"
#include "geometry/multipolygon.h"
#include "geometry/path_fill.h"
#include "shapes/sketch.h"

#include <string.h>

/* Between neighbours, as shares of a shape's height. */
#define SPACING 0.08

/* As a share of the narrower letter's width. */
#define MOST_KERNING 0.25
enum { KERNING_SLICES = 24 };

/* As a share of the smaller region. */
#define MOST_OVERLAP 1e-6
#define DISC_FLATNESS 1e-5

static json_t *read_box(const json_t *value, const char *pointer, gasket_error *error) {
    static const field NUMBERS = {.name = "box", .kind = FIELD_NUMBERS, .min = -1e6, .max = 1e6};
    g_autoptr(json_t) canonical = field_read(&NUMBERS, value, pointer, error);
    if (canonical && (json_array_size(canonical) != 4 ||
                      json_number_value(json_array_get(canonical, 2)) < 1e-3 ||
                      json_number_value(json_array_get(canonical, 3)) < 1e-3)) {
        error_invalid(error, pointer,
                      "`box` is [x, y, width, height], with a width and height of 0.001 or more.");
        return NULL;
    }
    return g_steal_pointer(&canonical);
}

const field REGION_FIELDS[] = {
    {.name = "row",
     .kind = FIELD_INTEGER,
     .min = 1,
     .max = 256,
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
    g_autoptr(GArray) fields = g_array_new(TRUE, TRUE, sizeof(field));
    for (; extra && extra->name; extra++) {
        g_array_append_vals(fields, extra, 1);
    }
    g_array_append_vals(fields, REGION_FIELDS, G_N_ELEMENTS(REGION_FIELDS) - 1);
    g_autoptr(json_t) canonical =
        shape_read(value, &g_array_index(fields, field, 0), pointer, error);
    if (json_object_get(canonical, "row") && json_object_get(canonical, "box")) {
        error_invalid(error, pointer, "Give a region a `row` or a `box`, not both.");
        return NULL;
    }
    return g_steal_pointer(&canonical);
}

static char *pointer_to(const json_t *regions, size_t index) {
    return json_array_size(regions) > 1 ? field_pointer_at("/region", index) : g_strdup("/region");
}

static const outline *outline_at(const GPtrArray *outlines, size_t index) {
    return outlines->pdata[index];
}

/* Scales an outline so that its point `from` lands on `to`. */
static void move(GPtrArray *outlines, size_t index, vec2 from, vec2 to, double scale) {
    g_autoptr(outline) before = outlines->pdata[index];
    vec2 origin = vec2_sub(to, vec2_scale(from, scale));
    outlines->pdata[index] =
        outline_new_moved(before, transform_place(origin, (vec2){1, 0}, scale));
}

static box joined(box a, box b) {
    return box_include(box_include(a, b.min), b.max);
}

static size_t row_of(const json_t *regions, size_t index) {
    return MAX(1, (size_t)field_number(json_array_get(regions, index), "row"));
}

static bool is_text(const json_t *regions, size_t index) {
    return strcmp(field_text(json_array_get(regions, index), "type"), "text") == 0;
}

/* The bounds of the edges, as far as they run between two heights. */
static box slice(const path_fill *fill, double top, double bottom) {
    box bounds = BOX_EMPTY;
    for (const path_edge *edge = fill->edges; edge < fill->edges + fill->edge_count; edge++) {
        double rise = edge->to.y - edge->from.y;
        double enters = rise != 0 ? (top - edge->from.y) / rise : -1;
        double leaves = rise != 0 ? (bottom - edge->from.y) / rise : -1;
        if (maths_max(enters, leaves) >= 0 && maths_min(enters, leaves) <= 1) {
            bounds = box_include(bounds, vec2_mix(edge->from, edge->to, maths_clamp(enters, 0, 1)));
            bounds = box_include(bounds, vec2_mix(edge->from, edge->to, maths_clamp(leaves, 0, 1)));
        }
    }
    return bounds;
}

/* How far a letter can tuck in under the one before it, as an A does after a Y. */
static double kerning(const outline *before, const outline *after) {
    g_autoptr(path_fill) left = path_fill_of_outline(before, 1);
    g_autoptr(path_fill) right = path_fill_of_outline(after, 1);
    double tuck = MOST_KERNING * maths_min(box_size(left->bounds).x, box_size(right->bounds).x);
    double step = box_size(right->bounds).y / KERNING_SLICES;
    for (int k = 0; k < KERNING_SLICES; k++) {
        double top = right->bounds.min.y + k * step;
        double room = slice(right, top, top + step).min.x -
                      slice(left, top - SPACING, top + step + SPACING).max.x;
        tuck = maths_min(tuck, room - SPACING);
    }
    return tuck;
}

/* Stands a region on the line y = 0, from `left` on. Text keeps its own size and baseline, and any
 * other shape becomes as high as a capital. */
static box stand(GPtrArray *outlines, const json_t *regions, size_t index, double left) {
    bool is_letter = is_text(regions, index);
    box bounds = outline_at(outlines, index)->bounds;
    move(outlines, index, (vec2){bounds.min.x, is_letter ? 0 : bounds.max.y}, (vec2){left, 0},
         is_letter ? 1 : 1 / box_size(bounds).y);
    if (is_letter && index > 0 && is_text(regions, index - 1) &&
        row_of(regions, index) == row_of(regions, index - 1)) {
        double tuck = kerning(outline_at(outlines, index - 1), outline_at(outlines, index));
        move(outlines, index, (vec2){tuck, 0}, (vec2){0, 0}, 1);
    }
    return outline_at(outlines, index)->bounds;
}

/* Centres a row under `top`, and returns where the next one starts. */
static double lay_row(GPtrArray *outlines, const json_t *regions, size_t row, double top) {
    box line = BOX_EMPTY;
    for (size_t k = 0; k < outlines->len; k++) {
        if (row_of(regions, k) == row) {
            line = joined(line, stand(outlines, regions, k, maths_max(0, line.max.x + SPACING)));
        }
    }
    for (size_t k = 0; k < outlines->len; k++) {
        if (row_of(regions, k) == row) {
            move(outlines, k, (vec2){box_center(line).x, line.min.y}, (vec2){0, top}, 1);
        }
    }
    return top + maths_max(0, box_size(line).y + SPACING);
}

static void lay_in_rows(GPtrArray *outlines, const json_t *regions) {
    double top = 0;
    for (size_t row = 1; row <= (size_t)REGION_FIELDS[0].max; row++) {
        top = lay_row(outlines, regions, row, top);
    }
}

static void lay_in_box(GPtrArray *outlines, size_t index, const json_t *place) {
    double n[4];
    for (size_t k = 0; k < G_N_ELEMENTS(n); k++) {
        n[k] = json_number_value(json_array_get(place, k));
    }
    box bounds = outline_at(outlines, index)->bounds;
    move(outlines, index, box_center(bounds), (vec2){n[0] + n[2] / 2, n[1] + n[3] / 2},
         maths_min(n[2] / box_size(bounds).x, n[3] / box_size(bounds).y));
}

static bool arrange(GPtrArray *outlines, const json_t *regions, gasket_error *error) {
    bool boxed = json_object_get(json_array_get(regions, 0), "box") != NULL;
    for (size_t k = 0; k < outlines->len; k++) {
        const json_t *place = json_object_get(json_array_get(regions, k), "box");
        if ((place != NULL) != boxed) {
            g_autofree char *pointer = pointer_to(regions, k);
            return error_invalid(error, pointer, "Give every region a `box`, or none of them.");
        }
        if (place) {
            lay_in_box(outlines, k, place);
        }
    }
    if (!boxed) {
        lay_in_rows(outlines, regions);
    }
    return true;
}

/* Returns the tile's height. The widest margin that any region asks for goes round them all. */
static double fit_to_tile(GPtrArray *outlines, const json_t *regions, double tile_width) {
    box all = BOX_EMPTY;
    double margin = 0;
    for (size_t k = 0; k < outlines->len; k++) {
        all = joined(all, outline_at(outlines, k)->bounds);
        margin = maths_max(margin, field_number(json_array_get(regions, k), "margin"));
    }
    all = box_grow(all, margin * maths_max(box_size(all).x, box_size(all).y));
    double scale = tile_width / box_size(all).x;
    for (size_t k = 0; k < outlines->len; k++) {
        move(outlines, k, all.min, (vec2){0, 0}, scale);
    }
    return box_size(all).y * scale;
}

static bool overlap(const outline *a, const outline *b) {
    if (!box_overlaps(a->bounds, b->bounds)) {
        return false;
    }
    g_autoptr(multipolygon) first = multipolygon_from_outline(a, DISC_FLATNESS * a->radius);
    g_autoptr(multipolygon) second = multipolygon_from_outline(b, DISC_FLATNESS * b->radius);
    g_autoptr(multipolygon) shared = multipolygon_intersection(first, second);
    return multipolygon_area(shared) > MOST_OVERLAP * maths_min(a->area, b->area);
}

static bool check_apart(const GPtrArray *outlines, const json_t *regions, gasket_error *error) {
    for (size_t k = 1; k < outlines->len; k++) {
        for (size_t earlier = 0; earlier < k; earlier++) {
            if (overlap(outline_at(outlines, k), outline_at(outlines, earlier))) {
                g_autofree char *pointer = pointer_to(regions, k);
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
                         const shape_context *context, gasket_error *error) {
    g_autoptr(GPtrArray) outlines = g_ptr_array_new_with_free_func(free_outline);
    for (size_t k = 0; k < json_array_size(regions); k++) {
        g_autofree char *pointer = pointer_to(regions, k);
        g_autoptr(shape) drawn = sketch_draw(json_array_get(regions, k), context, pointer, error);
        if (!drawn) {
            return NULL;
        }
        g_ptr_array_add(outlines, g_steal_pointer(&drawn->outline));
    }
    if (!arrange(outlines, regions, error)) {
        return NULL;
    }
    *tile_height = fit_to_tile(outlines, regions, tile_width);
    return check_apart(outlines, regions, error) ? g_steal_pointer(&outlines) : NULL;
}
