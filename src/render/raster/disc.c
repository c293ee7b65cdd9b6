/* Discs, drawn straight on the pixels. Most of a row is a solid run; at its two ends, a pixel is
 * covered by how far its centre lies inside the rim. */
#include "render/raster/patch.h"

#include <string.h>

/* Below this radius, in pixels, a square of the same area looks the same. */
#define SPECK_RADIUS 0.75

typedef struct disc {
    vec2 center;
    double radius;  /* across */
    double squeeze; /* what makes a distance down comparable with one across */
    uint32_t pixel;
} disc;

void pixels_fill(uint32_t *start, size_t count, uint32_t pixel) {
    const uint32_t run[8] = {pixel, pixel, pixel, pixel, pixel, pixel, pixel, pixel};
    size_t done = 0;
    for (; done + G_N_ELEMENTS(run) <= count; done += G_N_ELEMENTS(run)) {
        memcpy(start + done, run, sizeof run);
    }
    for (; done < count; done++) {
        start[done] = pixel;
    }
}

/* Multiplies each channel by `share` / 255, two at a time, with exact rounding. */
static uint32_t pixel_times(uint32_t pixel, uint32_t share) {
    uint32_t even = (pixel & 0xff00ff) * share + 0x800080;
    uint32_t odd = (pixel >> 8 & 0xff00ff) * share + 0x800080;
    even = (even + (even >> 8 & 0xff00ff)) >> 8 & 0xff00ff;
    return even | ((odd + (odd >> 8 & 0xff00ff)) & 0xff00ff00);
}

static void blend(uint32_t *onto, uint32_t pixel, double coverage) {
    uint32_t source = pixel_times(pixel, (uint32_t)(maths_clamp(coverage, 0, 1) * 255 + 0.5));
    *onto = source + pixel_times(*onto, 255 - (source >> 24));
}

static void paint_run(uint32_t *row, int from, int to, uint32_t pixel) {
    if (pixel >> 24 == 0xff) {
        pixels_fill(row + from, (size_t)(to - from), pixel);
        return;
    }
    for (int x = from; x < to; x++) {
        blend(&row[x], pixel, 1);
    }
}

static void paint_rim(const disc *self, uint32_t *row, int from, int to, double down) {
    for (int x = from; x < to; x++) {
        double distance = vec2_length((vec2){x + 0.5 - self->center.x, down});
        blend(&row[x], self->pixel, self->radius + 0.5 - distance);
    }
}

/* The pixels of a row whose centres are within `radius`, from ends[0] to just before ends[1]. */
static void find_chord(const disc *self, double radius, double down, int width, int ends[2]) {
    double half = sqrt(maths_max((radius - down) * (radius + down), 0));
    ends[0] = pixel_floor(self->center.x - half + 0.5, width);
    ends[1] = pixel_floor(self->center.x + half + 0.5, width);
}

static void paint_row(const disc *self, patch *onto, int y) {
    uint32_t *row = onto->data + y * onto->stride;
    double down = (y + 0.5 - self->center.y) * self->squeeze;
    int run[2];
    find_chord(self, self->radius - (onto->is_smooth ? 0.5 : 0), down, onto->width, run);
    paint_run(row, run[0], run[1], self->pixel);
    if (onto->is_smooth) {
        int touched[2];
        find_chord(self, self->radius + 0.5, down, onto->width, touched);
        paint_rim(self, row, touched[0], run[0], down);
        paint_rim(self, row, run[1], touched[1], down);
    }
}

static double overlap_with_pixel(double center, double half, int pixel) {
    return maths_min(center + half, pixel + 1) - maths_max(center - half, pixel);
}

static void paint_speck(patch *onto, vec2 center, vec2 radii, uint32_t pixel) {
    vec2 half = vec2_scale(radii, sqrt(MATHS_PI) / 2);
    int right = pixel_floor(center.x + half.x + 1, onto->width);
    int bottom = pixel_floor(center.y + half.y + 1, onto->height);
    for (int y = pixel_floor(center.y - half.y, onto->height); y < bottom; y++) {
        double down = maths_max(overlap_with_pixel(center.y, half.y, y), 0);
        for (int x = pixel_floor(center.x - half.x, onto->width); x < right; x++) {
            blend(&onto->data[y * onto->stride + x], pixel,
                  down * overlap_with_pixel(center.x, half.x, x));
        }
    }
}

void patch_paint_disc(patch *self, vec2 center, vec2 radii, rgba color) {
    disc drawn = {center, radii.x, radii.x / radii.y, pixel_from_color(color)};
    if (self->is_smooth && maths_min(radii.x, radii.y) < SPECK_RADIUS) {
        paint_speck(self, center, radii, drawn.pixel);
        return;
    }
    if (self->is_smooth) {
        /* A soft rim adds pi / 12 to the area, which would embolden small discs. */
        drawn.radius = sqrt(radii.x * radii.x - 1.0 / 12);
    }
    int bottom = pixel_floor(center.y + radii.y + 1.5, self->height);
    for (int y = pixel_floor(center.y - radii.y - 0.5, self->height); y < bottom; y++) {
        paint_row(&drawn, self, y);
    }
}
