/* Colour quantization, for indexed pictures, whose pixels are indices into a table of colours. The
 * pixels that come in are premultiplied 0xAARRGGBB.
 *
 * One scan of the picture makes a histogram of its colours. Then colours are chosen greedily,
 * starting with the background. Each next one is the colour with the greatest error,
 *
 *     error = its number of pixels * (its distance to the nearest colour chosen so far)^2
 *
 * until no error is left or the table is full. Every choice is a colour of the picture (coarsened,
 * if it has very many), never a mean of several, so large flat areas keep their colours. There is
 * no dithering. */
#include "render/raster/color_table.h"

#include "color/color_tally.h"
#include "drawing/pixels.h"

#include <stdlib.h>
#include <string.h>

/* A photograph may have millions of colours. Once a histogram has this many bins, it counts any new
 * colour under a coarser one. */
enum { MAX_EXACT_COLOR_BINS = 1 << 14 };

typedef struct color_bin {
    uint32_t pixel;
    uint32_t nearest;        /* the nearest chosen colour, by the order in which they were chosen */
    double count;            /* of pixels */
    double distance_squared; /* to that nearest colour */
} color_bin;

typedef struct color_histogram {
    GArray *bins;        /* of color_bin, in the order in which they were first seen */
    GHashTable *indices; /* from a pixel to its bin's index plus 1 */
} color_histogram;

static color_histogram histogram_make(void) {
    return (color_histogram){.bins = g_array_new(FALSE, FALSE, sizeof(color_bin)),
                             .indices = g_hash_table_new(NULL, NULL)};
}

static void histogram_clear(color_histogram *self) {
    g_array_unref(self->bins);
    g_hash_table_unref(self->indices);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(color_histogram, histogram_clear)

/* The index that a hash table holds for a pixel, or -1. */
static int index_lookup(GHashTable *indices, uint32_t pixel) {
    return GPOINTER_TO_INT(g_hash_table_lookup(indices, GUINT_TO_POINTER(pixel))) - 1;
}

static void index_insert(GHashTable *indices, uint32_t pixel, int index) {
    g_hash_table_insert(indices, GUINT_TO_POINTER(pixel), GINT_TO_POINTER(index + 1));
}

/* Keeps the top five bits of red, green and blue, and repeats them in the low bits so that white
 * stays white. Keeps the top two bits of alpha, and sets the rest so that opaque stays opaque.
 * Doing it a second time changes nothing. */
static uint32_t coarsen_pixel(uint32_t pixel) {
    uint32_t alpha = (pixel & 0xc0000000) | 0x3f000000;
    uint32_t color = pixel & 0xf8f8f8;
    return alpha | color | (color >> 5 & 0x070707);
}

static void histogram_add(color_histogram *self, uint32_t pixel, double count) {
    int index = index_lookup(self->indices, pixel);
    if (index < 0 && self->bins->len >= MAX_EXACT_COLOR_BINS) {
        pixel = coarsen_pixel(pixel);
        index = index_lookup(self->indices, pixel);
    }
    if (index < 0) {
        index = (int)self->bins->len;
        color_bin bin = {.pixel = pixel, .distance_squared = INFINITY};
        g_array_append_val(self->bins, bin);
        index_insert(self->indices, pixel, index);
    }
    g_array_index(self->bins, color_bin, index).count += count;
}

/* How many pixels in a row equal the first, up to `max`. Working by runs saves most lookups. */
static size_t run_length(const uint32_t *start, size_t max) {
    size_t length = 1;
    while (length < max && start[length] == start[0]) {
        length++;
    }
    return length;
}

/* A scan hands out the picture in strips of rows. This makes the histogram of one, on any thread,
 * and appends its bins to `out`, which the scan then gives to merge_strip. */
static void count_strip(void *context G_GNUC_UNUSED, raster_strip strip,
                        strip_scratch scratch G_GNUC_UNUSED, GString *out) {
    g_auto(color_histogram) histogram = histogram_make();
    size_t pixel_count = strip.width * strip.height;
    size_t done = 0;
    while (done < pixel_count) {
        size_t length = run_length(strip.pixels + done, pixel_count - done);
        histogram_add(&histogram, strip.pixels[done], (double)length);
        done += length;
    }
    g_string_append_len(out, histogram.bins->data,
                        (gssize)(histogram.bins->len * sizeof(color_bin)));
}

/* Adds the bins of one strip to the histogram of the whole picture. */
static bool merge_strip(void *histogram, size_t index G_GNUC_UNUSED, const GString *bins,
                        gasket_error *error G_GNUC_UNUSED) {
    for (size_t offset = 0; offset < bins->len; offset += sizeof(color_bin)) {
        color_bin bin;
        memcpy(&bin, bins->str + offset, sizeof bin);
        histogram_add(histogram, bin.pixel, bin.count);
    }
    return true;
}

/* Updates the bins now that `pixel` is chosen colour number `index`. Returns the bin that is left
 * with the greatest error, or NULL if none has any. */
static const color_bin *update_nearest(GArray *bins, uint32_t pixel, uint32_t index) {
    const color_bin *worst = NULL;
    double worst_error = 0;
    for (guint k = 0; k < bins->len; k++) {
        color_bin *bin = &g_array_index(bins, color_bin, k);
        double distance_squared = pixels_distance_squared(bin->pixel, pixel);
        if (distance_squared < bin->distance_squared) {
            bin->distance_squared = distance_squared;
            bin->nearest = index;
        }
        if (bin->count * bin->distance_squared > worst_error) {
            worst = bin;
            worst_error = bin->count * bin->distance_squared;
        }
    }
    return worst;
}

/* Returns how many colours it chose. If the background does not show, it starts from the picture's
 * first pixel instead. */
static size_t choose_colors(color_histogram *histogram, uint32_t background,
                            uint32_t chosen[COLOR_TABLE_MAX_COLORS]) {
    g_assert(histogram->bins->len > 0);
    int first = MAX(index_lookup(histogram->indices, background), 0);
    const color_bin *next = &g_array_index(histogram->bins, color_bin, first);
    uint32_t count = 0;
    while (next && count < COLOR_TABLE_MAX_COLORS) {
        chosen[count] = next->pixel;
        next = update_nearest(histogram->bins, next->pixel, count);
        count++;
    }
    return count;
}

static int compare_darkest_first(const void *first, const void *second) {
    const uint32_t black = 0xff000000;
    uint32_t p = *(const uint32_t *)first;
    uint32_t q = *(const uint32_t *)second;
    double p_lightness = pixels_distance_squared(p, black);
    double q_lightness = pixels_distance_squared(q, black);
    if (p_lightness != q_lightness) {
        return p_lightness < q_lightness ? -1 : 1;
    }
    if (p != q) {
        return p < q ? -1 : 1;
    }
    return 0;
}

/* Sorts the chosen colours into the table, and maps every bin's pixel to its nearest colour. */
static void fill_table(color_table *self, const GArray *bins, const uint32_t *chosen,
                       uint32_t background) {
    uint32_t sorted[COLOR_TABLE_MAX_COLORS];
    memcpy(sorted, chosen, self->count * sizeof *sorted);
    size_t first_sorted = chosen[0] == background ? 1 : 0;
    qsort(sorted + first_sorted, self->count - first_sorted, sizeof *sorted, compare_darkest_first);

    int sorted_index[COLOR_TABLE_MAX_COLORS] = {0}; /* of each chosen colour */
    for (size_t k = 0; k < self->count; k++) {
        self->colors[k] = pixel_to_color(sorted[k]);
        while (sorted[sorted_index[k]] != chosen[k]) {
            sorted_index[k]++;
        }
    }
    for (guint k = 0; k < bins->len; k++) {
        const color_bin *bin = &g_array_index(bins, color_bin, k);
        index_insert(self->indices, bin->pixel, sorted_index[bin->nearest]);
    }
}

color_table *color_table_new(raster *source, rgba background, gasket_error *error) {
    g_auto(color_histogram) histogram = histogram_make();
    strip_encoder counter = {.encode = count_strip, .consume = merge_strip, .context = &histogram};
    if (!raster_scan(source, counter, error)) {
        return NULL;
    }
    uint32_t chosen[COLOR_TABLE_MAX_COLORS];
    color_table *self = g_new0(color_table, 1);
    self->count = choose_colors(&histogram, pixel_from_color(background), chosen);
    self->indices = g_hash_table_new(NULL, NULL);
    fill_table(self, histogram.bins, chosen, pixel_from_color(background));
    return self;
}

void color_table_free(color_table *self) {
    if (self) {
        g_hash_table_unref(self->indices);
        g_free(self);
    }
}

void color_table_map(const color_table *self, const uint32_t *row, size_t count, uint8_t *out) {
    size_t done = 0;
    while (done < count) {
        size_t length = run_length(row + done, count - done);
        int index = index_lookup(self->indices, row[done]);
        if (index < 0) {
            index = index_lookup(self->indices, coarsen_pixel(row[done]));
        }
        memset(out + done, index, length);
        done += length;
    }
}
