/* The art is painted with an arbitrary main and accent colour. The chief colours of that image are
 * its parts, and each pixel belongs to the nearest. To trace a group of parts, the image is painted
 * at twice the size, each four pixels give the group's coverage of one, and the contour at one half
 * is followed. */
#include "render/flat/art_trace.h"

#include "color/color_tally.h"
#include "import/cutout/contour.h"
#include "import/cutout/distance_transform.h"
#include "render/flat/art_image.h"

#include <string.h>

/* Both have room to be shaded either way. */
static const motif_colors TRACING_COLORS = {.main = RGBA_HEX(0xb06848),
                                            .accent = RGBA_HEX(0x4890b8)};

enum {
    MEASURED_SIDE = 384,   /* of the image in which parts are found */
    MEASURED_RIM = 2,      /* the rim's width, in that image's pixels */
    FAINTEST_ALPHA = 0x10, /* fainter paint is no part, unless all the art is so faint */
};

enum { MAX_TRACED_POINTS = 60000 }; /* see art_trace_is_too_intricate */

/* In the pixels of a coverage image: how far a simplified contour may stray, and the least area of
 * a spot or a hole that is kept. */
#define TRACE_TOLERANCE 0.3
#define SPECK_AREA 2.5

/* It is just under one half, so that no pixel, whose coverage is in quarters, lies on a contour. */
#define CONTOUR_COVERAGE 0.49F

/* How far a path runs under later ones, as a share of the art's side. */
#define UNDERLAP_WIDTH 0.008

/* PART_LEFT_OUT if the pixel is nearest to being blank. */
static uint8_t nearest_part(const GArray *parts, uint32_t pixel) {
    uint8_t nearest = PART_LEFT_OUT;
    int least = pixels_distance_squared(pixel, 0);
    for (guint k = 0; k < parts->len && least > 0; k++) {
        int distance_squared = pixels_distance_squared(pixel, art_part_at(parts, k)->pixel);
        if (distance_squared < least) {
            nearest = (uint8_t)k;
            least = distance_squared;
        }
    }
    return nearest;
}

/* The part of each pixel. The caller frees the array. */
static uint8_t *label_pixels(const pixels *image, const GArray *parts) {
    /* For speed, each slot remembers the last pixel that hashed to it. */
    enum { SLOT_BITS = 12 };
    uint32_t seen[1 << SLOT_BITS] = {0};
    uint8_t seen_labels[1 << SLOT_BITS] = {PART_LEFT_OUT};
    uint8_t *labels = g_malloc(pixels_count(image));
    for (size_t k = 0; k < pixels_count(image); k++) {
        uint32_t pixel = image->data[k];
        uint32_t slot = pixel * UINT32_C(0x9e3779b1) >> (32 - SLOT_BITS);
        if (seen[slot] != pixel) {
            seen[slot] = pixel;
            seen_labels[slot] = nearest_part(parts, pixel);
        }
        labels[k] = seen_labels[slot];
    }
    return labels;
}

static int compare_heaviest_first(const void *first, const void *second) {
    double a = ((const weighted_pixel *)first)->weight;
    double b = ((const weighted_pixel *)second)->weight;
    return (a < b) - (a > b);
}

static GArray *find_parts(const pixels *image) {
    unsigned max_alpha = 0;
    for (size_t k = 0; k < pixels_count(image); k++) {
        max_alpha = MAX(max_alpha, pixel_alpha(image->data[k]));
    }
    unsigned least_alpha = MIN(FAINTEST_ALPHA, max_alpha / 2 + 1);
    g_auto(color_tally) colors = color_tally_make();
    for (size_t k = 0; k < pixels_count(image); k++) {
        if (pixel_alpha(image->data[k]) >= least_alpha) {
            color_tally_add(&colors, image->data[k], 1);
        }
    }
    g_autoptr(GArray) chief = color_tally_summarize(&colors, ART_TRACE_MAX_PARTS);
    g_array_sort(chief, compare_heaviest_first);
    GArray *parts = art_parts_new();
    for (guint k = 0; k < chief->len; k++) {
        art_part part = {.shaded = -1, .pixel = g_array_index(chief, weighted_pixel, k).pixel};
        g_array_append_val(parts, part);
    }
    return parts;
}

static void measure_areas(GArray *parts, const pixels *image, double pixel_area) {
    g_autofree uint8_t *labels = label_pixels(image, parts);
    g_autofree float_image *to_blank =
        distance_transform(labels, PART_LEFT_OUT, image->width, image->height);
    for (size_t k = 0; k < pixels_count(image); k++) {
        if (labels[k] != PART_LEFT_OUT) {
            art_part *part = art_part_at(parts, labels[k]);
            part->area += pixel_area;
            part->graded_area += image->data[k] == part->pixel ? 0 : pixel_area;
            part->rim_area += to_blank->values[k] <= MEASURED_RIM ? pixel_area : 0;
        }
    }
}

/* The art with one of its two colours made a little greener, or NULL if it does not use that. */
static pixels *paint_greener(const layer_set *set, bool is_main, int change) {
    if (!(is_main ? set->uses_main : set->uses_accent)) {
        return NULL;
    }
    motif_colors colors = TRACING_COLORS;
    rgba *changed = is_main ? &colors.main : &colors.accent;
    changed->g = (uint8_t)(changed->g + change);
    return art_image_paint(set, colors, MEASURED_SIDE);
}

/* The share of a motif's colour in a pixel is how much of a change in that colour shows there. */
static double color_share(const pixels *image, const pixels *greener, size_t index, int change) {
    if (!greener) {
        return 0;
    }
    int shown = (int)(greener->data[index] >> 8 & 0xff) - (int)(image->data[index] >> 8 & 0xff);
    return maths_clamp((double)shown / change, 0, 1);
}

static void measure_mixes(GArray *parts, const layer_set *set, const pixels *image) {
    const int change = 0xff - MAX(TRACING_COLORS.main.g, TRACING_COLORS.accent.g);
    g_autofree pixels *greener_main = paint_greener(set, true, change);
    g_autofree pixels *greener_accent = paint_greener(set, false, change);
    for (guint k = 0; k < parts->len; k++) {
        art_part *part = art_part_at(parts, k);
        size_t index = 0;
        while (image->data[index] != part->pixel) {
            index++;
        }
        color_mix *mix = &part->mix;
        mix->main = color_share(image, greener_main, index, change);
        mix->accent = color_share(image, greener_accent, index, change);
        mix->alpha = pixel_alpha(part->pixel) / 255.0;
        for (int channel = 0; channel < 3; channel++) {
            int shift = 16 - 8 * channel;
            mix->fixed[channel] =
                (part->pixel >> shift & 0xff) -
                mix->main * (pixel_from_color(TRACING_COLORS.main) >> shift & 0xff) -
                mix->accent * (pixel_from_color(TRACING_COLORS.accent) >> shift & 0xff);
        }
    }
}

GArray *art_trace_parts(const layer_set *set) {
    g_autofree pixels *image = art_image_paint(set, TRACING_COLORS, MEASURED_SIDE);
    GArray *parts = find_parts(image);
    measure_areas(parts, image, 1 / transform_determinant(art_image_view(set, MEASURED_SIDE)));
    measure_mixes(parts, set, image);
    art_parts_mark_faint(parts);
    return parts;
}

/* The group of each pixel of an image that has twice the size of a coverage image. */
struct group_map {
    int group_count;
    double underlap;    /* in the coverage image's pixels */
    transform to_shape; /* from those */
    uint8_t *groups;
    int width, height;               /* of the coverage image */
    box bounds[ART_TRACE_MAX_PARTS]; /* of each group, in the coverage image's pixels */
};

group_map *group_map_new(const layer_set *set, const GArray *parts, const uint8_t *groups,
                         int side) {
    g_autofree pixels *image = art_image_paint(set, TRACING_COLORS, 2 * side);
    group_map map = {.groups = label_pixels(image, parts),
                     .width = image->width / 2,
                     .height = image->height / 2,
                     .underlap = 1 + UNDERLAP_WIDTH * side,
                     .to_shape = transform_then((transform){.a = 2, .d = 2},
                                                transform_invert(art_image_view(set, 2 * side)))};
    for (guint k = 0; k < parts->len; k++) {
        map.group_count = MAX(map.group_count, groups[k] == PART_LEFT_OUT ? 0 : groups[k] + 1);
    }
    for (int k = 0; k < ART_TRACE_MAX_PARTS; k++) {
        map.bounds[k] = BOX_EMPTY;
    }
    for (int y = 0; y < image->height; y++) {
        uint8_t *row = map.groups + pixels_index(image, 0, y);
        for (int x = 0, end = 0; x < image->width; x = end) {
            while (end < image->width && row[end] == row[x]) {
                end++;
            }
            uint8_t group = row[x] == PART_LEFT_OUT ? PART_LEFT_OUT : groups[row[x]];
            memset(row + x, group, (size_t)(end - x));
            if (group != PART_LEFT_OUT) {
                box run = {{x >> 1, y >> 1}, {(end + 1) >> 1, (y >> 1) + 1}};
                map.bounds[group] = box_union(map.bounds[group], run);
            }
        }
    }
    return g_memdup2(&map, sizeof map);
}

void group_map_free(group_map *self) {
    g_free(self->groups);
    g_free(self);
}

static int is_among(uint8_t group, uint8_t first, uint8_t last) {
    return group >= first && group <= last;
}

/* For each pixel within `window`, the share of it that is in the groups from `first` to `last`,
 * less CONTOUR_COVERAGE. So it is positive inside them. The caller frees the image. */
static float_image *cover_groups(const group_map *map, box window, uint8_t first, uint8_t last) {
    float_image *cover = float_image_new((int)box_size(window).x, (int)box_size(window).y);
    size_t stride = 2 * (size_t)map->width;
    for (int y = 0; y < cover->height; y++) {
        const uint8_t *top =
            map->groups + 2 * (((size_t)window.min.y + (size_t)y) * stride + (size_t)window.min.x);
        const uint8_t *bottom = top + stride;
        float *row = &cover->values[float_image_index(cover, 0, y)];
        for (int x = 0; x < cover->width; x++, top += 2, bottom += 2) {
            int count = is_among(top[0], first, last) + is_among(top[1], first, last) +
                        is_among(bottom[0], first, last) + is_among(bottom[1], first, last);
            row[x] = (float)count / 4 - CONTOUR_COVERAGE;
        }
    }
    return cover;
}

/* Adds to a group's coverage that of the later groups within `underlap` pixels of it. */
static void add_underlap(float_image *cover, const group_map *map, box window, uint8_t group,
                         double underlap) {
    g_autofree uint8_t *is_inside = g_malloc(float_image_count(cover));
    for (size_t k = 0; k < float_image_count(cover); k++) {
        is_inside[k] = cover->values[k] > 0;
    }
    g_autofree float_image *distances =
        distance_transform(is_inside, true, cover->width, cover->height);
    g_autofree float_image *with_later = cover_groups(map, window, group, PART_LEFT_OUT - 1);
    for (size_t k = 0; k < float_image_count(cover); k++) {
        float hidden = MIN(with_later->values[k], (float)underlap - distances->values[k]);
        cover->values[k] = MAX(cover->values[k], hidden);
    }
}

/* A transformed copy of a polygon, without its smallest rings. */
static path *drop_specks(const path *rings, transform to_shape) {
    path *kept = path_new();
    for (size_t start = 0, end = 0; start < rings->count; start = end) {
        double doubled_area = 0; /* a traced ring ends at its first point */
        for (end = start + 1; end < rings->count && rings->steps[end].verb != PATH_MOVE; end++) {
            doubled_area += vec2_cross(rings->steps[end - 1].to, rings->steps[end].to);
        }
        if (fabs(doubled_area) >= 2 * SPECK_AREA) {
            path ring = {.steps = rings->steps + start, .count = end - start - 1};
            path_add_path(kept, &ring, to_shape);
        }
    }
    return kept;
}

static path *trace_group(const group_map *map, uint8_t group, double underlap) {
    if (box_is_empty(map->bounds[group])) {
        return path_new();
    }
    /* A contour needs a blank border. The image has one, and the underlap stops short of this. */
    box window = box_intersection(box_grow(map->bounds[group], ceil(underlap) + 1),
                                  (box){.max = {map->width, map->height}});
    g_autofree float_image *cover = cover_groups(map, window, group, group);
    if (underlap > 0) {
        add_underlap(cover, map, window, group, underlap);
    }
    g_autoptr(path) rings = contour_trace(cover, TRACE_TOLERANCE);
    return drop_specks(
        rings, transform_then(transform_translate(TRANSFORM_IDENTITY, window.min), map->to_shape));
}

static void destroy_path(void *data) {
    path_free(data);
}

GPtrArray *group_map_trace(const group_map *self, bool underlaps) {
    GPtrArray *paths = g_ptr_array_new_with_free_func(destroy_path);
    for (int group = 0; group < self->group_count; group++) {
        bool has_underlap = underlaps && group + 1 < self->group_count;
        g_ptr_array_add(paths,
                        trace_group(self, (uint8_t)group, has_underlap ? self->underlap : 0));
    }
    return paths;
}

bool art_trace_is_too_intricate(const GPtrArray *paths) {
    size_t point_count = 0;
    for (guint k = 0; k < paths->len; k++) {
        point_count += ((const path *)paths->pdata[k])->count;
    }
    return point_count > MAX_TRACED_POINTS;
}
