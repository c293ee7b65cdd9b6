/* How deeply motifs nest in each other's holes. A motif's nesting depth is 0 if its holes are
 * empty, and otherwise one more than the greatest depth of the motifs in them.
 *
 * Motifs never overlap, so one lies in another's hole exactly when any one of its points is
 * enclosed by one of the other's rings. So each motif is reduced to a single point, and the points
 * are put in a uniform grid, in which a motif with holes need only look near itself. Such motifs
 * are taken from the smallest to the largest, so the depths of their contents are already known. */
#include "layout/nesting.h"

/* Each square of the grid heads a linked list of the points in it. A link is one more than the
 * index of a placement, and 0 ends the list. */
typedef struct nesting_grid {
    vec2 size;       /* of the tile */
    size_t side;     /* squares across and down */
    vec2 *points;    /* for each placement, one point of its outline, in the tile */
    uint32_t *first; /* for each square, row by row */
    uint32_t *next;  /* for each placement */
} nesting_grid;

/* A motif with more than one ring, which may therefore have a hole. */
typedef struct nesting_container {
    double area; /* of its shape's bounding box, at its scale */
    size_t index;
} nesting_container;

static const outline *outline_of(const gasket_layout *layout, const placement *motif) {
    return layout->shapes[motif->shape]->outline;
}

static size_t column_at(const nesting_grid *grid, double x) {
    return (size_t)maths_clamp(x / grid->size.x * (double)grid->side, 0, (double)grid->side - 1);
}

static size_t row_at(const nesting_grid *grid, double y) {
    return (size_t)maths_clamp(y / grid->size.y * (double)grid->side, 0, (double)grid->side - 1);
}

/* There is about one square for each motif. */
static void nesting_grid_init(nesting_grid *grid, const gasket_layout *layout) {
    size_t count = layout->placement_count;
    size_t side = (size_t)sqrt((double)count) + 1;
    g_assert(count < UINT32_MAX);
    *grid = (nesting_grid){.size = layout->tiling.size,
                           .side = side,
                           .points = g_new(vec2, count),
                           .first = g_new0(uint32_t, side * side),
                           .next = g_new(uint32_t, count)};
    for (size_t k = 0; k < count; k++) {
        const placement *motif = &layout->placements[k];
        const outline *own = outline_of(layout, motif);
        vec2 point = transform_point(placement_transform(motif),
                                     outline_is_disc(own) ? own->center : own->points[0]);
        point = vec2_add(point, tiling_wrap(&layout->tiling, point));
        size_t square = row_at(grid, point.y) * side + column_at(grid, point.x);
        grid->points[k] = point;
        grid->next[k] = grid->first[square];
        grid->first[square] = (uint32_t)k + 1;
    }
}

static void nesting_grid_clear(nesting_grid *grid) {
    g_free(grid->points);
    g_free(grid->first);
    g_free(grid->next);
}

static bool any_ring_encloses(const outline *container, vec2 point) {
    if (!box_overlaps(container->bounds, (box){point, point})) {
        return false;
    }
    for (size_t ring = 0; ring < container->ring_count; ring++) {
        if (outline_ring_contains(container, ring, point)) {
            return true;
        }
    }
    return false;
}

/* Raises the depth of motif `index` above that of every motif inside one copy of it. `copy` maps
 * its outline to the tile, where it lies within `radius` of its origin. */
static void raise_depth_for_copy(const nesting_grid *grid, const outline *container, transform copy,
                                 double radius, size_t index, uint8_t *depths) {
    transform to_container = transform_invert(copy);
    vec2 origin = transform_origin(copy);
    size_t left = column_at(grid, origin.x - radius);
    size_t right = column_at(grid, origin.x + radius);
    size_t top = row_at(grid, origin.y - radius);
    size_t bottom = row_at(grid, origin.y + radius);
    for (size_t row = top; row <= bottom; row++) {
        for (size_t column = left; column <= right; column++) {
            uint32_t first = grid->first[row * grid->side + column];
            for (uint32_t link = first; link != 0; link = grid->next[link - 1]) {
                size_t other = link - 1;
                if (other == index || depths[other] < depths[index] || depths[other] == UINT8_MAX) {
                    continue; /* it could not raise the depth */
                }
                vec2 point = transform_point(to_container, grid->points[other]);
                if (any_ring_encloses(container, point)) {
                    depths[index] = (uint8_t)(depths[other] + 1);
                }
            }
        }
    }
}

/* The grid has only one copy of each motif, so every copy of the container must be searched. */
static void set_depth(const gasket_layout *layout, const nesting_grid *grid, size_t index,
                      uint8_t *depths) {
    const placement *motif = &layout->placements[index];
    const outline *container = outline_of(layout, motif);
    double radius = outline_bounding_radius(container, (vec2){0, 0}) * motif->scale;
    box near_tile = box_grow((box){{0, 0}, grid->size}, radius);
    orbit_iterator orbit = tiling_orbit(&layout->tiling, motif->position, near_tile);
    transform symmetry;
    while (orbit_iterator_next(&orbit, &symmetry)) {
        transform copy = transform_then(placement_transform(motif), symmetry);
        raise_depth_for_copy(grid, container, copy, radius, index, depths);
    }
}

/* Smaller areas come first and, among equals, later motifs. */
static int compare_containers(const void *first, const void *second) {
    const nesting_container *a = first;
    const nesting_container *b = second;
    if (a->area != b->area) {
        return a->area < b->area ? -1 : 1;
    }
    return a->index > b->index ? -1 : 1;
}

/* A sorted array of nesting_container, which the caller frees. */
static GArray *list_containers(const gasket_layout *layout) {
    GArray *containers = g_array_new(false, false, sizeof(nesting_container));
    for (size_t k = 0; k < layout->placement_count; k++) {
        const placement *motif = &layout->placements[k];
        const outline *own = outline_of(layout, motif);
        if (own->ring_count > 1) {
            vec2 size = vec2_scale(box_size(own->bounds), motif->scale);
            nesting_container container = {.area = size.x * size.y, .index = k};
            g_array_append_val(containers, container);
        }
    }
    g_array_sort(containers, compare_containers);
    return containers;
}

uint8_t *layout_nesting_depths(const gasket_layout *self) {
    uint8_t *depths = g_new0(uint8_t, self->placement_count);
    g_autoptr(GArray) containers = list_containers(self);
    if (containers->len == 0) {
        return depths;
    }
    nesting_grid grid;
    nesting_grid_init(&grid, self);
    for (guint k = 0; k < containers->len; k++) {
        set_depth(self, &grid, g_array_index(containers, nesting_container, k).index, depths);
    }
    nesting_grid_clear(&grid);
    return depths;
}
