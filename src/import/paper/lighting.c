/* Where the paper is bare, it shows the light. Under the art, the light is interpolated as a
 * membrane would be stretched: each cell is the mean of its four neighbours. */
#include "import/paper/lighting.h"

#include "import/cutout/distance_transform.h"

enum { MEMBRANE_SWEEPS = 40 };

/* The edge of a shadow may be misplaced by this many cells: more, the farther from bare paper. */
enum { DOUBT_MIN_REACH = 2, DOUBT_MAX_REACH = 12 };

/* Paper that line art encloses is known by how near it is to the light that was estimated without
 * it: in tint, and in brightness, where the doubt grows with a share of the unevenness. */
#define ENCLOSED_MAX_TINT 0.015F
#define ENCLOSED_MAX_DARKENING 0.012F
#define ENCLOSED_DOUBT 0.15F

/* Half as wide and high. Each value is the mean of those of four that are known: not NaN. */
static float_image *halve_known(const float_image *image) {
    float_image *half = float_image_new((image->width + 1) / 2, (image->height + 1) / 2);
    for (int y = 0; y < half->height; y++) {
        for (int x = 0; x < half->width; x++) {
            float sum = 0;
            float count = 0;
            for (int k = 0; k < 4; k++) {
                float value = float_image_near(image, 2 * x + k % 2, 2 * y + k / 2);
                sum += isnan(value) ? 0 : value;
                count += isnan(value) ? 0 : 1;
            }
            half->values[float_image_index(half, x, y)] = count > 0 ? sum / count : NAN;
        }
    }
    return half;
}

/* Fills in the values that are NaN. Averaging alone spreads slowly, so it starts from the answer at
 * half the resolution. */
static void stretch_membrane(float_image *image) {
    g_autoptr(GArray) unknown = g_array_new(false, false, sizeof(int));
    for (int i = 0; i < image->width * image->height; i++) {
        if (isnan(image->values[i])) {
            g_array_append_val(unknown, i);
        }
    }
    if (unknown->len == 0) {
        return;
    }
    g_autofree float_image *half = halve_known(image);
    stretch_membrane(half);
    for (int sweep = 0; sweep <= MEMBRANE_SWEEPS; sweep++) {
        for (guint k = 0; k < unknown->len; k++) {
            int i = g_array_index(unknown, int, k);
            int x = i % image->width;
            int y = i / image->width;
            if (sweep == 0) {
                image->values[i] = float_image_at(half, x / 2, y / 2);
            } else {
                image->values[i] =
                    (float_image_near(image, x - 1, y) + float_image_near(image, x + 1, y) +
                     float_image_near(image, x, y - 1) + float_image_near(image, x, y + 1)) /
                    4;
            }
        }
    }
}

static lighting interpolate_light(const survey *cells, const uint8_t *is_bare) {
    lighting self = {.cell_side = cells->cell_side};
    g_autofree float_image *light = float_image_new(cells->width, cells->height);
    for (int k = 0; k < CHANNEL_COUNT; k++) {
        for (size_t i = 0; i < cells->count; i++) {
            light->values[i] = is_bare[i] ? cells->channels[k]->values[i] : NAN;
        }
        stretch_membrane(light);
        self.channels[k] = float_image_blur(light, 1);
    }
    g_autofree float_image *smooth = float_image_blur(self.channels[1], 3); /* without the grain */
    self.unevenness =
        float_image_quantile(smooth, is_bare, 0.99) - float_image_quantile(smooth, is_bare, 0.01);
    return self;
}

/* A new mask of the bare cells, and of the patches with none that look like paper all the same. */
static uint8_t *add_enclosed_paper(const survey *cells, const lighting *light,
                                   const uint8_t *is_bare) {
    const component_set *patches = &cells->patches;
    g_autofree float(*sums)[CHANNEL_COUNT] = g_malloc0_n(patches->end, sizeof *sums);
    g_autofree bool *is_reached = g_new0(bool, patches->end);
    for (size_t i = 0; i < cells->count; i++) {
        is_reached[patches->labels[i]] |= is_bare[i];
        for (int k = 0; k < CHANNEL_COUNT; k++) {
            sums[patches->labels[i]][k] +=
                cells->channels[k]->values[i] - light->channels[k]->values[i];
        }
    }
    float doubt = ENCLOSED_MAX_DARKENING + ENCLOSED_DOUBT * light->unevenness;
    uint8_t *mask = g_malloc(cells->count);
    for (size_t i = 0; i < cells->count; i++) {
        uint32_t label = patches->labels[i];
        const float *sum = sums[label];
        float area = (float)patches->items[label].area;
        bool is_like_paper = fabsf(sum[0] - sum[1]) < ENCLOSED_MAX_TINT * area &&
                             fabsf(sum[2] - sum[1]) < ENCLOSED_MAX_TINT * area &&
                             sum[1] > -doubt * area && sum[1] < 2 * doubt * area;
        mask[i] = is_bare[i] || (!is_reached[label] && is_like_paper);
    }
    return mask;
}

lighting lighting_estimate(const survey *cells, const uint8_t *is_bare) {
    g_auto(lighting) from_outside = interpolate_light(cells, is_bare);
    g_autofree uint8_t *all_bare = add_enclosed_paper(cells, &from_outside, is_bare);
    return interpolate_light(cells, all_bare);
}

void lighting_clear(lighting *self) {
    for (int k = 0; k < CHANNEL_COUNT; k++) {
        g_free(self->channels[k]);
    }
}

float_image *lighting_doubts(const lighting *self, const uint8_t *is_bare) {
    g_autofree float_image *light = float_image_blur(self->channels[1], 2);
    g_autofree float_image *slopes = float_image_new(light->width, light->height);
    for (int y = 0; y < light->height; y++) {
        for (int x = 0; x < light->width; x++) {
            vec2 rise = float_image_rise(light, x, y);
            slopes->values[float_image_index(light, x, y)] = (float)vec2_length(rise) / 2;
        }
    }
    g_autofree float_image *to_bare =
        distance_transform(is_bare, true, light->width, light->height);
    float_image *doubts = float_image_dilate(slopes, DOUBT_MIN_REACH);
    for (size_t i = 0; i < float_image_count(doubts); i++) {
        doubts->values[i] *= MIN(DOUBT_MIN_REACH + to_bare->values[i], DOUBT_MAX_REACH);
    }
    return doubts;
}

pixels *lighting_even_out(const lighting *self, const pixels *picture, rgba paper) {
    const uint8_t targets[CHANNEL_COUNT] = {paper.r, paper.g, paper.b};
    pixels *even = pixels_new(picture->width, picture->height);
    g_autofree float_image *gain =
        float_image_new(self->channels[0]->width, self->channels[0]->height);
    float to_cells = 1 / (float)self->cell_side;
    for (int k = 0; k < CHANNEL_COUNT; k++) {
        for (size_t i = 0; i < float_image_count(gain); i++) {
            double level = maths_exp(self->channels[k]->values[i]) - SURVEY_BLACK_LEVEL;
            gain->values[i] = (float)((targets[k] + 1) / (level + 1)); /* the 1 avoids 0 / 0 */
        }
        int shift = 16 - 8 * k;
        for (int y = 0; y < even->height; y++) {
            for (int x = 0; x < even->width; x++) {
                size_t i = pixels_index(even, x, y);
                float level = (float)(picture->data[i] >> shift & 0xff) + 1;
                level *= float_image_sample(gain, ((float)x + 0.5F) * to_cells,
                                            ((float)y + 0.5F) * to_cells);
                even->data[i] |= 0xff000000 | (uint32_t)CLAMP(level - 0.5F, 0, 255) << shift;
            }
        }
    }
    return even;
}
