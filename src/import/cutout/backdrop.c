#include "import/cutout/backdrop.h"

#include "import/file_decoder.h"

enum { GLANCE_SIDE = 64 };

static mark *lowest_leaf(mark *item) {
    while (item && item->kind == MARK_GROUP) {
        item = item->children->len ? mark_child(item, 0) : NULL;
    }
    return item;
}

/* A copy with `instead`, which may be NULL, in place of the lowest leaf. NULL if nothing is left.
 */
static mark *replace_lowest(const mark *item, mark *instead) {
    if (item->kind != MARK_GROUP) {
        return instead ? mark_ref(instead) : NULL;
    }
    g_autoptr(mark) group = mark_copy(item);
    mark_add(group, replace_lowest(mark_child(item, 0), instead));
    for (guint i = 1; i < item->children->len; i++) {
        mark_add(group, mark_ref(mark_child(item, i)));
    }
    return group->children->len ? g_steal_pointer(&group) : NULL;
}

/* Marks over `area`, stretched to a square. */
static pixels *glance(const mark *marks, box area) {
    vec2 scale = {GLANCE_SIDE / box_size(area).x, GLANCE_SIDE / box_size(area).y};
    transform view = {scale.x, 0, 0, scale.y, -area.min.x * scale.x, -area.min.y * scale.y};
    return mark_rasterize(marks, view, GLANCE_SIDE, GLANCE_SIDE, NULL);
}

/* The share of the pixels, or of those on the border, that have at least this alpha. */
static double share_covered(const pixels *picture, uint32_t alpha, bool only_border) {
    double covered = 0;
    double count = 0;
    for (int y = 0; y < GLANCE_SIDE; y++) {
        int step = only_border && y % (GLANCE_SIDE - 1) ? GLANCE_SIDE - 1 : 1;
        for (int x = 0; x < GLANCE_SIDE; x += step, count++) {
            covered += picture->data[pixels_index(picture, x, y)] >> 24 >= alpha;
        }
    }
    return covered / count;
}

/* A sheet is known by its look: a tracing program makes it of curves, with a hole for the art. */
static bool is_sheet(const mark *leaf, box page, rgba *color) {
    if (!leaf || leaf->kind != MARK_FILL || !bounds_hold(mark_bounds(leaf), page)) {
        return false;
    }
    g_autofree pixels *alone = glance(leaf, page);
    bool covers = share_covered(alone, 0xff, true) > 0.9 && alone->data[0] >> 24 == 0xff;
    *color = covers ? pixel_to_color(alone->data[0]) : *color;
    return covers;
}

/* A rectangle with a frame, or with other paint along much of its edge, is part of the art. */
static bool is_backdrop(const mark *whole, const mark *rest, box ink, box page) {
    g_autofree pixels *before = glance(whole, page);
    g_autofree pixels *after = glance(rest, ink);
    return share_covered(before, 0x80, false) > 0.99 &&
           share_covered(after, FAINTEST_ALPHA, true) < 0.5;
}

/* Some programs lay one sheet on another. */
static mark *without_sheets(mark *marks, rgba *color) {
    box ink = import_ink_bounds(marks);
    box page = box_grow(ink, -bounds_extent(ink) / 100);
    g_autoptr(mark) rest = mark_ref(marks);
    while (!bounds_are_empty(page) && is_sheet(lowest_leaf(rest), page, color)) {
        g_autoptr(mark) before = rest;
        rest = replace_lowest(before, NULL);
    }
    return mark_ref(rest && rest != marks && is_backdrop(marks, rest, ink, page) ? rest : marks);
}

bool backdrop_lift(mark *marks, bool lossy, lifted_art *art) {
    g_autoptr(mark) rest = without_sheets(marks, &art->backdrop);
    const mark *lowest = lowest_leaf(rest);
    g_auto(lifted_art) keyed = {0};
    if (lowest && lowest->kind == MARK_BITMAP && backdrop_lift_bitmap(lowest, lossy, &keyed)) {
        art->filled = replace_lowest(rest, keyed.filled);
        art->open =
            keyed.open == keyed.filled ? mark_ref(art->filled) : replace_lowest(rest, keyed.open);
        art->backdrop = keyed.backdrop;
    } else if (lowest && rest != marks) {
        art->filled = mark_ref(rest);
        art->open = mark_ref(rest);
    }
    return art->filled && !bounds_are_empty(import_ink_bounds(art->open));
}

void lifted_art_clear(lifted_art *self) {
    g_clear_pointer(&self->filled, mark_unref);
    g_clear_pointer(&self->open, mark_unref);
}
