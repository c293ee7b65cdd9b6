/* The loose grid's squares each hold a linked list of discs, threaded through the array of discs.
 * A link is an id plus 1, so that 0 ends a list and fresh memory is an empty one. */
#include "geometry/disc_grid.h"

typedef struct listed_disc {
    vec2 center;
    double radius;
    uint32_t *list; /* the head of the list that it is in, or NULL */
    uint32_t next;
} listed_disc;

void disc_grid_init(disc_grid *self, box bounds) {
    *self = (disc_grid){.corner = bounds.min,
                        .inverse_side = 1 / box_longer_side(bounds),
                        .discs = g_array_new(false, true, sizeof(listed_disc))};
}

void disc_grid_clear(disc_grid *self) {
    for (int level = 0; level < DISC_GRID_LEVELS; level++) {
        g_free(self->first[level]);
    }
    g_array_unref(self->discs);
    g_free(self->found);
}

static listed_disc *disc_at(const disc_grid *self, uint32_t id) {
    return &g_array_index(self->discs, listed_disc, id);
}

/* The column or row that lies `offset` from the grid's corner, or the nearest that there is. */
static size_t square_at(const disc_grid *self, int level, double offset) {
    double count = 1 << level;
    return (size_t)maths_clamp(offset * self->inverse_side * count, 0, count - 1);
}

void disc_grid_remove(disc_grid *self, uint32_t id) {
    if (id >= self->discs->len || !disc_at(self, id)->list) {
        return;
    }
    listed_disc *removed = disc_at(self, id);
    uint32_t *link = removed->list;
    while (*link != id + 1) {
        link = &disc_at(self, *link - 1)->next;
    }
    *link = removed->next;
    removed->list = NULL;
}

void disc_grid_set(disc_grid *self, uint32_t id, vec2 center, double radius) {
    disc_grid_remove(self, id);
    if (id >= self->discs->len) {
        g_array_set_size(self->discs, id + 1);
        self->found = g_renew(uint32_t, self->found, id + 1);
    }
    int level = 0;
    while (level + 1 < DISC_GRID_LEVELS && 2 * radius * self->inverse_side * (2 << level) <= 1) {
        level++;
    }
    if (!self->first[level]) {
        self->first[level] = g_new0(uint32_t, (size_t)1 << 2 * level);
        self->extents[level] = BOX_EMPTY;
    }
    self->extents[level] = box_union(self->extents[level], box_grow((box){center, center}, radius));
    self->max_radii[level] = maths_max(self->max_radii[level], radius);
    size_t column = square_at(self, level, center.x - self->corner.x);
    size_t row = square_at(self, level, center.y - self->corner.y);
    uint32_t *list = &self->first[level][(row << level) + column];
    *disc_at(self, id) = (listed_disc){center, radius, list, *list};
    *list = id + 1;
}

/* Returns the new number of discs found, which was `count`. */
static size_t find_in_list(disc_grid *self, uint32_t link, vec2 point, double distance,
                           size_t count) {
    while (link != 0) {
        const listed_disc *disc = disc_at(self, link - 1);
        if (vec2_is_within(disc->center, point, disc->radius + distance)) {
            self->found[count++] = link - 1;
        }
        link = disc->next;
    }
    return count;
}

size_t disc_grid_find(disc_grid *self, vec2 point, double distance) {
    vec2 offset = vec2_sub(point, self->corner);
    size_t count = 0;
    for (int level = 0; level < DISC_GRID_LEVELS; level++) {
        if (!self->first[level] ||
            box_distance_squared(self->extents[level], point) > distance * distance) {
            continue;
        }
        double reach = distance + self->max_radii[level];
        size_t left = square_at(self, level, offset.x - reach);
        size_t right = square_at(self, level, offset.x + reach);
        size_t bottom = square_at(self, level, offset.y + reach);
        for (size_t row = square_at(self, level, offset.y - reach); row <= bottom; row++) {
            for (size_t column = left; column <= right; column++) {
                uint32_t link = self->first[level][(row << level) + column];
                count = find_in_list(self, link, point, distance, count);
            }
        }
    }
    return count;
}
