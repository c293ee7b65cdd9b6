#include "render/raster/ink_table.h"

#include "drawing/pixels.h"
#include "render/scene.h"

#include <stdlib.h>
#include <string.h>

/* A photograph may have millions of colours. Past this many, new ones are counted coarsely. */
enum { MOST_EXACT = 1 << 14 };

typedef struct tally {
    uint32_t pixel;
    uint32_t index;  /* of the nearest chosen colour */
    double count;    /* of pixels */
    double distance; /* squared, to the nearest chosen colour */
} tally;

typedef struct census {
    GHashTable *positions; /* from a pixel to its place in `tallies` plus 1 */
    GArray *tallies;
} census;

static census census_start(void) {
    return (census){g_hash_table_new(NULL, NULL), g_array_new(FALSE, FALSE, sizeof(tally))};
}

static void census_clear(census *self) {
    g_hash_table_unref(self->positions);
    g_array_unref(self->tallies);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(census, census_clear)

/* Five bits of each colour and two of alpha. Doing it twice changes nothing more. */
static uint32_t coarsen(uint32_t pixel) {
    uint32_t color = pixel & 0xf8f8f8;
    return (pixel | 0x3f000000) >> 24 << 24 | color | (color >> 5 & 0x070707);
}

static guint look_up(GHashTable *table, uint32_t pixel) {
    return GPOINTER_TO_UINT(g_hash_table_lookup(table, GUINT_TO_POINTER(pixel)));
}

static void census_add(census *self, uint32_t pixel, double count) {
    guint position = look_up(self->positions, pixel);
    if (!position && self->tallies->len >= MOST_EXACT) {
        pixel = coarsen(pixel);
        position = look_up(self->positions, pixel);
    }
    if (!position) {
        g_array_append_vals(self->tallies, &(tally){.pixel = pixel, .distance = INFINITY}, 1);
        position = self->tallies->len;
        g_hash_table_insert(self->positions, GUINT_TO_POINTER(pixel), GUINT_TO_POINTER(position));
    }
    g_array_index(self->tallies, tally, position - 1).count += count;
}

static size_t run_length(const uint32_t *start, size_t most) {
    size_t length = 1;
    while (length < most && start[length] == start[0]) {
        length++;
    }
    return length;
}

static void count_strip(void *context G_GNUC_UNUSED, strip rows, workbench bench G_GNUC_UNUSED,
                        GString *out) {
    g_auto(census) seen = census_start();
    size_t total = rows.width * rows.height;
    for (size_t at = 0, length = 0; at < total; at += length) {
        length = run_length(rows.pixels + at, total - at);
        census_add(&seen, rows.pixels[at], (double)length);
    }
    g_string_append_len(out, seen.tallies->data, (gssize)(seen.tallies->len * sizeof(tally)));
}

static bool merge_strip(void *context, size_t index G_GNUC_UNUSED, const GString *counted,
                        gasket_error *error G_GNUC_UNUSED) {
    for (size_t at = 0; at < counted->len; at += sizeof(tally)) {
        tally next;
        memcpy(&next, counted->str + at, sizeof next);
        census_add(context, next.pixel, next.count);
    }
    return true;
}

static double distance_squared(uint32_t p, uint32_t q) {
    static const int WEIGHTS[] = {1, 4, 2, 4}; /* blue, green, red and alpha, as the eye minds */
    int sum = 0;
    for (int k = 0; k < 4; k++) {
        int difference = (int)(p >> 8 * k & 0xff) - (int)(q >> 8 * k & 0xff);
        sum += WEIGHTS[k] * difference * difference;
    }
    return sum;
}

/* Makes `pixel` colour number `index`, and returns the colour that is now worst served, if any. */
static const tally *add_color(GArray *tallies, uint32_t pixel, uint32_t index) {
    const tally *worst = NULL;
    for (guint k = 0; k < tallies->len; k++) {
        tally *each = &g_array_index(tallies, tally, k);
        double distance = distance_squared(each->pixel, pixel);
        if (distance < each->distance) {
            each->distance = distance;
            each->index = index;
        }
        if (each->count * each->distance > (worst ? worst->count * worst->distance : 0)) {
            worst = each;
        }
    }
    return worst;
}

static int compare_lightness(const void *first, const void *second) {
    uint32_t p = *(const uint32_t *)first;
    uint32_t q = *(const uint32_t *)second;
    double a = distance_squared(p, 0xff000000);
    double b = distance_squared(q, 0xff000000);
    return a != b ? (a > b) - (a < b) : (p > q) - (p < q);
}

/* Each next colour is the one whose pixels are worst served so far. Every choice is a colour of
 * the picture, so large flat areas keep theirs exactly. Returns how many there are. */
static size_t choose_colors(census *seen, uint32_t background, uint32_t chosen[INK_TABLE_MOST]) {
    guint position = look_up(seen->positions, background);
    const tally *next = &g_array_index(seen->tallies, tally, position ? position - 1 : 0);
    uint32_t count = 0;
    for (; next && count < INK_TABLE_MOST; count++) {
        chosen[count] = next->pixel;
        next = add_color(seen->tallies, next->pixel, count);
    }
    return count;
}

static void index_colors(ink_table *self, const GArray *tallies, const uint32_t *chosen,
                         const uint32_t *sorted) {
    guint places[INK_TABLE_MOST] = {0};
    for (guint k = 0; k < self->count; k++) {
        self->colors[k] = pixel_to_color(sorted[k]);
        while (sorted[places[k]] != chosen[k]) {
            places[k]++;
        }
    }
    for (guint k = 0; k < tallies->len; k++) {
        const tally *each = &g_array_index(tallies, tally, k);
        g_hash_table_insert(self->indices, GUINT_TO_POINTER(each->pixel),
                            GUINT_TO_POINTER(places[each->index] + 1));
    }
}

static ink_table *ink_table_new(raster *picture, rgba background, gasket_error *error) {
    g_auto(census) seen = census_start();
    if (!raster_read(picture, (strip_reader){count_strip, merge_strip, &seen}, error)) {
        return NULL;
    }
    ink_table *self = g_new0(ink_table, 1);
    uint32_t chosen[INK_TABLE_MOST];
    uint32_t sorted[INK_TABLE_MOST];
    self->count = choose_colors(&seen, pixel_from_color(background), chosen);
    size_t fixed = chosen[0] == pixel_from_color(background);
    memcpy(sorted, chosen, self->count * sizeof *sorted);
    qsort(sorted + fixed, self->count - fixed, sizeof *sorted, compare_lightness);
    self->indices = g_hash_table_new(NULL, NULL);
    index_colors(self, seen.tallies, chosen, sorted);
    return self;
}

raster *raster_with_inks(const picture_task *task, ink_table **table, gasket_error *error) {
    bool is_indexed = task->picture->indexed;
    g_autoptr(raster) picture = raster_new(task, is_indexed ? 2 : 1, error);
    *table = picture && is_indexed ? ink_table_new(picture, task->scene->background, error) : NULL;
    return is_indexed && !*table ? NULL : g_steal_pointer(&picture);
}

void ink_table_free(ink_table *self) {
    if (self) {
        g_hash_table_unref(self->indices);
        g_free(self);
    }
}

void ink_table_map(const ink_table *self, const uint32_t *row, size_t width, uint8_t *out) {
    for (size_t x = 0, length = 0; x < width; x += length) {
        length = run_length(row + x, width - x);
        guint found = look_up(self->indices, row[x]);
        found = found ? found : look_up(self->indices, coarsen(row[x]));
        memset(out + x, (int)found - 1, length);
    }
}
