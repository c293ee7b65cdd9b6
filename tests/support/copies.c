/* Lists the symmetric copies and the lattice translates of a layout's motifs. */
#include "support/copies.h"

static void clear_copy(void *self) {
    reference_free(((checked_copy *)self)->polygon);
}

static GArray *new_copy_list(void) {
    GArray *list = g_array_new(false, false, sizeof(checked_copy));
    g_array_set_clear_func(list, clear_copy);
    return list;
}

/* Appends a copy of the motif whose polygon is `from` mapped by `by`. */
static void add_copy(GArray *list, size_t motif, const reference *from, transform by,
                     transform to_tile) {
    checked_copy added = {.motif = motif, .to_tile = to_tile, .polygon = reference_moved(from, by)};
    added.bounds = reference_bounds(added.polygon);
    g_array_append_val(list, added);
}

GArray *copies_in_tile(const gasket_layout *layout) {
    GArray *list = new_copy_list();
    g_autoptr(GPtrArray) shapes = g_ptr_array_new_with_free_func(reference_free);
    for (size_t k = 0; k < layout->shape_count; k++) {
        g_ptr_array_add(shapes, reference_new(layout->shapes[k]->outline));
    }
    for (size_t k = 0; k < layout->placement_count; k++) {
        transform copies[TILING_MAX_COPIES];
        size_t count = layout_copies(layout, layout->placements + k, copies);
        for (size_t copy = 0; copy < count; copy++) {
            add_copy(list, k, shapes->pdata[layout->placements[k].shape], copies[copy],
                     copies[copy]);
        }
    }
    return list;
}

/* Appends the copy's translates, by up to two lattice steps each way, that overlap `near`. */
static void add_translates(GArray *list, const tiling *tiles, checked_copy copy, box near) {
    for (int row = -2; row <= 2; row++) {
        for (int column = -2; column <= 2; column++) {
            vec2 by =
                vec2_add(vec2_scale(tiles->lattice[0], column), vec2_scale(tiles->lattice[1], row));
            box moved = {vec2_add(copy.bounds.min, by), vec2_add(copy.bounds.max, by)};
            if ((row != 0 || column != 0) && box_overlaps(moved, near)) {
                add_copy(list, copy.motif, copy.polygon,
                         transform_translate(TRANSFORM_IDENTITY, by),
                         transform_translate(copy.to_tile, by));
            }
        }
    }
}

GArray *copies_around_tile(const gasket_layout *layout, double margin) {
    GArray *list = copies_in_tile(layout);
    if (tiling_repeats(&layout->tiling)) {
        guint count = list->len;
        box extent = {{0, 0}, layout->tiling.size};
        for (guint k = 0; k < count; k++) {
            extent = box_union(extent, g_array_index(list, checked_copy, k).bounds);
        }
        box near = box_grow(extent, margin);
        for (guint k = 0; k < count; k++) {
            add_translates(list, &layout->tiling, g_array_index(list, checked_copy, k), near);
        }
    }
    return list;
}
