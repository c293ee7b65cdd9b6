/* Grain makes paper lighter and darker, but hardly tints it. So a pixel's shade and tint are each
 * compared with the most that bare paper shows, and a wash that is fainter than the grain is still
 * found by its colour. Two more things look like faint paint, and are then taken out: chance clumps
 * of grain, and the ripples that JPEG leaves beside strong colour. */
#include "import/paper/paint_mask.h"

#include "import/cutout/components.h"
#include "import/cutout/distance_transform.h"

enum { NOISE_MIN_LEVEL = 4, NOISE_HISTOGRAM_SIZE = 512 };
#define NOISE_QUANTILE 0.995
#define NOISE_MARGIN 1.3

enum { SHADOW_TINT_RARITY = 4 }; /* a shadow darkens at least this many times more than it tints */

/* Ripples reach this many blocks from the paint that causes them, and have at most this share of
 * its contrast. A faint area is no ripple if a disc of this radius, in pixels, fits in it. */
enum { RIPPLE_BLOCK_SIDE = 8, RIPPLE_REACH = 2 };
#define RIPPLE_MAX_SHARE 0.12F
#define FRINGE_MAX_SHARE 0.45F /* likewise, where an edge fades raggedly into the grain */
#define RIPPLE_MAX_RADIUS 4.5F

/* An area that is nowhere strong is paint only if it has this share of the picture. */
#define FAINT_PAINT_MIN_AREA 0.001

/* Strong paint has twice the contrast of the noise. */
typedef enum paint_level { PAINT_NONE, PAINT_FAINT, PAINT_STRONG } paint_level;

typedef struct paper_contrast {
    int shade; /* the mean difference of the channels from the paper's */
    int tint;  /* the range of those differences */
} paper_contrast;

static paper_contrast contrast_at(const paper *sheet, size_t index) {
    rgba color = pixel_to_color(sheet->smooth->data[index]);
    int red = color.r - sheet->color.r;
    int green = color.g - sheet->color.g;
    int blue = color.b - sheet->color.b;
    return (paper_contrast){.shade = ABS(red + green + blue) / 3,
                            .tint = MAX(red, MAX(green, blue)) - MIN(red, MIN(green, blue))};
}

static int noise_from_histogram(const double histogram[NOISE_HISTOGRAM_SIZE], double total) {
    int level = 0;
    double sum = histogram[0];
    while (sum < NOISE_QUANTILE * total) {
        sum += histogram[++level];
    }
    return MAX((int)ceil(level * NOISE_MARGIN) + 1, NOISE_MIN_LEVEL);
}

static paper_contrast measure_noise(const paper *sheet, const uint8_t *is_bare) {
    double shades[NOISE_HISTOGRAM_SIZE] = {0};
    double tints[NOISE_HISTOGRAM_SIZE] = {0};
    double total = 0;
    for (int y = 0; y < sheet->smooth->height; y++) {
        for (int x = 0; x < sheet->smooth->width; x++) {
            if (is_bare[paper_cell_at(sheet, x, y)]) {
                paper_contrast contrast = contrast_at(sheet, pixels_index(sheet->smooth, x, y));
                shades[contrast.shade]++;
                tints[contrast.tint]++;
                total++;
            }
        }
    }
    return (paper_contrast){noise_from_histogram(shades, total),
                            noise_from_histogram(tints, total)};
}

static int color_contrast(const paper *sheet, size_t index) {
    return pixel_difference(sheet->smooth->data[index], pixel_from_color(sheet->color));
}

/* A new image of the most contrast within reach of each block. */
static float_image *measure_strongest_nearby(const paper *sheet) {
    const pixels *image = sheet->smooth;
    g_autofree float_image *own = float_image_new((image->width - 1) / RIPPLE_BLOCK_SIDE + 1,
                                                  (image->height - 1) / RIPPLE_BLOCK_SIDE + 1);
    for (int y = 0; y < image->height; y++) {
        for (int x = 0; x < image->width; x++) {
            float *max =
                &own->values[float_image_index(own, x / RIPPLE_BLOCK_SIDE, y / RIPPLE_BLOCK_SIDE)];
            *max = MAX(*max, (float)color_contrast(sheet, pixels_index(image, x, y)));
        }
    }
    return float_image_dilate(own, RIPPLE_REACH);
}

static void clear_ripples(const paper *sheet, uint8_t *levels) {
    const pixels *image = sheet->smooth;
    g_autofree float_image *strongest = measure_strongest_nearby(sheet);
    g_autofree uint8_t *is_suspect = g_malloc(pixels_count(image));
    for (int y = 0; y < image->height; y++) {
        for (int x = 0; x < image->width; x++) {
            size_t i = pixels_index(image, x, y);
            float nearby = float_image_at(strongest, x / RIPPLE_BLOCK_SIDE, y / RIPPLE_BLOCK_SIDE);
            float share = levels[i] == PAINT_FAINT ? FRINGE_MAX_SHARE : RIPPLE_MAX_SHARE;
            is_suspect[i] =
                levels[i] != PAINT_NONE && (float)color_contrast(sheet, i) < share * nearby;
        }
    }
    g_autofree float_image *clearance =
        distance_transform(is_suspect, false, image->width, image->height);
    g_autofree uint8_t *fits_disc = g_malloc(pixels_count(image));
    for (size_t i = 0; i < pixels_count(image); i++) {
        fits_disc[i] = clearance->values[i] > RIPPLE_MAX_RADIUS;
    }
    g_autofree float_image *to_disc =
        distance_transform(fits_disc, true, image->width, image->height);
    for (size_t i = 0; i < pixels_count(image); i++) {
        if (is_suspect[i] && to_disc->values[i] > 2 * RIPPLE_MAX_RADIUS) {
            levels[i] = PAINT_NONE;
        }
    }
}

/* Leaves `levels` as a mask. */
static void clear_clumps(const pixels *image, uint8_t *levels) {
    g_auto(component_set) areas =
        component_set_find(levels, image->width, image->height, CONNECT_SIDES_AND_CORNERS);
    g_autofree bool *is_strong = g_new0(bool, areas.end);
    for (size_t i = 0; i < pixels_count(image); i++) {
        is_strong[areas.labels[i]] |= levels[i] == PAINT_STRONG;
    }
    double min_area = FAINT_PAINT_MIN_AREA * (double)pixels_count(image);
    for (size_t i = 0; i < pixels_count(image); i++) {
        uint32_t label = areas.labels[i];
        levels[i] = is_strong[label] || (double)areas.items[label].area > min_area;
    }
}

uint8_t *paint_mask_find(const paper *sheet, const uint8_t *is_bare, const float_image *doubts,
                         int *noise) {
    const pixels *image = sheet->smooth;
    paper_contrast grain = measure_noise(sheet, is_bare);
    *noise = MAX(grain.shade, grain.tint);
    float level = (float)color_lightness(sheet->color);
    uint8_t *levels = g_malloc0(pixels_count(image));
    for (int y = 0; y < image->height; y++) {
        for (int x = 0; x < image->width; x++) {
            size_t i = pixels_index(image, x, y);
            if (paper_depth_at(sheet, x, y) > 0) {
                paper_contrast contrast = contrast_at(sheet, i);
                int doubt = (int)(level * doubts->values[paper_cell_at(sheet, x, y)]);
                int multiple = MAX(contrast.shade / MAX(grain.shade, doubt),
                                   contrast.tint / MAX(grain.tint, doubt / SHADOW_TINT_RARITY));
                levels[i] = (uint8_t)MIN(multiple, PAINT_STRONG);
            }
        }
    }
    clear_ripples(sheet, levels);
    clear_clumps(image, levels);
    return levels;
}
