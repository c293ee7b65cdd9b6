/* A scanline flood fill. It takes a seed from a stack, fills the whole horizontal run of free
 * pixels around it, and pushes a seed for each run that touches that one from above or below. A
 * pixel is free while it is FLOOD_ENCLOSED. */
#include "import/cutout/flood_fill.h"

#include <glib.h>
#include <stdbool.h>
#include <string.h>

typedef struct flood_seed {
    int x, y;
} flood_seed;

typedef struct flood_fill {
    uint8_t *states;
    int width, height;
    GArray *seeds; /* a stack of flood_seed */
} flood_fill;

static uint8_t *row_at(const flood_fill *self, int y) {
    return self->states + (size_t)y * (size_t)self->width;
}

/* Pushes one seed for each run of free pixels in row `y`, from `first` to just before `end`. */
static void push_seeds(flood_fill *self, int y, int first, int end) {
    if (y < 0 || y >= self->height) {
        return;
    }
    const uint8_t *row = row_at(self, y);
    for (int x = first; x < end; x++) {
        if (row[x] == FLOOD_ENCLOSED && (x == first || row[x - 1] != FLOOD_ENCLOSED)) {
            flood_seed seed = {x, y};
            g_array_append_val(self->seeds, seed);
        }
    }
}

static void fill_run(flood_fill *self, flood_seed seed) {
    uint8_t *row = row_at(self, seed.y);
    if (row[seed.x] != FLOOD_ENCLOSED) {
        return; /* another seed has filled this run */
    }
    int first = seed.x;
    while (first > 0 && row[first - 1] == FLOOD_ENCLOSED) {
        first--;
    }
    int end = seed.x;
    while (end < self->width && row[end] == FLOOD_ENCLOSED) {
        end++;
    }
    memset(row + first, FLOOD_OUTSIDE, (size_t)(end - first));
    push_seeds(self, seed.y - 1, first, end);
    push_seeds(self, seed.y + 1, first, end);
}

void flood_fill_from_border(uint8_t *states, int width, int height) {
    g_autoptr(GArray) seeds = g_array_new(false, false, sizeof(flood_seed));
    flood_fill self = {.states = states, .width = width, .height = height, .seeds = seeds};
    push_seeds(&self, 0, 0, width);
    push_seeds(&self, height - 1, 0, width);
    for (int y = 1; y < height - 1; y++) {
        push_seeds(&self, y, 0, 1);
        push_seeds(&self, y, width - 1, width);
    }
    while (seeds->len > 0) {
        flood_seed seed = g_array_index(seeds, flood_seed, seeds->len - 1);
        g_array_set_size(seeds, seeds->len - 1);
        fill_run(&self, seed);
    }
}
