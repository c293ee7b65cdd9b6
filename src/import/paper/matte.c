/* Paint keeps the colour that it has on the paper, and is opaque however pale it is. Only its edge
 * is a mix,
 *
 *     pixel = alpha * paint + (1 - alpha) * paper,
 *
 * which would show as a halo on a dark background. An edge may be one pixel wide, or fade over
 * dozens. So for each pixel near the paper, a ray goes inward across the edge until the contrast
 * levels off. The colour there is the paint's, which gives the alpha.
 *
 * The thresholds are rules of thumb. tests/unit/upload_paper_test.c shows how well they do. */
#include "import/paper/matte.h"

#include "import/cutout/distance_transform.h"
#include "import/cutout/flood_fill.h"

/* A ray is sampled at these distances, in pixels, up to a share of the picture's side. */
static const int RAY_DISTANCES[] = {0,  1,  2,  3,  4,  5,  6,  7,  8,  10, 12, 14,
                                    17, 20, 24, 29, 35, 42, 50, 60, 72, 86, 103};
enum { RAY_MAX_SAMPLES = G_N_ELEMENTS(RAY_DISTANCES), RAY_MIN_REACH = 17 };
#define RAY_REACH_SHARE 0.05

/* Contrast has levelled off if going half as far again adds less than this share. */
#define EDGE_LEVEL_GAIN 0.1

/* It has not if it is soon this many times higher. That is only JPEG's ringing. Contrast within a
 * few times the noise may be the foot of a wide edge, so there the ray looks farther ahead. */
enum { EDGE_RINGING_RATIO = 4, EDGE_RINGING_WIDTH = 8, EDGE_FAINT_NOISES = 3 };

/* In pixels. */
enum {
    EDGE_MAX_NOTCH = 3,      /* a ray may cross paper this near to its start */
    EDGE_MAX_HARD_WIDTH = 3, /* of an edge that is not soft, before the picture is smoothed */
};

/* Art is in one ink if it has this much contrast, and few of its pixels are of another tint or lie
 * in a broad area that is paler than this share of the ink. */
enum { INK_MIN_CONTRAST = 80, INK_MAX_TINT = 24, INK_OTHER_RARITY = 300 };
#define INK_MIN_SOLID_SHARE 0.75

/* But one small spot of a strong tint, such as a red eye, rules that out. */
enum { INK_ACCENT_TINT = 60 };
#define INK_MAX_ACCENT_AREA 2e-5 /* of the picture */

/* A colour less the paper's. */
typedef struct color_offset {
    double r, g, b;
} color_offset;

static color_offset offset_from(rgba base, uint32_t pixel) {
    rgba color = pixel_to_color(pixel);
    return (color_offset){color.r - base.r, color.g - base.g, color.b - base.b};
}

static double offset_dot(color_offset p, color_offset q) {
    return p.r * q.r + p.g * q.g + p.b * q.b;
}

static color_offset offset_mix(color_offset p, double p_weight, color_offset q, double q_weight) {
    return (color_offset){p.r * p_weight + q.r * q_weight, p.g * p_weight + q.g * q_weight,
                          p.b * p_weight + q.b * q_weight};
}

static uint32_t pixel_from_offset(rgba base, color_offset offset, double alpha) {
    return pixel_from_color((rgba){(uint8_t)maths_clamp(base.r + offset.r + 0.5, 0, 255),
                                   (uint8_t)maths_clamp(base.g + offset.g + 0.5, 0, 255),
                                   (uint8_t)maths_clamp(base.b + offset.b + 0.5, 0, 255),
                                   (uint8_t)(255 * alpha + 0.5)});
}

/* The alpha of a pixel that is a mix of the paper and `paint`. What grain alone could cause counts
 * as none, and likewise as all. */
static double alpha_of_mix(const paper *sheet, color_offset mix, color_offset paint) {
    double strength = maths_max(offset_dot(paint, paint), 1);
    double grain = maths_min(sheet->noise / sqrt(strength), 0.2);
    return maths_clamp((offset_dot(mix, paint) / strength - grain) / (1 - 2 * grain), 0, 1);
}

/* Art of several colours. */

typedef struct edge_lifter {
    const paper *sheet;
    float_image *depth; /* each pixel's distance from the paper that is to be cleared */
    float_image *slope; /* a blurred copy, which leads inward even from a ragged edge */
    double reach;       /* of a ray: the widest that an edge can be */
} edge_lifter;

/* The pixels along a ray from the paper into the paint, with their contrasts after smoothing. */
typedef struct edge_ray {
    int count;
    size_t indices[RAY_MAX_SAMPLES];
    int contrasts[RAY_MAX_SAMPLES];
} edge_ray;

/* Casts the ray that passes through a pixel. It ends where it comes out on the paper again. */
static void cast_ray(const edge_lifter *self, int x, int y, edge_ray *ray) {
    const pixels *smooth = self->sheet->smooth;
    uint32_t blank = pixel_from_color(self->sheet->color);
    vec2 inward = vec2_unit(float_image_rise(self->slope, x, y), (vec2){0, 0});
    vec2 start = vec2_sub((vec2){x + 0.5, y + 0.5},
                          vec2_scale(inward, float_image_at(self->depth, x, y) - 1));
    ray->count = 0;
    for (int k = 0; k < RAY_MAX_SAMPLES && RAY_DISTANCES[k] <= self->reach; k++) {
        vec2 point = vec2_add(start, vec2_scale(inward, RAY_DISTANCES[k]));
        size_t i = pixels_index(smooth, CLAMP((int)point.x, 0, smooth->width - 1),
                                CLAMP((int)point.y, 0, smooth->height - 1));
        if (self->depth->values[i] == 0 && RAY_DISTANCES[k] > EDGE_MAX_NOTCH) {
            return;
        }
        ray->indices[k] = i;
        ray->contrasts[k] = pixel_difference(smooth->data[i], blank);
        ray->count++;
    }
}

/* The sample with the highest contrast, from `first` to `length` pixels beyond it. */
static int strongest_sample(const edge_ray *ray, int first, int length) {
    int best = first;
    for (int k = first + 1; k < ray->count && RAY_DISTANCES[k] <= RAY_DISTANCES[first] + length;
         k++) {
        best = ray->contrasts[k] > ray->contrasts[best] ? k : best;
    }
    return best;
}

/* Returns the width of the edge in pixels, and sets `peak` to a sample that shows the paint well.
 */
static int find_edge_width(const edge_lifter *self, const edge_ray *ray, int *peak) {
    int k = 0;
    for (; k + 1 < ray->count; k++) {
        *peak =
            strongest_sample(ray, k, MAX(2 * self->sheet->blur_radius + 2, RAY_DISTANCES[k] / 2));
        bool is_faint = ray->contrasts[k] < EDGE_FAINT_NOISES * self->sheet->noise;
        int soon = MAX(EDGE_RINGING_WIDTH, is_faint ? (int)self->reach / 2 : 0);
        if (ray->contrasts[*peak] <= (1 + EDGE_LEVEL_GAIN) * ray->contrasts[k] &&
            ray->contrasts[strongest_sample(ray, k, soon)] <=
                EDGE_RINGING_RATIO * ray->contrasts[k]) {
            return RAY_DISTANCES[k];
        }
    }
    *peak = k;
    return RAY_DISTANCES[k];
}

/* Sets `is_soft` if the pixel is on a wide edge. */
static uint32_t unmix_near_edge(const edge_lifter *self, int x, int y, float *is_soft) {
    const paper *sheet = self->sheet;
    size_t i = pixels_index(sheet->even, x, y);
    edge_ray ray = {0};
    cast_ray(self, x, y, &ray);
    int peak = 0;
    int width = find_edge_width(self, &ray, &peak);
    if (self->depth->values[i] - 1 > (float)width) {
        return sheet->even->data[i];
    }
    *is_soft = width > EDGE_MAX_HARD_WIDTH + 3 * sheet->blur_radius ? 1 : 0;
    /* Smoothing weakens a thin line, whose own colour is then the better guide. */
    uint32_t unsmoothed = sheet->even->data[ray.indices[peak]];
    bool is_thin = pixel_difference(unsmoothed, pixel_from_color(sheet->color)) >
                   ray.contrasts[peak] + 2 * sheet->noise;
    color_offset paint =
        offset_from(sheet->color, is_thin ? unsmoothed : sheet->smooth->data[ray.indices[peak]]);
    color_offset mix = offset_from(sheet->color, sheet->even->data[i]);
    double alpha = alpha_of_mix(sheet, mix, paint);
    /* Solving for the colour gives mix / alpha, which magnifies noise. So the fainter the pixel,
     * the more it takes the paint's colour instead: alpha * (mix / alpha) + (1 - alpha) * paint. */
    return pixel_from_offset(sheet->color, offset_mix(mix, 1, paint, 1 - alpha), alpha);
}

/* Grain makes neighbouring rays disagree, which would leave a soft edge hairy. Such an edge has no
 * detail to lose, so it is blurred. */
static void blur_soft_edges(pixels *image, const float_image *is_soft, int radius) {
    g_autofree float_image *softness = float_image_blur(is_soft, radius);
    g_autofree pixels *blurred = pixels_blur(image, radius);
    for (size_t i = 0; i < pixels_count(image); i++) {
        float share = MIN(4 * softness->values[i], 1); /* all, once a quarter of the area is soft */
        uint32_t mix = 0;
        for (int shift = 0; shift < 32; shift += 8) {
            float sharp = (float)(image->data[i] >> shift & 0xff);
            float soft = (float)(blurred->data[i] >> shift & 0xff);
            mix |= (uint32_t)(sharp + (soft - sharp) * share + 0.5F) << shift;
        }
        image->data[i] = mix;
    }
}

/* New pixels without those whose byte in `labels` is `cleared`. */
static pixels *lift_colors(const paper *sheet, const uint8_t *labels, uint8_t cleared) {
    pixels *result = pixels_new(sheet->even->width, sheet->even->height);
    int radius = 1 + 2 * sheet->blur_radius;
    double reach = maths_max(RAY_REACH_SHARE * MAX(result->width, result->height), RAY_MIN_REACH);
    g_autofree float_image *depth =
        distance_transform(labels, cleared, result->width, result->height);
    g_autofree float_image *slope = float_image_blur(depth, radius);
    g_autofree float_image *is_soft = float_image_new(result->width, result->height);
    edge_lifter lifter = {sheet, depth, slope, reach};
    for (int y = 0; y < result->height; y++) {
        for (int x = 0; x < result->width; x++) {
            size_t i = pixels_index(result, x, y);
            if (depth->values[i] > reach) {
                result->data[i] = sheet->even->data[i];
            } else if (depth->values[i] > 0) {
                result->data[i] = unmix_near_edge(&lifter, x, y, &is_soft->values[i]);
            }
        }
    }
    blur_soft_edges(result, is_soft, radius);
    return result;
}

/* Art in one ink, such as a pen drawing. */

/* The mean of the strongest tenth of the paint. */
static color_offset find_ink(const paper *sheet) {
    uint32_t blank = pixel_from_color(sheet->color);
    color_offset sums[256] = {0};
    double counts[256] = {0};
    double total = 0;
    for (size_t i = 0; i < pixels_count(sheet->even); i++) {
        if (sheet->is_paint[i]) {
            int contrast = pixel_difference(sheet->even->data[i], blank);
            sums[contrast] =
                offset_mix(sums[contrast], 1, offset_from(sheet->color, sheet->even->data[i]), 1);
            counts[contrast]++;
            total++;
        }
    }
    color_offset sum = {0};
    double count = 0;
    for (int contrast = 255; contrast >= 0 && count <= total / 10; contrast--) {
        sum = offset_mix(sum, 1, sums[contrast], 1);
        count += counts[contrast];
    }
    count = maths_max(count, 1);
    return (color_offset){sum.r / count, sum.g / count, sum.b / count};
}

static bool is_in_one_ink(const paper *sheet, color_offset ink) {
    double strength = offset_dot(ink, ink);
    if (strength < INK_MIN_CONTRAST * INK_MIN_CONTRAST) {
        return false;
    }
    const pixels *image = sheet->smooth;
    g_autofree float_image *depth =
        distance_transform(sheet->is_paint, false, image->width, image->height);
    size_t paint_count = 0;
    size_t other_count = 0;
    double accent_area = 0;
    for (size_t i = 0; i < pixels_count(image); i++) {
        if (sheet->is_paint[i]) {
            color_offset mix = offset_from(sheet->color, image->data[i]);
            double share = offset_dot(mix, ink) / strength;
            color_offset tint = offset_mix(mix, 1, ink, -share);
            bool is_broad = depth->values[i] > (float)(4 * sheet->blur_radius + 4);
            other_count += offset_dot(tint, tint) > INK_MAX_TINT * INK_MAX_TINT ||
                           (is_broad && share < INK_MIN_SOLID_SHARE);
            accent_area += offset_dot(tint, tint) > INK_ACCENT_TINT * INK_ACCENT_TINT &&
                           depth->values[i] > (float)(2 * sheet->blur_radius + 1);
            paint_count++;
        }
    }
    return other_count <= paint_count / INK_OTHER_RARITY &&
           accent_area < INK_MAX_ACCENT_AREA * (double)pixels_count(image);
}

static pixels *lift_ink(const paper *sheet, color_offset ink) {
    pixels *result = pixels_new(sheet->even->width, sheet->even->height);
    for (size_t i = 0; i < pixels_count(result); i++) {
        if (sheet->is_paint[i]) {
            double alpha =
                alpha_of_mix(sheet, offset_from(sheet->color, sheet->even->data[i]), ink);
            result->data[i] = pixel_from_offset(sheet->color, ink, alpha);
        }
    }
    return result;
}

keyed_image paper_matte(const paper *sheet) {
    keyed_image result = {.backdrop_color = sheet->color};
    color_offset ink = find_ink(sheet);
    if (is_in_one_ink(sheet, ink)) {
        result.filled = lift_ink(sheet, ink);
        return result;
    }
    size_t count = pixels_count(sheet->even);
    g_autofree uint8_t *states = g_malloc(count);
    for (size_t i = 0; i < count; i++) {
        states[i] = sheet->is_paint[i] ? FLOOD_BLOCKED : FLOOD_ENCLOSED;
    }
    flood_fill_from_border(states, sheet->even->width, sheet->even->height);
    result.filled = lift_colors(sheet, states, FLOOD_OUTSIDE);
    if (encloses_backdrop(states, count)) {
        result.open = lift_colors(sheet, sheet->is_paint, 0);
    }
    return result;
}
