/* Making, shrinking, blurring and cropping rectangles of pixels. */
#include "drawing/pixels.h"

static size_t allocation_size(size_t pixel_count) {
    return sizeof(pixels) + pixel_count * sizeof(uint32_t);
}

pixels *pixels_new(int width, int height) {
    pixels *self = g_malloc0(allocation_size((size_t)width * (size_t)height));
    self->width = width;
    self->height = height;
    return self;
}

pixels *pixels_copy(const pixels *self) {
    return g_memdup2(self, allocation_size(pixels_count(self)));
}

/* Beyond the right or the bottom edge, the last column or row repeats. */
static uint32_t clamped_pixel(const pixels *self, int x, int y) {
    return self->data[pixels_index(self, MIN(x, self->width - 1), MIN(y, self->height - 1))];
}

/* The mean of the 2 x 2 block whose top left is (x, y). For speed, two channels are summed at once,
 * in the two halves of a word. Each sum starts at 2 so that dividing by 4 rounds to the nearest. */
static uint32_t mean_of_block(const pixels *self, int x, int y) {
    const uint32_t two_channels = 0x00ff00ff;
    uint32_t red_blue = 0x00020002;
    uint32_t alpha_green = 0x00020002;
    for (int k = 0; k < 4; k++) {
        uint32_t pixel = clamped_pixel(self, x + k % 2, y + k / 2);
        red_blue += pixel & two_channels;
        alpha_green += pixel >> 8 & two_channels;
    }
    return (red_blue >> 2 & two_channels) | (alpha_green >> 2 & two_channels) << 8;
}

pixels *pixels_halve(const pixels *self) {
    pixels *half = pixels_new((self->width + 1) / 2, (self->height + 1) / 2);
    for (int y = 0; y < half->height; y++) {
        for (int x = 0; x < half->width; x++) {
            half->data[pixels_index(half, x, y)] = mean_of_block(self, 2 * x, 2 * y);
        }
    }
    return half;
}

/* The four channels, each in 16 bits of its own, so that many pixels can be added at once. */
static uint64_t spread_channels(uint32_t pixel) {
    return (pixel & 0x00ff00ff) | (uint64_t)(pixel & 0xff00ff00) << 24;
}

/* Blurs each row, and writes it as a column of the new pixels. Twice over, that blurs both ways. */
static pixels *blur_rows_into_columns(const pixels *self, int radius) {
    static const int SHIFTS[] = {0, 16, 8, 24}; /* of the channels, in the order that they spread */
    pixels *result = pixels_new(self->height, self->width);
    uint32_t scale = (1 << 16) / (uint32_t)(2 * radius + 1);
    for (int y = 0; y < self->height; y++) {
        uint64_t sum = 0;
        for (int x = -radius - 1; x < radius; x++) {
            sum += spread_channels(clamped_pixel(self, MAX(x, 0), y));
        }
        for (int x = 0; x < self->width; x++) {
            sum -= spread_channels(clamped_pixel(self, MAX(x - radius - 1, 0), y));
            sum += spread_channels(clamped_pixel(self, x + radius, y));
            uint32_t pixel = 0;
            for (int k = 0; k < 4; k++) {
                pixel |=
                    ((uint32_t)(sum >> 16 * k & 0xffff) * scale + (1 << 15)) >> 16 << SHIFTS[k];
            }
            result->data[pixels_index(result, y, x)] = pixel;
        }
    }
    return result;
}

pixels *pixels_blur(const pixels *self, int radius) {
    g_autofree pixels *across = blur_rows_into_columns(self, radius);
    return blur_rows_into_columns(across, radius);
}

static bool is_ink(uint32_t pixel) {
    return pixel_alpha(pixel) > INK_ALPHA_THRESHOLD;
}

box pixels_ink_bounds(const pixels *self) {
    box bounds = BOX_EMPTY;
    for (int y = 0; y < self->height; y++) {
        const uint32_t *row = &self->data[pixels_index(self, 0, y)];
        int first = 0;
        int end = self->width;
        while (first < end && !is_ink(row[first])) {
            first++;
        }
        while (first < end && !is_ink(row[end - 1])) {
            end--;
        }
        if (first < end) {
            bounds = box_include(bounds, (vec2){first, y});
            bounds = box_include(bounds, (vec2){end, y + 1});
        }
    }
    return bounds;
}

pixels *pixels_crop(const pixels *self, box part) {
    g_assert(part.min.x >= 0 && part.max.x <= self->width);
    g_assert(part.min.y >= 0 && part.max.y <= self->height);
    pixels *cropped = pixels_new((int)box_size(part).x, (int)box_size(part).y);
    for (int y = 0; y < cropped->height; y++) {
        const uint32_t *row = &self->data[pixels_index(self, (int)part.min.x, (int)part.min.y + y)];
        for (int x = 0; x < cropped->width; x++) {
            cropped->data[pixels_index(cropped, x, y)] = is_ink(row[x]) ? row[x] : 0;
        }
    }
    return cropped;
}

bool pixels_are_opaque(const pixels *self) {
    for (size_t i = 0; i < pixels_count(self); i++) {
        if (pixel_alpha(self->data[i]) != 0xff) {
            return false;
        }
    }
    return true;
}

cairo_surface_t *pixels_surface(const pixels *self) {
    return cairo_image_surface_create_for_data((unsigned char *)self->data, CAIRO_FORMAT_ARGB32,
                                               self->width, self->height, 4 * self->width);
}

cairo_t *pixels_context(pixels *self, transform view) {
    g_autoptr(cairo_surface_t) surface = pixels_surface(self);
    cairo_t *cr = cairo_create(surface);
    context_transform(cr, view);
    return cr;
}
