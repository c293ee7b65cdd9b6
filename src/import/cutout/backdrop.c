/* A backdrop is always at the bottom of the tree of marks, and takes one of two forms:
 *
 * - Fills that cover the page. They are simply taken out of the tree. A fill is recognised by what
 *   it paints, not by being a rectangle, because tracing programs make a backdrop out of curves,
 *   with a hole where the artwork is.
 * - The plain surround of an opaque bitmap, which color_key.h makes transparent.
 *
 * One file can have both: a bitmap on a white rectangle, say.
 *
 * The result has two trees. `filled` keeps areas of the backdrop's colour that a bitmap's artwork
 * encloses, and `open` clears them. Without such areas, both are the same tree. */
#include "import/cutout/backdrop.h"

#include "drawing/mark_paint.h"
#include "import/cutout/color_key.h"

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

/* Makes the backdrop of the bitmap at the bottom of `marks` transparent. Returns false if it has
 * none. */
static bool key_bottom_bitmap(mark *marks, bool is_lossy, foreground *result) {
    const mark *bottom = bottom_leaf(marks);
    if (bottom->kind != MARK_BITMAP) {
        return false;
    }
    g_auto(foreground) keyed = {0};
    if (!color_key_bitmap(bottom, is_lossy, &keyed)) {
        return false;
    }
    result->filled = replace_bottom_leaf(marks, keyed.filled);
    if (keyed.open == keyed.filled) {
        result->open = mark_ref(result->filled);
    } else {
        result->open = replace_bottom_leaf(marks, keyed.open);
    }
    result->backdrop_color = keyed.backdrop_color;
    return true;
}

bool backdrop_remove(mark *marks, bool is_lossy, foreground *result) {
    g_autoptr(mark) rest = without_backdrop_fills(marks, &result->backdrop_color);
    if (!bottom_leaf(rest)) {
        return false;
    }
    if (!key_bottom_bitmap(rest, is_lossy, result)) {
        if (rest == marks) {
            return false;
        }
        result->filled = mark_ref(rest);
        result->open = mark_ref(rest);
    }
    return !box_is_empty(mark_ink_bounds(result->open));
}
