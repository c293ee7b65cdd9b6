#include "shapes/import/backdrop.h"

#include "shapes/import/import.h"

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

static rgba first_color(const paint *with) {
    return with->stops ? g_array_index(with->stops, gradient_stop, 0).color : with->color;
}

/* A rectangle that lies behind all of the ink, give or take a stroke along its edge. */
static bool is_sheet(const mark *leaf, box ink) {
    return leaf && leaf->kind == MARK_FILL && first_color(&leaf->paint).a == 0xff &&
           curve_is_box(leaf->curve) &&
           bounds_hold(box_grow(curve_bounds(leaf->curve), bounds_extent(ink) / 50), ink);
}

/* Some programs lay one sheet on another. */
static mark *without_sheets(mark *marks, rgba *color) {
    mark *rest = mark_ref(marks);
    const mark *lowest = lowest_leaf(rest);
    box ink = lowest->kind == MARK_FILL && curve_is_box(lowest->curve) ? import_ink_bounds(marks)
                                                                       : BOX_EMPTY;
    while (!bounds_are_empty(ink) && is_sheet(lowest_leaf(rest), ink)) {
        g_autoptr(mark) before = rest;
        *color = first_color(&lowest_leaf(before)->paint);
        rest = replace_lowest(before, NULL);
    }
    return rest;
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
        art->from_paper = keyed.from_paper && rest == marks;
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
