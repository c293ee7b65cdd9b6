/* The public iterator over a layout's placements, and the colours of its shapes.
 *
 * A layout stores one placement for each motif, and no colours. The iterator works out a motif's
 * symmetric copies when it reaches that motif, so millions of copies take no memory. The colours
 * come from a scene, which is a layout in one colourway; that is why this file is in render/. */
#include "gasket/placements.h"

#include "render/parsed_picture.h"
#include "render/scene.h"

/* What the caller sees of the iterator's current position. */
struct gasket_placement {
    size_t region;
    size_t index; /* in the region's sequence */
    size_t copy;  /* indexes `copies` */
    size_t shape;
    motif_role role;
    bool is_pinned;
    motif_colors colors;
    transform copies[TILING_MAX_COPIES];
    size_t copy_count; /* 0 before the first motif */
};

struct gasket_placements {
    const gasket_layout *layout;
    scene *scene;
    size_t next_motif; /* indexes the layout's placements, which lie in order of region */
    gasket_placement current;
};

static gasket_color public_color(rgba color) {
    return (gasket_color){.red = color.r, .green = color.g, .blue = color.b, .alpha = color.a};
}

size_t gasket_layout_shape_colors(const gasket_layout *layout, size_t index, gasket_color *colors,
                                  size_t capacity) {
    if (index >= layout->motif_shape_count) {
        return 0;
    }
    art_colors measured = art_colors_measure(&layout->shapes[index]->art, true);
    size_t count = MIN(measured.main_count, capacity);
    for (size_t k = 0; k < count; k++) {
        colors[k] = public_color(measured.main[k].color);
    }
    return count;
}

gasket_placements *gasket_placements_create(const gasket_layout *layout,
                                            const gasket_option *colorway, size_t count,
                                            const gasket_layout_options *options,
                                            gasket_error *error) {
    gasket_layout_options defaults = gasket_layout_options_default();
    if (!options) {
        options = &defaults;
    }
    /* A scene takes its colourway from a picture. With the format "json" it works out the colours,
     * and skips the setup for painting. */
    g_autoptr(gasket_picture) request =
        gasket_picture_parse("json", colorway, count, &options->limits, error);
    if (!request) {
        return NULL;
    }
    scene *colored = scene_new(layout, request, options->assets, error);
    if (!colored) {
        return NULL;
    }
    gasket_placements *self = g_new(gasket_placements, 1);
    *self = (gasket_placements){.layout = layout, .scene = colored};
    return self;
}

/* Makes the first copy of the layout's next motif the current placement. */
static void enter_next_motif(gasket_placements *self) {
    const gasket_layout *layout = self->layout;
    gasket_placement *current = &self->current;
    size_t motif = self->next_motif++;

    const layout_region *region = &layout->regions[current->region];
    while (motif >= region->first + region->count) {
        current->region++;
        g_assert(current->region < layout->region_count);
        region = &layout->regions[current->region];
    }
    current->index = motif - region->first;
    current->shape = layout->placements[motif].shape;
    current->role = layout_role(layout, &layout->placements[motif]);
    current->is_pinned = layout->placements[motif].is_pinned;
    current->colors = self->scene->styles[motif].colors;
    current->copy_count = layout_copies(layout, &layout->placements[motif], current->copies);
    current->copy = 0;
}

const gasket_placement *gasket_placements_next(gasket_placements *placements) {
    gasket_placement *current = &placements->current;
    if (current->copy + 1 < current->copy_count) {
        current->copy++;
        return current;
    }
    if (placements->next_motif == placements->layout->result.count) {
        return NULL;
    }
    enter_next_motif(placements);
    return current;
}

gasket_color gasket_placements_background(const gasket_placements *placements) {
    return public_color(placements->scene->background);
}

void gasket_placements_free(gasket_placements *placements) {
    if (!placements) {
        return;
    }
    scene_free(placements->scene);
    g_free(placements);
}

size_t gasket_placement_region_index(const gasket_placement *self) {
    return self->region;
}

size_t gasket_placement_motif_index(const gasket_placement *self) {
    return self->index;
}

size_t gasket_placement_copy_index(const gasket_placement *self) {
    return self->copy;
}

size_t gasket_placement_shape_index(const gasket_placement *self) {
    return self->shape;
}

const char *gasket_placement_role(const gasket_placement *self) {
    return role_name(self->role);
}

bool gasket_placement_is_pinned(const gasket_placement *self) {
    return self->is_pinned;
}

gasket_matrix gasket_placement_matrix(const gasket_placement *self) {
    transform map = self->copies[self->copy];
    return (gasket_matrix){.a = map.a, .b = map.b, .c = map.c, .d = map.d, .e = map.e, .f = map.f};
}

gasket_color gasket_placement_color(const gasket_placement *self) {
    return public_color(self->colors.main);
}

gasket_color gasket_placement_accent_color(const gasket_placement *self) {
    return public_color(self->colors.accent);
}
