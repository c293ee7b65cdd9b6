/* Motifs never overlap, so one lies in another's hollow exactly when any one of its points lies
 * within one of the other's rings. A grid of such points lets each host look only near itself. */
#include "layout/layout.h"

typedef struct point_grid {
    vec2 size;
    size_t side;
    vec2 *points;   /* one for each placement, in the tile */
    uint32_t *head; /* for each square, one more than the index of its first point; or 0 */
    uint32_t *next; /* likewise, for each point */
} point_grid;

typedef struct host {
    double area; /* of its bounds, so a host sorts after all that it can hold */
    size_t index;
} host;

static size_t grid_slot(const point_grid *grid, double place, double size) {
    return (size_t)maths_clamp(place / size * (double)grid->side, 0, (double)grid->side - 1);
}

static point_grid grid_make(const gasket_layout *layout) {
    size_t count = layout->placement_count;
    size_t side = (size_t)sqrt((double)count) + 1;
    point_grid grid = {layout->tiling.size, side, g_new(vec2, count), g_new0(uint32_t, side * side),
                       g_new(uint32_t, count)};
    for (size_t k = 0; k < count; k++) {
        const outline *edge = layout->shapes[layout->placements[k].shape]->outline;
        vec2 point = transform_point(placement_transform(&layout->placements[k]),
                                     outline_is_disc(edge) ? edge->center : edge->points[0]);
        point = vec2_add(point, tiling_wrap(&layout->tiling, point));
        uint32_t *head = &grid.head[grid_slot(&grid, point.y, grid.size.y) * side +
                                    grid_slot(&grid, point.x, grid.size.x)];
        grid.points[k] = point;
        grid.next[k] = *head;
        *head = (uint32_t)k + 1;
    }
    return grid;
}

static bool is_enclosed(const outline *edge, vec2 point) {
    bool in_bounds = box_overlaps(edge->bounds, (box){point, point});
    for (size_t ring = 0; in_bounds && ring < edge->ring_count; ring++) {
        if (outline_ring_contains(edge, ring, point)) {
            return true;
        }
    }
    return false;
}

/* Raises the rank of motif `index` above that of each motif in one copy of it. */
static void rank_copy(const point_grid *grid, const outline *edge, transform copy, double reach,
                      size_t index, uint8_t *ranks) {
    transform back = transform_invert(copy);
    size_t left = grid_slot(grid, copy.e - reach, grid->size.x);
    size_t right = grid_slot(grid, copy.e + reach, grid->size.x);
    size_t bottom = grid_slot(grid, copy.f + reach, grid->size.y);
    for (size_t row = grid_slot(grid, copy.f - reach, grid->size.y); row <= bottom; row++) {
        for (size_t column = left; column <= right; column++) {
            for (uint32_t k = grid->head[row * grid->side + column]; k; k = grid->next[k - 1]) {
                if (k - 1 != index && ranks[k - 1] >= ranks[index] && ranks[k - 1] < UINT8_MAX &&
                    is_enclosed(edge, transform_point(back, grid->points[k - 1]))) {
                    ranks[index] = (uint8_t)(ranks[k - 1] + 1);
                }
            }
        }
    }
}

static void rank_host(const gasket_layout *layout, const point_grid *grid, size_t index,
                      uint8_t *ranks) {
    const placement *motif = &layout->placements[index];
    const outline *edge = layout->shapes[motif->shape]->outline;
    double reach = outline_bounding_radius(edge, (vec2){0, 0}) * motif->scale;
    orbit_iterator walk =
        tiling_orbit(&layout->tiling, motif->position, box_grow((box){{0, 0}, grid->size}, reach));
    for (transform g; orbit_iterator_next(&walk, &g);) {
        rank_copy(grid, edge, transform_then(placement_transform(motif), g), reach, index, ranks);
    }
}

static int compare_hosts(const void *first, const void *second) {
    const host *a = first;
    const host *b = second;
    return a->area != b->area ? (a->area < b->area ? -1 : 1) : (a->index > b->index ? -1 : 1);
}

/* The motifs that may have a hollow, smallest first. */
static GArray *list_hosts(const gasket_layout *layout) {
    GArray *hosts = g_array_new(false, false, sizeof(host));
    for (size_t k = 0; k < layout->placement_count; k++) {
        const placement *motif = &layout->placements[k];
        const outline *edge = layout->shapes[motif->shape]->outline;
        vec2 size = vec2_scale(box_size(edge->bounds), motif->scale);
        host entry = {size.x * size.y, k};
        if (edge->ring_count > 1) {
            g_array_append_val(hosts, entry);
        }
    }
    g_array_sort(hosts, compare_hosts);
    return hosts;
}

uint8_t *layout_nesting_depths(const gasket_layout *self) {
    uint8_t *ranks = g_new0(uint8_t, self->placement_count);
    g_autoptr(GArray) hosts = list_hosts(self);
    if (hosts->len > 0) {
        point_grid grid = grid_make(self);
        for (guint k = 0; k < hosts->len; k++) {
            rank_host(self, &grid, g_array_index(hosts, host, k).index, ranks);
        }
        g_free(grid.points);
        g_free(grid.head);
        g_free(grid.next);
    }
    return ranks;
}
