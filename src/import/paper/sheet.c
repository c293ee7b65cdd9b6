/* A sheet is the convex hull of a patch that passes three tests: it has at most four straight
 * sides, besides any where the picture cuts it off; the patch runs along those sides; and it
 * differs from what lies around it, as the inside of a drawn frame does not.
 *
 * The thresholds are rules of thumb. tests/unit/upload_paper_test.c shows how well they do. */
#include "import/paper/sheet.h"

#include "geometry/multipolygon.h"
#include "import/cutout/distance_transform.h"

#include <string.h>

/* Shares. */
#define SHEET_MIN_PATCH_AREA 0.03 /* of the picture */
#define SHEET_MIN_AREA 0.06       /* likewise */
#define SHEET_MIN_DARK_AREA 0.35  /* likewise, if it is darker than the table */
#define SHEET_MIN_STRAIGHT 0.85   /* of its edges, that four sides make up */
#define SHEET_MIN_BARE_RIM 0.55   /* of its rim, that is of the patch */

/* Distances in cells. */
#define SHEET_SIDE_TOLERANCE 4.0 /* between a side and a straight line */
#define SHEET_MIN_EDGE_LENGTH 6  /* a shorter edge is grain or dust */
#define SHEET_MAX_GAP 7.0F       /* in an edge */
#define SHEET_TRIM 1.5F          /* the edge is blurred, and may curl, so this much is cut off */
#define SHEET_BAND 4.0F          /* the colours either side of the edge are taken from this far */

/* Differences of logarithms, in any channel. */
#define SHEET_MIN_CONTRAST 0.03F   /* with the table */
#define SHEET_PAINT_CONTRAST 0.25F /* more than lies between two pale papers */

enum { SHEET_MAX_TABLE_LIGHTNESS = 205 };

/* A new polygon, or NULL if GEOS fails. */
static multipolygon *hull_of_patch(const survey *cells, const component_set *patches,
                                   uint32_t label) {
    g_autoptr(path) rows = path_new();
    for (int y = 0; y < cells->height; y++) {
        const uint32_t *row = patches->labels + (size_t)y * (size_t)cells->width;
        box extent = BOX_EMPTY;
        for (int x = 0; x < cells->width; x++) {
            if (row[x] == label) {
                extent = box_union(extent, (box){{x, y}, {x + 1, y + 1}});
            }
        }
        if (box_is_empty(extent)) {
            continue;
        }
        path_move_to(rows, box_corner(extent, 0));
        for (int k = 1; k < 4; k++) {
            path_line_to(rows, box_corner(extent, k));
        }
    }
    g_autoptr(multipolygon) patch = multipolygon_from_path(rows, 1);
    return multipolygon_convex_hull(patch);
}

static bool is_along_frame(const survey *cells, vec2 from, vec2 to) {
    box side = box_grow(box_include(box_include(BOX_EMPTY, from), to), -SHEET_SIDE_TOLERANCE);
    return side.max.x <= 0 || side.max.y <= 0 || side.min.x >= cells->width ||
           side.min.y >= cells->height;
}

static int compare_by_falling_length(const void *p, const void *q) {
    double first = *(const double *)p;
    double second = *(const double *)q;
    return (first < second) - (first > second);
}

static bool has_sides_of_a_sheet(const survey *cells, const multipolygon *polygon) {
    g_autoptr(multipolygon) straightened = multipolygon_simplify(polygon, SHEET_SIDE_TOLERANCE);
    g_autoptr(outline) hull = multipolygon_to_outline(straightened);
    if (!hull) {
        return false;
    }
    size_t count = outline_point_count(hull);
    g_autofree double *lengths = g_new0(double, count + 4);
    double total = 0;
    for (size_t k = 0; k < count; k++) {
        vec2 from = hull->points[k];
        vec2 to = hull->points[(k + 1) % count];
        lengths[k] = is_along_frame(cells, from, to) ? 0 : vec2_distance(from, to);
        total += lengths[k];
    }
    qsort(lengths, count, sizeof *lengths, compare_by_falling_length);
    return lengths[0] + lengths[1] + lengths[2] + lengths[3] > SHEET_MIN_STRAIGHT * total;
}

/* The largest difference in any channel between the medians of two masks; 0 if one is empty. */
static float contrast_between(const survey *cells, const uint8_t *first, const uint8_t *second) {
    float largest = 0;
    for (int k = 0; k < CHANNEL_COUNT; k++) {
        float difference = float_image_quantile(cells->channels[k], first, 0.5) -
                           float_image_quantile(cells->channels[k], second, 0.5);
        largest = fabsf(difference) > fabsf(largest) ? difference : largest;
    }
    return largest;
}

/* Masks of the cells at various distances from a hull's edge, from the inside out. */
enum { BAND_INNER, BAND_RIM, BAND_TABLE, BAND_BEYOND, BAND_COUNT };

/* `area` is the hull's share of the picture. */
static bool differs_from_table(const survey *cells, uint8_t *const bands[BAND_COUNT], double area) {
    float contrast = contrast_between(cells, bands[BAND_RIM], bands[BAND_TABLE]);
    if (contrast < -SHEET_MIN_CONTRAST) { /* a dark patch is paint, unless it is large */
        bool is_on_white = color_lightness(survey_color(cells, bands[BAND_TABLE], 0.5)) >
                           SHEET_MAX_TABLE_LIGHTNESS;
        rgba color = survey_color(cells, bands[BAND_RIM], 0.5);
        bool is_cream = contrast > -SHEET_PAINT_CONTRAST && color.r >= color.g && color.g > color.b;
        return area > SHEET_MIN_DARK_AREA && (!is_on_white || is_cream);
    }
    /* A table goes on, where the thick outline of a drawing has paper beyond it. */
    float step = fabsf(contrast_between(cells, bands[BAND_BEYOND], bands[BAND_TABLE]));
    if (step > SHEET_PAINT_CONTRAST &&
        step > fabsf(contrast_between(cells, bands[BAND_BEYOND], bands[BAND_RIM]))) {
        return false;
    }
    /* Light that fades toward the corners makes the inside of any frame the brighter. */
    float fading = MAX(contrast_between(cells, bands[BAND_INNER], bands[BAND_RIM]), 0);
    return contrast > SHEET_MIN_CONTRAST + 2 * fading;
}

/* The last two tests. `inside` is a mask of the hull. */
static bool lies_on_a_table(const survey *cells, const component_set *patches, uint32_t label,
                            const uint8_t *inside) {
    g_autofree float_image *depth = distance_transform(inside, false, cells->width, cells->height);
    g_autofree float_image *distance =
        distance_transform(inside, true, cells->width, cells->height);
    g_autofree uint8_t *masks = g_malloc_n(BAND_COUNT, cells->count);
    uint8_t *bands[BAND_COUNT];
    for (size_t k = 0; k < BAND_COUNT; k++) {
        bands[k] = masks + k * cells->count;
    }
    double area = 0;
    double rim_area = 0;
    double bare_rim_area = 0;
    for (size_t i = 0; i < cells->count; i++) {
        bool is_patch = patches->labels[i] == label;
        float inward = ceilf(depth->values[i] / SHEET_BAND); /* in bands; 0 outside */
        float outward = ceilf(distance->values[i] / SHEET_BAND);
        bands[BAND_INNER][i] = is_patch && inward == 3;
        bands[BAND_RIM][i] = is_patch && inward == 1;
        bands[BAND_TABLE][i] = outward == 2;
        bands[BAND_BEYOND][i] = outward > 2;
        area += inside[i];
        rim_area += inward == 1;
        bare_rim_area += bands[BAND_RIM][i];
    }
    return bare_rim_area > SHEET_MIN_BARE_RIM * rim_area &&
           differs_from_table(cells, bands, area / (double)cells->count);
}

/* A new mask of the sheet that a patch makes, or NULL if it makes none of over `*area`. */
static uint8_t *try_patch(const survey *cells, const component_set *patches, uint32_t label,
                          double *area) {
    g_autoptr(multipolygon) polygon = hull_of_patch(cells, patches, label);
    g_autoptr(outline) hull = multipolygon_to_outline(polygon);
    if (!hull || hull->area <= *area || !has_sides_of_a_sheet(cells, polygon)) {
        return NULL;
    }
    g_autofree uint8_t *inside = g_malloc(cells->count);
    for (int y = 0; y < cells->height; y++) {
        for (int x = 0; x < cells->width; x++) {
            inside[y * cells->width + x] = outline_contains(hull, (vec2){x + 0.5, y + 0.5});
        }
    }
    if (!lies_on_a_table(cells, patches, label, inside)) {
        return NULL;
    }
    *area = hull->area;
    return g_steal_pointer(&inside);
}

/* A new mask of the largest sheet that any of the patches makes, or NULL. */
static uint8_t *find_largest_sheet(const survey *cells, const component_set *patches) {
    uint8_t *inside = NULL;
    double area = SHEET_MIN_AREA * (double)cells->count;
    for (uint32_t label = 1; label < patches->end; label++) {
        if ((double)patches->items[label].area > SHEET_MIN_PATCH_AREA * (double)cells->count) {
            uint8_t *larger = try_patch(cells, patches, label, &area);
            if (larger) {
                g_free(inside);
                inside = larger;
            }
        }
    }
    return inside;
}

/* The patches that there would be if edges were thicker, and so had no small gaps. */
static component_set find_sealed_patches(const survey *cells) {
    g_autofree uint8_t *mask = g_malloc(cells->count);
    for (size_t i = 0; i < cells->count; i++) {
        mask[i] = cells->patches.labels[i] == 0;
    }
    g_auto(component_set) edges =
        component_set_find(mask, cells->width, cells->height, CONNECT_SIDES_AND_CORNERS);
    for (size_t i = 0; i < cells->count; i++) {
        mask[i] = box_longer_side(edges.items[edges.labels[i]].bounds) > SHEET_MIN_EDGE_LENGTH;
    }
    g_autofree float_image *to_edge = distance_transform(mask, true, cells->width, cells->height);
    for (size_t i = 0; i < cells->count; i++) {
        mask[i] = to_edge->values[i] > SHEET_MAX_GAP / 2;
    }
    component_set sealed = component_set_find(mask, cells->width, cells->height, CONNECT_SIDES);
    /* Each patch then grows back to the edges. */
    g_autofree int *sources = component_set_spread(&sealed, cells->width, cells->height);
    for (size_t i = 0; i < cells->count; i++) {
        vec2 source = float_image_point(to_edge, (size_t)sources[i]);
        if (cells->patches.labels[i] != cells->patches.labels[sources[i]] ||
            !vec2_is_within(float_image_point(to_edge, i), source, SHEET_MAX_GAP / 2)) {
            sealed.labels[i] = 0;
        }
    }
    return sealed;
}

static uint8_t *find_sheet_mask(const survey *cells) {
    uint8_t *inside = find_largest_sheet(cells, &cells->patches);
    if (!inside) { /* on a pale table, the sheet's edge may fade out here and there */
        g_auto(component_set) sealed = find_sealed_patches(cells);
        inside = find_largest_sheet(cells, &sealed);
    }
    return inside ? inside : memset(g_malloc(cells->count), true, cells->count);
}

float_image *sheet_find(const survey *cells) {
    g_autofree uint8_t *inside = find_sheet_mask(cells);
    float_image *depth = distance_transform(inside, false, cells->width, cells->height);
    for (int y = 0; y < cells->height; y++) {
        for (int x = 0; x < cells->width; x++) {
            float *value = &depth->values[float_image_index(depth, x, y)];
            int to_frame = MIN(MIN(x + 1, cells->width - x), MIN(y + 1, cells->height - y));
            *value = CLAMP(ceilf(*value - SHEET_TRIM), 0, (float)to_frame);
        }
    }
    return depth;
}
