/* Puts the rows of a picture together from the rows of its repeats.
 *
 * The viewport says, both `across` and `down`, that `count` repeats take up `span` pixels. Repeat n
 * starts at pixel floor(n * span / count). In an offset repeat, every other column or row starts
 * half a repeat later, and what comes before that is the end of repeat -1:
 *
 *         half-drop            half-brick
 *     +---+---+---+        +-------+-------+
 *     |   |   |   |        |       |       |
 *     |   +---+   |        +---+---+---+---+
 *     |   |   |   |        |   |       |   |
 *     +---+   +---+        +---+-------+---+
 */
#include "render/raster/repeat_grid.h"

#include <string.h>

/* Where one repeat lies along an axis. */
typedef struct repeat_extent {
    int64_t index;
    int64_t start;  /* in pixels; it is negative for repeat -1 */
    bool is_longer; /* by a pixel, than the shortest repeats */
} repeat_extent;

/* Rounds down, where C's division rounds towards zero. The divisor is positive. */
static int64_t floor_divide(int64_t dividend, int64_t divisor) {
    int64_t quotient = dividend / divisor;
    return dividend % divisor < 0 ? quotient - 1 : quotient;
}

/* The repeat that holds pixel `position`. It counts in half repeats, so that an offset is a whole
 * number: half repeat h starts at pixel floor(h * span / (2 * count)). */
static repeat_extent find_repeat(repeat_spacing spacing, int64_t position, bool is_offset) {
    int64_t half_count = 2 * spacing.count;
    int64_t offset = is_offset ? 1 : 0;
    int64_t half_index = floor_divide((position + 1) * half_count - 1, spacing.span);
    int64_t index = floor_divide(half_index - offset, 2);
    int64_t start = floor_divide((2 * index + offset) * spacing.span, half_count);
    int64_t end = floor_divide((2 * index + offset + 2) * spacing.span, half_count);
    return (repeat_extent){
        .index = index, .start = start, .is_longer = end - start > spacing.span / spacing.count};
}

/* If every row of the file lies within one repeat, as in a panel of a mural, the rest of that
 * repeat need not be painted. */
static void narrow_to_file(banded_image *image, const viewport *port) {
    repeat_extent first = find_repeat(port->across, port->left, false);
    int64_t from = port->left - first.start;
    if (port->repeat != REPEAT_HALF_BRICK &&
        from + port->width <= port->across.span / port->across.count) {
        image->needed_from = (int)from;
        image->needed_to = (int)(from + port->width);
    }
}

static banded_image *make_image(const scene *source, const viewport *port, int size_flags,
                                band_style style) {
    int width = (int)(port->across.span / port->across.count);
    int height = (int)(port->down.span / port->down.count);
    if (size_flags & REPEAT_SIZE_WIDER) {
        width++;
    }
    if (size_flags & REPEAT_SIZE_TALLER) {
        height++;
    }
    transform view = transform_translate(port->view, (vec2){(double)port->left, (double)port->top});
    if (port->is_tiled) {
        /* The tile is stretched to fill these pixels exactly, so that its edges meet. */
        vec2 tile_size = source->layout->tiling.size;
        view = (transform){.a = width / tile_size.x, .d = height / tile_size.y};
    }
    banded_image *image = banded_image_new(source, view, width, height, style);
    narrow_to_file(image, port);
    return image;
}

void repeat_grid_init(repeat_grid *self, const scene *source, const viewport *port,
                      band_style style) {
    *self = (repeat_grid){.viewport = port};
    bool has_wider = port->across.span % port->across.count != 0;
    bool has_taller = port->down.span % port->down.count != 0;
    for (int flags = 0; flags < REPEAT_SIZE_COUNT; flags++) {
        if (((flags & REPEAT_SIZE_WIDER) && !has_wider) ||
            ((flags & REPEAT_SIZE_TALLER) && !has_taller)) {
            continue;
        }
        banded_image *image = make_image(source, port, flags, style);
        self->images[flags] = image;
        size_t band_pixels = (size_t)image->width * (size_t)image->band_height;
        self->max_band_pixels = MAX(self->max_band_pixels, band_pixels);
    }
}

void repeat_grid_clear(repeat_grid *self) {
    for (int k = 0; k < REPEAT_SIZE_COUNT; k++) {
        banded_image_free(self->images[k]);
        g_free(self->prepainted[k]);
    }
}

void band_cache_clear(band_cache *self) {
    for (int k = 0; k < 2; k++) {
        g_free(self->bands[k][0].pixels);
        g_free(self->bands[k][1].pixels);
    }
}

bool repeat_grid_is_single(const repeat_grid *self) {
    const viewport *port = self->viewport;
    return port->left == 0 && port->top == 0 && self->images[0]->width == port->width &&
           self->images[0]->height == port->height;
}

static bool is_odd(int64_t number) {
    return number % 2 != 0;
}

/* Row `y` of the repeat that has these size flags. Unless the repeat was painted ahead, this paints
 * the row's band into the cache if it is not there already. */
static const uint32_t *repeat_row(const repeat_grid *self, band_cache *cache, int size_flags,
                                  bool is_dropped, int y) {
    const banded_image *image = self->images[size_flags];
    if (self->prepainted[size_flags]) {
        return self->prepainted[size_flags] + (ptrdiff_t)y * image->width;
    }
    bool is_wider = size_flags & REPEAT_SIZE_WIDER;
    cached_band *cached = &cache->bands[is_wider][is_dropped];
    int band = y / image->band_height;
    if (cached->image != image || cached->band != band) {
        if (!cached->pixels) {
            cached->pixels = g_new(uint32_t, self->max_band_pixels);
        }
        cached->image = image;
        cached->band = band;
        if (!banded_image_paint(image, band, cached->pixels)) {
            cache->has_failed = true;
        }
    }
    return cached->pixels + (ptrdiff_t)(y % image->band_height) * image->width;
}

const uint32_t *repeat_grid_single_rows(const repeat_grid *self, band_cache *cache, int64_t y) {
    g_assert(repeat_grid_is_single(self));
    return repeat_row(self, cache, 0, false, (int)y);
}

void repeat_grid_copy_row(const repeat_grid *self, band_cache *cache, int64_t file_row,
                          uint32_t *out) {
    const viewport *port = self->viewport;
    int64_t y = port->top + file_row;
    bool is_shifted =
        port->repeat == REPEAT_HALF_BRICK && is_odd(find_repeat(port->down, y, false).index);

    /* The row repeats itself after `period` pixels. That much is copied from the repeats. */
    int64_t period = MIN(port->across.span * repeat_block_columns(port->repeat), port->width);
    int64_t x = port->left;
    while (x < port->left + period) {
        repeat_extent across = find_repeat(port->across, x, is_shifted);
        bool is_dropped = port->repeat == REPEAT_HALF_DROP && is_odd(across.index);
        repeat_extent down = find_repeat(port->down, y, is_dropped);
        int size_flags =
            (across.is_longer ? REPEAT_SIZE_WIDER : 0) | (down.is_longer ? REPEAT_SIZE_TALLER : 0);
        const uint32_t *row =
            repeat_row(self, cache, size_flags, is_dropped, (int)(y - down.start));
        int64_t end = MIN(across.start + self->images[size_flags]->width, port->left + period);
        memcpy(out + (x - port->left), row + (x - across.start), (size_t)(end - x) * sizeof *out);
        x = end;
    }
    /* The rest is copied from what is there already, which doubles each time. */
    for (int64_t done = period; done < port->width; done *= 2) {
        memcpy(out + done, out, (size_t)MIN(done, port->width - done) * sizeof *out);
    }
}
