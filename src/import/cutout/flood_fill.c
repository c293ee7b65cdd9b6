#include "import/cutout/flood_fill.h"

#include <glib.h>
#include <stdbool.h>
#include <string.h>

typedef struct seed {
    int x, y;
} seed;

typedef struct flood {
    uint8_t *cells;
    int width, height;
    GArray *seeds;
} flood;

static uint8_t *row_at(const flood *self, int y) {
    return self->cells + (size_t)y * (size_t)self->width;
}

/* Sows one seed in each run of open cells. */
static void sow(flood *self, int y, int from, int end) {
    if (y < 0 || y >= self->height) {
        return;
    }
    const uint8_t *row = row_at(self, y);
    for (int x = from; x < end; x++) {
        if (row[x] == CELL_ENCLOSED && (x == from || row[x - 1] != CELL_ENCLOSED)) {
            g_array_append_vals(self->seeds, &(seed){x, y}, 1);
        }
    }
}

static void fill_run(flood *self, seed start) {
    uint8_t *row = row_at(self, start.y);
    int from = start.x;
    int end = start.x;
    while (end < self->width && row[end] == CELL_ENCLOSED) {
        end++;
    }
    while (from < end && from > 0 && row[from - 1] == CELL_ENCLOSED) {
        from--;
    }
    memset(row + from, CELL_OUTSIDE, (size_t)(end - from));
    sow(self, start.y - 1, from, end);
    sow(self, start.y + 1, from, end);
}

void flood_from_edge(uint8_t *cells, int width, int height) {
    g_autoptr(GArray) seeds = g_array_new(false, false, sizeof(seed));
    flood self = {.width = width, .height = height, .seeds = seeds};
    self.cells = cells;
    for (int y = 0; y < height; y++) {
        sow(&self, y, 0, y == 0 || y == height - 1 ? width : 1);
        sow(&self, y, width - 1, width);
    }
    while (seeds->len > 0) {
        seed next = g_array_index(seeds, seed, seeds->len - 1);
        g_array_set_size(seeds, seeds->len - 1);
        fill_run(&self, next);
    }
}
