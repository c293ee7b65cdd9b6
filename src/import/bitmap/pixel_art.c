/* Telling pixel art from a picture that is merely small, which looks better smoothed. The limits
 * are rules of thumb, and tests/unit/upload_bitmap_test.c holds the cases that they must satisfy.
 *
 * Pixel art is often saved enlarged, so it is measured in cells: the squares that it is made of. */
#include "import/bitmap/pixel_art.h"

#include <string.h>

enum {
    PIXEL_ART_MAX_SIDE = 512, /* pixels */
    PIXEL_ART_MAX_CELL = 16,  /* pixels; the edges of larger cells are sharp enough already */
    PIXEL_ART_MAX_COLORS = 64,
    PIXEL_ART_MAX_PARTIAL_ALPHAS = 3, /* for a shadow or a glow */
    PIXEL_ART_SPRITE_SIDE = 64, /* cells; up to this size, any hard-edged image is pixel art */
    PIXEL_ART_MAX_MEAN_RUN = 8, /* cells; beyond that size, it must be this detailed */
    PIXEL_ART_MIN_STEPS = 5,    /* changes from row to row; a few plain rectangles have fewer */
    PIXEL_ART_ENLARGED_SIDE = 1536,
};

/* Differences in a channel, out of 255. */
enum { PIXEL_ART_MIN_EDGE = 48, PIXEL_ART_BLEND_TOLERANCE = 4 };

/* Anti-aliasing puts a blend at most changes of colour, and a pixel artist at few. */
#define PIXEL_ART_MAX_BLEND_SHARE 0.15

static bool has_few_colors(const pixels *image) {
    g_autoptr(GHashTable) colors = g_hash_table_new(g_int_hash, g_int_equal);
    for (size_t i = 0; i < pixels_count(image); i++) {
        g_hash_table_add(colors, (void *)&image->data[i]);
        if (g_hash_table_size(colors) > PIXEL_ART_MAX_COLORS) {
            return false;
        }
    }
    return true;
}

/* How many levels of alpha it has between transparent and opaque. */
static int count_partial_alphas(const pixels *image) {
    bool is_seen[256] = {[0] = true, [0xff] = true};
    int count = 0;
    for (size_t i = 0; i < pixels_count(image); i++) {
        count += !is_seen[pixel_alpha(image->data[i])];
        is_seen[pixel_alpha(image->data[i])] = true;
    }
    return count;
}

/* Whether `middle` lies between two very different pixels, in every channel alike. */
static bool is_blend(uint32_t before, uint32_t middle, uint32_t after) {
    int whole = pixel_difference(before, after);
    if (whole < PIXEL_ART_MIN_EDGE || middle == before || middle == after) {
        return false;
    }
    double share = (double)pixel_difference(before, middle) / whole;
    for (int shift = 0; shift < 32; shift += 8) {
        double expected = (before >> shift & 0xff) * (1 - share) + (after >> shift & 0xff) * share;
        if (share > 1 || fabs(expected - (middle >> shift & 0xff)) > PIXEL_ART_BLEND_TOLERANCE) {
            return false;
        }
    }
    return true;
}

static int greatest_common_divisor(int a, int b) {
    return b == 0 ? a : greatest_common_divisor(b, a % b);
}

typedef struct color_changes {
    int cell;           /* every change of colour is at a multiple of this many pixels */
    size_t count;       /* along the rows */
    size_t blend_count; /* of those, the ones to a blend */
    size_t foreground;  /* pixels that differ from the top left corner's */
    int step_count;     /* rows that differ from the one above */
} color_changes;

static color_changes find_color_changes(const pixels *image) {
    color_changes changes = {.cell = greatest_common_divisor(image->width, image->height)};
    for (int y = 0; y < image->height; y++) {
        const uint32_t *row = &image->data[pixels_index(image, 0, y)];
        if (y > 0 && memcmp(row, row - image->width, (size_t)image->width * sizeof *row) != 0) {
            changes.cell = greatest_common_divisor(changes.cell, y);
            changes.step_count++;
        }
        for (int x = 0; x < image->width; x++) {
            changes.foreground += row[x] != image->data[0] ? 1 : 0;
            if (x > 0 && row[x] != row[x - 1]) {
                changes.cell = greatest_common_divisor(changes.cell, x);
                changes.count++;
                bool has_next = x + 1 < image->width;
                changes.blend_count += has_next && is_blend(row[x - 1], row[x], row[x + 1]) ? 1 : 0;
            }
        }
    }
    return changes;
}

bool is_pixel_art(const pixels *image) {
    int side = MAX(image->width, image->height);
    if (side > PIXEL_ART_MAX_SIDE || !has_few_colors(image)) {
        return false;
    }
    int partial_alphas = count_partial_alphas(image);
    if (partial_alphas > PIXEL_ART_MAX_PARTIAL_ALPHAS) {
        return false;
    }
    color_changes changes = find_color_changes(image);
    bool is_plain = side > PIXEL_ART_SPRITE_SIDE && changes.step_count < PIXEL_ART_MIN_STEPS;
    /* Shading looks like anti-aliasing, which a hard edge against transparency rules out. */
    bool has_hard_edge = partial_alphas == 0 && !pixels_are_opaque(image);
    bool is_smoothed = !has_hard_edge && (double)changes.blend_count >
                                             PIXEL_ART_MAX_BLEND_SHARE * (double)changes.count;
    if (is_plain || is_smoothed || changes.cell > PIXEL_ART_MAX_CELL) {
        return false;
    }
    int cells = side / changes.cell;
    bool is_detailed =
        changes.foreground < changes.count * (size_t)changes.cell * PIXEL_ART_MAX_MEAN_RUN;
    return cells <= PIXEL_ART_SPRITE_SIDE || (cells <= 2 * PIXEL_ART_SPRITE_SIDE && is_detailed);
}

pixels *pixel_art_enlarge(const pixels *image) {
    int factor = MAX(PIXEL_ART_ENLARGED_SIDE / MAX(image->width, image->height), 1);
    pixels *large = pixels_new(image->width * factor, image->height * factor);
    for (int y = 0; y < large->height; y++) {
        for (int x = 0; x < large->width; x++) {
            large->data[pixels_index(large, x, y)] =
                image->data[pixels_index(image, x / factor, y / factor)];
        }
    }
    return large;
}
