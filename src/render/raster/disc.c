/* Paints a disc straight on a canvas's pixels, row by row.
 *
 * Most of a row is a solid run: the pixels whose centres lie at least half a pixel inside the rim.
 * At each end of the run are the pixels within half a pixel of the rim, which are anti-aliased:
 *
 *     coverage = radius + 0.5 - distance from the pixel's centre to the disc's
 */
#include "render/raster/disc.h"

/* Below this radius, in pixels, a disc is painted as a square of the same area. That looks the
 * same, and its coverage is exact where the formula above is not. */
#define TINY_DISC_RADIUS 0.75

typedef struct raster_disc {
    vec2 center;
    double radius;  /* horizontally */
    double y_scale; /* multiplies vertical distances, so that an ellipse becomes a circle */
    uint32_t pixel; /* its colour, premultiplied */
} raster_disc;

/* The pixels of one row from `start` up to, but not including, `end`. */
typedef struct disc_chord {
    int start, end;
} disc_chord;

/* Multiplies each channel by `share` / 255, with exact rounding. For speed it does two channels at
 * a time, in the two halves of a word, and divides by adding x / 256 and shifting. */
static uint32_t pixel_times(uint32_t pixel, uint32_t share) {
    uint32_t even = (pixel & 0xff00ff) * share + 0x800080;
    uint32_t odd = (pixel >> 8 & 0xff00ff) * share + 0x800080;
    even = (even + (even >> 8 & 0xff00ff)) >> 8 & 0xff00ff;
    return even | ((odd + (odd >> 8 & 0xff00ff)) & 0xff00ff00);
}

/* Composites `pixel` over `*target`. The coverage is clamped to the range from 0 to 1. */
static void blend_pixel(uint32_t *target, uint32_t pixel, double coverage) {
    uint32_t source = pixel_times(pixel, (uint32_t)(maths_clamp(coverage, 0, 1) * 255 + 0.5));
    *target = source + pixel_times(*target, 255 - (source >> 24));
}

static void paint_solid_run(uint32_t *row, int start, int end, uint32_t pixel) {
    bool is_opaque = pixel >> 24 == 0xff;
    if (is_opaque) {
        pixel_run_fill(row + start, (size_t)(end - start), pixel);
        return;
    }
    for (int x = start; x < end; x++) {
        blend_pixel(&row[x], pixel, 1);
    }
}

/* `dy` is the row's scaled distance from the disc's centre. */
static void paint_rim(const raster_disc *self, uint32_t *row, int start, int end, double dy) {
    for (int x = start; x < end; x++) {
        double distance = vec2_length((vec2){x + 0.5 - self->center.x, dy});
        blend_pixel(&row[x], self->pixel, self->radius + 0.5 - distance);
    }
}

/* The pixels of a row, `width` long, whose centres are within `radius` of the disc's. pixel_floor
 * rounds down, and clamps to the range from 0 to its second argument. */
static disc_chord find_chord(const raster_disc *self, double radius, double dy, int width) {
    double half_length = sqrt(maths_max((radius - dy) * (radius + dy), 0));
    return (disc_chord){.start = pixel_floor(self->center.x - half_length + 0.5, width),
                        .end = pixel_floor(self->center.x + half_length + 0.5, width)};
}

static void paint_row(const raster_disc *self, canvas *target, int y) {
    uint32_t *row = canvas_row(target, y);
    double dy = (y + 0.5 - self->center.y) * self->y_scale;
    double solid_radius = target->is_antialiased ? self->radius - 0.5 : self->radius;
    disc_chord solid = find_chord(self, solid_radius, dy, target->width);
    paint_solid_run(row, solid.start, solid.end, self->pixel);
    if (target->is_antialiased) {
        disc_chord touched = find_chord(self, self->radius + 0.5, dy, target->width);
        paint_rim(self, row, touched.start, solid.start, dy);
        paint_rim(self, row, solid.end, touched.end, dy);
    }
}

/* Along one axis, how much of pixel `index` lies within `half_side` of `center`. */
static double pixel_coverage(double center, double half_side, int index) {
    return maths_min(center + half_side, index + 1) - maths_max(center - half_side, index);
}

/* A square with the disc's area has a side of sqrt(pi) * radius. */
static void paint_tiny_disc(canvas *target, vec2 center, vec2 radii, uint32_t pixel) {
    vec2 half_side = vec2_scale(radii, sqrt(MATHS_PI) / 2);
    int left = pixel_floor(center.x - half_side.x, target->width);
    int right = pixel_floor(center.x + half_side.x + 1, target->width);
    int top = pixel_floor(center.y - half_side.y, target->height);
    int bottom = pixel_floor(center.y + half_side.y + 1, target->height);
    for (int y = top; y < bottom; y++) {
        double row_coverage = maths_max(pixel_coverage(center.y, half_side.y, y), 0);
        for (int x = left; x < right; x++) {
            blend_pixel(&canvas_row(target, y)[x], pixel,
                        row_coverage * pixel_coverage(center.x, half_side.x, x));
        }
    }
}

void disc_paint(canvas *target, vec2 center, vec2 radii, rgba color) {
    uint32_t pixel = pixel_from_color(color);
    if (target->is_antialiased && maths_min(radii.x, radii.y) < TINY_DISC_RADIUS) {
        paint_tiny_disc(target, center, radii, pixel);
        return;
    }
    raster_disc disc = {
        .center = center, .radius = radii.x, .y_scale = radii.x / radii.y, .pixel = pixel};
    if (target->is_antialiased) {
        /* The coverage adds up to pi * (radius^2 + 1/12), which would make small discs too bold.
         * This radius gives the true area. */
        disc.radius = sqrt(radii.x * radii.x - 1.0 / 12);
    }
    int top = pixel_floor(center.y - radii.y - 0.5, target->height);
    int bottom = pixel_floor(center.y + radii.y + 1.5, target->height);
    for (int y = top; y < bottom; y++) {
        paint_row(&disc, target, y);
    }
}
