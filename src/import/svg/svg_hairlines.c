/* Lines that are apart cover an area in proportion to their width, and lines that have run together
 * cover less. So the area of ink tells how far lines can be widened. */
#include "import/svg/svg_hairlines.h"

#include "drawing/mark_paint.h"

/* Stroke widths, as shares of the artwork's longer side. A line thinner than the first would vanish
 * from all but the largest motifs. Artwork with nothing but lines thinner than the second, such as
 * a file for a cutting machine, has them all widened, to the third at most. */
#define MIN_STROKE_WIDTH (1 / 1500.0)
#define HAIRLINE_MAX_WIDTH (1 / 400.0)
#define HAIRLINE_ARTWORK_WIDTH (1 / 100.0)

/* Lines are apart if, made wider by this factor, they still cover this share of what they would if
 * none met. The share allows for crossings and corners. */
#define APART_WIDENING 2.0
#define APART_MIN_COVER 0.75

/* Lines keep the full width, though some touch, unless this share of their ink would be solid. */
#define FULL_WIDTH_MAX_SOLID (1 / 3.0)

/* Ink is solid where its alpha is at least this share of the greatest, all across a square that is
 * between two and three lines wide. */
#define SOLID_MIN_ALPHA 0.8

/* Each width that is tried is this share of the one before. */
#define WIDTH_STEP 0.8

/* Areas are measured at the first size, where a line of MIN_STROKE_WIDTH is about a pixel wide, and
 * changes are looked for at the second, which is that of a large motif on a screen. At the third,
 * a line of the full width is little more than a pixel wide. */
enum {
    COVER_RASTER_SIDE = 1024,
    CHANGE_RASTER_SIDE = COVER_RASTER_SIDE / 4,
    SOLID_RASTER_SIDE = COVER_RASTER_SIDE / 8,
};

/* A pixel has changed if it differs by more than the tolerance, out of 255, and a part of the
 * contrast around it. A few may change unnoticed, or one in so many of those with ink. A change of
 * a few times as many is still slight. */
enum {
    CHANGE_TOLERANCE = 14,
    CHANGE_CONTRAST_DIVISOR = 10,
    CHANGE_FREE_PIXELS = 8,
    CHANGE_INK_PER_FREE_PIXEL = 500,
    CHANGE_SLIGHT_FACTOR = 3,
};

typedef struct width_range {
    double min, max;
} width_range;

/* A fill or a bitmap counts as infinitely wide. */
static void track_widths(const mark *leaf, void *context) {
    width_range *range = context;
    double width = leaf->kind == MARK_STROKE ? leaf->pen.width : INFINITY;
    *range = (width_range){maths_min(range->min, width), maths_max(range->max, width)};
}

static mark *clamp_width(mark *leaf, void *context) {
    const width_range *range = context;
    if (leaf->kind != MARK_STROKE) {
        return mark_ref(leaf);
    }
    mark *changed = mark_copy_without_children(leaf);
    changed->pen.width = maths_clamp(leaf->pen.width, range->min, range->max);
    return changed;
}

static mark *with_widths(const mark *marks, double min, double max) {
    return mark_map_leaves(marks, clamp_width, &(width_range){min, max});
}

static pixels *paint_within(const mark *marks, box bounds) {
    transform to_pixels = transform_fitting_box(bounds, COVER_RASTER_SIDE);
    return mark_rasterize(marks, to_pixels, COVER_RASTER_SIDE, COVER_RASTER_SIDE);
}

static pixels *paint_reduced(const mark *marks, box bounds) {
    g_autofree pixels *whole = paint_within(marks, bounds);
    g_autofree pixels *half = pixels_halve(whole);
    return pixels_halve(half);
}

static pixels *paint_with_width(const mark *marks, box bounds, double width) {
    g_autoptr(mark) lines = with_widths(marks, width, width);
    return paint_within(lines, box_grow(bounds, box_longer_side(bounds) * HAIRLINE_ARTWORK_WIDTH));
}

static double sum_alpha(const pixels *image) {
    uint64_t sum = 0;
    for (size_t i = 0; i < pixels_count(image); i++) {
        sum += pixel_alpha(image->data[i]);
    }
    return (double)sum;
}

/* The k-th of the 3 by 3 pixels around one. */
static uint32_t pixel_near(const pixels *image, int x, int y, int k) {
    return image->data[pixels_index(image, CLAMP(x + k % 3 - 1, 0, image->width - 1),
                                    CLAMP(y + k / 3 - 1, 0, image->height - 1))];
}

/* The share of the ink that is solid, if all lines have the full width. */
static double solid_share(const mark *marks, box bounds) {
    g_autofree pixels *image =
        paint_with_width(marks, bounds, HAIRLINE_ARTWORK_WIDTH * box_longer_side(bounds));
    while (image->width > SOLID_RASTER_SIDE) {
        g_autofree pixels *larger = image;
        image = pixels_halve(larger);
    }
    double greatest = 0;
    for (size_t i = 0; i < pixels_count(image); i++) {
        greatest = maths_max(greatest, pixel_alpha(image->data[i]));
    }
    double solid = 0;
    for (int i = 0; i < SOLID_RASTER_SIDE * SOLID_RASTER_SIDE; i++) {
        double least = greatest;
        for (int k = 0; k < 9; k++) {
            uint32_t near = pixel_near(image, i % SOLID_RASTER_SIDE, i / SOLID_RASTER_SIDE, k);
            least = maths_min(least, pixel_alpha(near));
        }
        solid += least >= SOLID_MIN_ALPHA * greatest ? pixel_alpha(image->data[i]) : 0;
    }
    return solid / maths_max(sum_alpha(image), 1);
}

/* The area of ink, for each unit of width, if all lines have this width. */
static double cover_per_width(const mark *marks, box bounds, double width) {
    g_autofree pixels *image = paint_with_width(marks, bounds, width);
    return sum_alpha(image) / width;
}

/* The width for artwork that is all hairlines, as a share of its size. */
static double choose_width(const mark *marks, box bounds) {
    double share = HAIRLINE_ARTWORK_WIDTH;
    if (solid_share(marks, bounds) <= FULL_WIDTH_MAX_SOLID) {
        return share;
    }
    double size = box_longer_side(bounds);
    double min_cover =
        APART_MIN_COVER * cover_per_width(marks, bounds, 2 * MIN_STROKE_WIDTH * size);
    do {
        share *= WIDTH_STEP;
    } while (share > MIN_STROKE_WIDTH &&
             cover_per_width(marks, bounds, APART_WIDENING * share * size) < min_cover);
    return maths_max(share, MIN_STROKE_WIDTH);
}

static mark *drop_if_thin(mark *leaf, void *min_width) {
    return leaf->kind == MARK_STROKE && leaf->pen.width < *(double *)min_width ? NULL
                                                                               : mark_ref(leaf);
}

/* Widens a line and makes it paler to match, which keeps its tone. cairo paints nothing of a line
 * that is under a twentieth of a pixel wide. */
static mark *widen_and_fade(mark *leaf, void *min_width) {
    double width = *(double *)min_width;
    if (leaf->kind != MARK_STROKE || leaf->pen.width >= width || leaf->brush.stops) {
        return mark_ref(leaf);
    }
    mark *faded = mark_copy_without_children(leaf);
    faded->pen.width = width;
    faded->brush.color.a = (uint8_t)ceil(leaf->brush.color.a * leaf->pen.width / width);
    return faded;
}

/* Whether a pixel is unlike all that lay around it before, as one on an edge that has merely moved
 * is not. */
static bool stands_out(const pixels *before, const pixels *after, int x, int y) {
    int contrast = 0;
    int excess = 0;
    for (int shift = 0; shift < 32; shift += 8) {
        int min = 255;
        int max = 0;
        for (int k = 0; k < 9; k++) {
            int near = (int)(pixel_near(before, x, y, k) >> shift & 0xff);
            min = MIN(min, near);
            max = MAX(max, near);
        }
        int value = (int)(after->data[pixels_index(after, x, y)] >> shift & 0xff);
        contrast = MAX(contrast, max - min);
        excess = MAX(excess, MAX(min - value, value - max));
    }
    return excess > CHANGE_TOLERANCE + contrast / CHANGE_CONTRAST_DIVISOR;
}

/* Among other paint, thin lines are widened if that goes unnoticed, or if they stand alone and a
 * part of the artwork would vanish with them. Otherwise shading and fine edges keep their tone,
 * unless that gains little and would move the outline that the artwork has always had. */
static mark *widen_among_paint(const mark *marks, double width, char **warning) {
    g_autoptr(mark) widened = with_widths(marks, width, INFINITY);
    g_autoptr(mark) faded = mark_map_leaves(marks, widen_and_fade, &width);
    g_autoptr(mark) others = mark_map_leaves(marks, drop_if_thin, &width);
    box ink = mark_ink_bounds(widened);
    if (box_is_empty(ink)) {
        return g_steal_pointer(&widened);
    }
    g_autofree pixels *before = paint_reduced(faded, ink);
    g_autofree pixels *after = paint_reduced(widened, ink);
    g_autofree pixels *under = paint_reduced(others, ink);
    size_t ink_count = 0;
    size_t changed_count = 0;
    size_t alone_count = 0;
    bool shapes_outline = false;
    for (int i = 0; i < CHANGE_RASTER_SIDE * CHANGE_RASTER_SIDE; i++) {
        int x = i % CHANGE_RASTER_SIDE;
        int y = i / CHANGE_RASTER_SIDE;
        bool is_changed = before->data[i] != after->data[i] &&
                          (stands_out(before, after, x, y) || stands_out(after, before, x, y));
        ink_count += after->data[i] != 0;
        changed_count += is_changed;
        shapes_outline |=
            pixel_alpha(after->data[i]) > pixel_alpha(before->data[i]) + INK_ALPHA_THRESHOLD;
        alone_count += is_changed && under->data[i] == 0;
    }
    size_t free_count = MAX(CHANGE_FREE_PIXELS, ink_count / CHANGE_INK_PER_FREE_PIXEL);
    if (changed_count <= free_count) {
        return g_steal_pointer(&widened);
    }
    bool is_slight = changed_count <= CHANGE_SLIGHT_FACTOR * free_count;
    if (!(is_slight && shapes_outline) && alone_count <= CHANGE_FREE_PIXELS + changed_count / 10) {
        return g_steal_pointer(&faded);
    }
    *warning = g_strdup("The SVG's thinnest lines were widened so that they show.");
    return g_steal_pointer(&widened);
}

mark *svg_hairlines_widen(const mark *marks, char **warning) {
    box bounds = mark_bounds(marks);
    double size = box_is_empty(bounds) ? 0 : box_longer_side(bounds);
    width_range widths = {INFINITY, 0};
    mark_visit_leaves(marks, track_widths, &widths);
    *warning = NULL;
    if (widths.max < size * HAIRLINE_MAX_WIDTH) {
        double share = choose_width(marks, bounds);
        if (widths.min < share * size) {
            *warning =
                g_strdup_printf("The SVG has only hairlines, which were widened to 1/%.0f of "
                                "its size so that they show.",
                                1 / share);
        }
        return with_widths(marks, share * size, INFINITY);
    }
    if (widths.min < size * MIN_STROKE_WIDTH) {
        return widen_among_paint(marks, size * MIN_STROKE_WIDTH, warning);
    }
    return with_widths(marks, 0, INFINITY);
}
