/* A backdrop is always at the bottom of the tree of marks, and takes one of two forms:
 *
 * - Fills that cover the page. They are simply taken out of the tree. A fill is recognised by what
 *   it paints, not by being a rectangle, because tracing programs make a backdrop out of curves,
 *   with a hole where the artwork is.
 * - The surround of an opaque bitmap, which bitmap_foreground.h makes transparent.
 *
 * One file can have both: a bitmap on a white rectangle, say. */
#include "import/cutout/backdrop.h"

#include "drawing/mark_paint.h"
#include "import/cutout/bitmap_foreground.h"

/* Coverage is judged on a square image of the marks with this many pixels on a side. */
enum { COVERAGE_SIDE = 64 };

/* Shares of that image's pixels. They are rules of thumb, with no recorded fit. */
#define BACKDROP_MIN_BORDER_COVERAGE 0.9   /* of the page's border, by one backdrop fill */
#define BACKDROP_MIN_PAGE_COVERAGE 0.99    /* of the page, by all the marks together */
#define FOREGROUND_MAX_BORDER_COVERAGE 0.5 /* of the border, by what lies on a backdrop */

/* The leaf (fill, stroke or bitmap) that is painted first, or NULL if `root` is NULL or starts with
 * an empty group. */
static mark *bottom_leaf(mark *root) {
    while (root && root->kind == MARK_GROUP) {
        root = root->children->len > 0 ? mark_child(root, 0) : NULL;
    }
    return root;
}

/* A new tree with `replacement` in place of the bottom leaf, which must exist. A NULL replacement
 * removes the leaf, and the result is NULL if that leaves nothing. */
static mark *replace_bottom_leaf(const mark *root, mark *replacement) {
    if (root->kind != MARK_GROUP) {
        return replacement ? mark_ref(replacement) : NULL;
    }
    g_autoptr(mark) group = mark_copy_without_children(root);
    mark_add(group, replace_bottom_leaf(mark_child(root, 0), replacement));
    for (guint i = 1; i < root->children->len; i++) {
        mark_add(group, mark_ref(mark_child(root, i)));
    }
    return group->children->len > 0 ? g_steal_pointer(&group) : NULL;
}

/* The marks within `area`, stretched to a square of COVERAGE_SIDE. The caller frees it. */
static pixels *rasterize_stretched(const mark *marks, box area) {
    vec2 scale = {COVERAGE_SIDE / box_size(area).x, COVERAGE_SIDE / box_size(area).y};
    transform to_pixels = {
        .a = scale.x,
        .d = scale.y,
        .e = -area.min.x * scale.x,
        .f = -area.min.y * scale.y,
    };
    return mark_rasterize(marks, to_pixels, COVERAGE_SIDE, COVERAGE_SIDE);
}

typedef enum coverage_area { COVERAGE_OF_ALL, COVERAGE_OF_BORDER } coverage_area;

/* The share of all the pixels, or of the outermost ones, whose alpha is at least `min_alpha`. */
static double coverage(const pixels *image, coverage_area area, uint32_t min_alpha) {
    int covered_count = 0;
    int count = 0;
    for (int y = 0; y < image->height; y++) {
        for (int x = 0; x < image->width; x++) {
            bool is_border = x == 0 || y == 0 || x == image->width - 1 || y == image->height - 1;
            if (area == COVERAGE_OF_BORDER && !is_border) {
                continue;
            }
            count++;
            if (pixel_alpha(image->data[pixels_index(image, x, y)]) >= min_alpha) {
                covered_count++;
            }
        }
    }
    return (double)covered_count / count;
}

/* Whether `leaf`, which may be NULL, is an opaque fill around the border of the page. If so, sets
 * `color` to its colour at the top left corner. */
static bool is_page_fill(const mark *leaf, box page, rgba *color) {
    if (!leaf || leaf->kind != MARK_FILL || !box_contains(mark_bounds(leaf), page)) {
        return false;
    }
    g_autofree pixels *image = rasterize_stretched(leaf, page);
    uint32_t corner = image->data[0];
    if (pixel_alpha(corner) != 0xff ||
        coverage(image, COVERAGE_OF_BORDER, 0xff) <= BACKDROP_MIN_BORDER_COVERAGE) {
        return false;
    }
    *color = pixel_to_color(corner);
    return true;
}

/* Whether the fills that `whole` has and `rest` lacks are a backdrop. They are part of the artwork
 * if the page has transparent areas, as it has inside a frame, or if other paint runs along much of
 * their edge, as it does around an outlined rectangle. `ink` is the bounds of `whole`, and `page`
 * is just inside it. The page counts as covered where it is half opaque, and the edge wherever it
 * has ink. */
static bool removed_fills_are_backdrop(const mark *whole, const mark *rest, box ink, box page) {
    g_autofree pixels *whole_image = rasterize_stretched(whole, page);
    g_autofree pixels *rest_image = rasterize_stretched(rest, ink);
    return coverage(whole_image, COVERAGE_OF_ALL, 0x80) > BACKDROP_MIN_PAGE_COVERAGE &&
           coverage(rest_image, COVERAGE_OF_BORDER, INK_ALPHA_THRESHOLD) <
               FOREGROUND_MAX_BORDER_COVERAGE;
}

/* The marks without their backdrop fills, or another reference to `marks` if they have none. Some
 * programs lay one such fill on another, and `color` is then that of the top one. */
static mark *without_backdrop_fills(mark *marks, rgba *color) {
    /* The page here is the ink's bounds, less a 1% margin for a backdrop with ragged edges. */
    box ink = mark_ink_bounds(marks);
    box page = box_grow(ink, -box_longer_side(ink) / 100);
    if (box_is_empty(page)) {
        return mark_ref(marks);
    }
    g_autoptr(mark) rest = mark_ref(marks);
    while (is_page_fill(bottom_leaf(rest), page, color)) {
        mark *smaller = replace_bottom_leaf(rest, NULL);
        mark_unref(rest);
        rest = smaller;
    }
    if (rest && rest != marks && removed_fills_are_backdrop(marks, rest, ink, page)) {
        return g_steal_pointer(&rest);
    }
    return mark_ref(marks);
}

/* Whether the bottom leaf, which must exist, shows only through a mask. Design programs cut out a
 * bitmap in that way, and what the mask hides is no backdrop. */
static bool is_bottom_leaf_masked(const mark *root) {
    return root->kind == MARK_GROUP && (root->mask || is_bottom_leaf_masked(mark_child(root, 0)));
}

/* Turns versions of the bottom leaf into versions of the whole tree. */
static void put_at_bottom(mark_pair *pair, const mark *root) {
    if (!pair->filled) {
        return;
    }
    mark *filled = replace_bottom_leaf(root, pair->filled);
    mark *open =
        pair->open == pair->filled ? mark_ref(filled) : replace_bottom_leaf(root, pair->open);
    mark_pair_clear(pair);
    *pair = (mark_pair){filled, open};
}

static void count_leaf(G_GNUC_UNUSED const mark *leaf, void *count) {
    ++*(size_t *)count;
}

/* A bitmap with transparency that lies under other marks may be a shadow or a texture, whose specks
 * are meant. */
static bool can_cut_out_bottom_leaf(mark *root) {
    const mark *bottom = bottom_leaf(root);
    if (bottom->kind != MARK_BITMAP || is_bottom_leaf_masked(root)) {
        return false;
    }
    size_t leaf_count = 0;
    mark_visit_leaves(root, count_leaf, &leaf_count);
    return leaf_count == 1 || pixels_are_opaque(bitmap_pixels(bottom->bitmap));
}

foreground backdrop_remove(mark *marks, bool is_lossy, GPtrArray *warnings) {
    rgba fill_color = {0};
    g_autoptr(mark) rest = without_backdrop_fills(marks, &fill_color);
    foreground result = {0};
    if (!bottom_leaf(rest)) {
        return result;
    }
    if (can_cut_out_bottom_leaf(rest)) {
        result = bitmap_foreground(bottom_leaf(rest), is_lossy, warnings);
        put_at_bottom(&result.clean, rest);
        put_at_bottom(&result.with_specks, rest);
    }
    if (rest != marks && !result.has_backdrop) {
        result.has_backdrop = true;
        result.backdrop_color = fill_color;
        if (!result.clean.filled) {
            result.clean = (mark_pair){mark_ref(rest), mark_ref(rest)};
        }
    }
    if (result.clean.open && box_is_empty(mark_ink_bounds(result.clean.open))) {
        foreground_clear(&result);
        result.has_backdrop = false;
    }
    return result;
}
