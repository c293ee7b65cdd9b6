/* Measuring the colours of artwork. The means and the dominant colours come from a small image of
 * it. Whether it has only one colour is decided from the marks themselves, because the only other
 * colour may be a dot, such as an eye, that is too small to show in that image.
 *
 * The thresholds are rules of thumb, with no recorded fit. */
#include "import/cutout/color_summary.h"

#include "drawing/mark_paint.h"
#include "import/cutout/pixel_sum.h"

/* Sizes in pixels. */
enum {
    SUMMARY_IMAGE_SIDE = 192,
    SUMMARY_EDGE_WIDTH = 3, /* ink this near to transparency is on the edge */
};

/* Differences in a channel, out of 255. */
enum {
    SUMMARY_SAME_COLOR = 16,     /* allows for the several blacks of traced artwork */
    SUMMARY_SAME_PIXEL = 32,     /* the same within a bitmap, which is noisier */
    SUMMARY_DISTINCT_COLOR = 40, /* the dominant colours are at least this far apart */
};

enum {
    SUMMARY_BIN_COUNT = 1 << 12,   /* the histogram uses four bits of each channel */
    SUMMARY_DOMINANT_RARITY = 200, /* a dominant colour has over 1 part in this many of the ink */
    /* A bitmap of one colour may have 1 part in this many of other colours. */
    SUMMARY_OTHER_COLOR_RARITY = 2000,
    SUMMARY_TONE_RARITY = 200,  /* a flat tone has over 1 part in this many of the opaque pixels */
    SUMMARY_TONE_MIN_AREA = 16, /* and over this many */
    SUMMARY_UNRELIABLE_ALPHA = 64, /* premultiplying has blurred the colour of fainter pixels */
};

static pixel_sum sum_all_pixels(const pixels *image) {
    pixel_sum sum = {0};
    for (size_t i = 0; i < pixels_count(image); i++) {
        pixel_sum_add(&sum, image->data[i]);
    }
    return sum;
}

/* Everything beyond the image is transparent. */
static bool is_transparent(const pixels *image, int x, int y) {
    return x < 0 || y < 0 || x >= image->width || y >= image->height ||
           image->data[pixels_index(image, x, y)] == 0;
}

static rgba mean_edge_color(const pixels *image) {
    const int width = SUMMARY_EDGE_WIDTH;
    pixel_sum sum = {0};
    for (int y = 0; y < image->height; y++) {
        for (int x = 0; x < image->width; x++) {
            if (is_transparent(image, x - width, y) || is_transparent(image, x + width, y) ||
                is_transparent(image, x, y - width) || is_transparent(image, x, y + width)) {
                pixel_sum_add(&sum, image->data[pixels_index(image, x, y)]);
            }
        }
    }
    return pixel_sum_mean(sum);
}

static bool is_distinct_from_dominant_colors(const color_summary *summary, rgba color) {
    for (size_t k = 0; k < summary->dominant_count; k++) {
        if (color_difference(summary->dominant[k], color) < SUMMARY_DISTINCT_COLOR) {
            return false;
        }
    }
    return true;
}

static int compare_by_falling_alpha(const void *p, const void *q, void *context) {
    (void)context;
    uint64_t first = ((const pixel_sum *)p)->a;
    uint64_t second = ((const pixel_sum *)q)->a;
    if (first == second) {
        return 0;
    }
    return first > second ? -1 : 1;
}

/* Takes the fullest bins of a histogram, passing over any that is close to one already taken. The
 * sort is stable, so ties are broken in the same way everywhere. */
static void find_dominant_colors(color_summary *summary, const pixels *image,
                                 uint64_t total_alpha) {
    g_autofree pixel_sum *bins = g_new0(pixel_sum, SUMMARY_BIN_COUNT);
    for (size_t i = 0; i < pixels_count(image); i++) {
        rgba color = pixel_to_color(image->data[i]);
        int bin = (color.r >> 4) << 8 | (color.g >> 4) << 4 | color.b >> 4;
        pixel_sum_add(&bins[bin], image->data[i]);
    }
    g_qsort_with_data(bins, SUMMARY_BIN_COUNT, sizeof *bins, compare_by_falling_alpha, NULL);
    summary->dominant[0] = pixel_sum_mean(bins[0]);
    summary->dominant_count = 1;
    for (size_t k = 1; k < SUMMARY_BIN_COUNT; k++) {
        if (summary->dominant_count == COLOR_SUMMARY_MAX_COLORS ||
            bins[k].a <= total_alpha / SUMMARY_DOMINANT_RARITY) {
            break;
        }
        rgba color = pixel_sum_mean(bins[k]);
        if (is_distinct_from_dominant_colors(summary, color)) {
            summary->dominant[summary->dominant_count++] = color;
        }
    }
}

/* The state of a walk over the marks that compares each of their colours with the first. */
typedef struct one_color_test {
    bool has_first;
    rgba first;
    bool found_other;
} one_color_test;

static void test_color(one_color_test *test, rgba color) {
    if (!test->has_first) {
        test->has_first = true;
        test->first = color;
    } else if (color_difference(test->first, color) > SUMMARY_SAME_COLOR) {
        test->found_other = true;
    }
}

/* Noise and texture vary from pixel to pixel, so only pixels that equal their neighbours count. */
bool has_flat_tones(const pixels *image) {
    size_t width = (size_t)image->width;
    size_t counts[3][256] = {{0}};
    size_t total = 0;
    for (size_t i = width; i < pixels_count(image); i++) {
        uint32_t pixel = image->data[i];
        total += pixel_alpha(pixel) == 0xff;
        if (pixel_alpha(pixel) == 0xff && pixel == image->data[i - 1] &&
            pixel == image->data[i - width]) {
            for (int k = 0; k < 3; k++) {
                counts[k][pixel >> 8 * k & 0xff]++;
            }
        }
    }
    for (int k = 0; k < 3; k++) {
        int lowest = -1;
        for (int level = 0; level < 256; level++) {
            if (counts[k][level] > MAX(total / SUMMARY_TONE_RARITY, SUMMARY_TONE_MIN_AREA)) {
                lowest = lowest < 0 ? level : lowest;
                if (level - lowest > SUMMARY_SAME_COLOR) {
                    return true;
                }
            }
        }
    }
    return false;
}

/* A bitmap counts as its mean colour, provided that nearly all of it is close to that. */
static void test_bitmap(one_color_test *test, const pixels *image) {
    pixel_sum sum = sum_all_pixels(image);
    rgba mean = pixel_sum_mean(sum);
    test_color(test, mean);
    uint64_t other_alpha = 0;
    for (size_t i = 0; i < pixels_count(image); i++) {
        rgba color = pixel_to_color(image->data[i]);
        if (color.a > SUMMARY_UNRELIABLE_ALPHA &&
            color_difference(color, mean) > SUMMARY_SAME_PIXEL) {
            other_alpha += color.a;
        }
    }
    if (other_alpha > sum.a / SUMMARY_OTHER_COLOR_RARITY || has_flat_tones(image)) {
        test->found_other = true;
    }
}

/* Tests a fill, a stroke or a bitmap. Only a gradient has stops. */
static void test_leaf(const mark *leaf, void *test) {
    const GArray *stops = leaf->brush.stops;
    if (leaf->kind == MARK_BITMAP) {
        test_bitmap(test, bitmap_pixels(leaf->bitmap));
    } else if (stops) {
        for (guint i = 0; i < stops->len; i++) {
            test_color(test, g_array_index(stops, brush_stop, i).color);
        }
    } else {
        test_color(test, leaf->brush.color);
    }
}

color_summary color_summary_measure(const mark *marks, box ink) {
    one_color_test test = {0};
    mark_visit_leaves(marks, test_leaf, &test);
    if (!test.found_other) {
        rgba color = test.first;
        color.a = 0xff;
        return (color_summary){
            .is_one_color = true,
            .mean = color,
            .edge = color,
            .dominant = {color},
            .dominant_count = 1,
        };
    }
    g_autofree pixels *image = mark_rasterize(marks, transform_fitting_box(ink, SUMMARY_IMAGE_SIDE),
                                              SUMMARY_IMAGE_SIDE, SUMMARY_IMAGE_SIDE);
    pixel_sum total = sum_all_pixels(image);
    color_summary summary = {.mean = pixel_sum_mean(total), .edge = mean_edge_color(image)};
    find_dominant_colors(&summary, image, total.a);
    return summary;
}
