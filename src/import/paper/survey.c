/* Shrinking a picture to a survey, and dividing that into patches. */
#include "import/paper/survey.h"

#include <string.h>

enum { SURVEY_MAX_SIDE = 256 };

/* An edge is sharp if the slope there differs from the slope around it: by this share of itself,
 * by this much outright, and by this many times the median, which measures the grain. The edge of
 * a shadow is soft, so its slope is steady. */
#define SHARP_MIN_SHARE 0.3F
#define SHARP_MIN_STEP 0.015F
#define SHARP_MIN_TINT_STEP 0.035F /* JPEG is careless with tints */
#define SHARP_MIN_GRAINS 5.0F

/* An edge that is over this many cells long need stand out from the grain only this far. */
#define FAINT_EDGE_MIN_LENGTH 10
#define FAINT_EDGE_MIN_GRAINS 2.8F

/* White paper may look dim, or under a lamp orange. Then it is brighter than brown paper is. */
enum { WHITE_PAPER_MIN_LIGHTNESS = 100, LAMPLIT_PAPER_MIN_RED = 200 };
#define WHITE_PAPER_MAX_SATURATION 0.3
#define LAMPLIT_PAPER_MAX_SATURATION 0.45

static float_image *shrink_channel(const survey *self, const pixels *picture, int shift) {
    float_image *channel = float_image_new(self->width, self->height);
    for (int y = 0; y < self->height; y++) {
        for (int x = 0; x < self->width; x++) {
            double sum = 0;
            int count = 0;
            for (int v = y * self->cell_side; v < MIN((y + 1) * self->cell_side, picture->height);
                 v++) {
                for (int u = x * self->cell_side;
                     u < MIN((x + 1) * self->cell_side, picture->width); u++) {
                    sum += picture->data[pixels_index(picture, u, v)] >> shift & 0xff;
                    count++;
                }
            }
            channel->values[float_image_index(channel, x, y)] =
                (float)maths_log(sum / count + SURVEY_BLACK_LEVEL);
        }
    }
    return channel;
}

static float slope_at(const float_image *image, int x, int y, int dx, int dy) {
    return float_image_near(image, x + dx, y + dy) - float_image_near(image, x - dx, y - dy);
}

/* A new image in which each cell is averaged with those a step of (dx, dy) to either side. */
static float_image *smooth_along(const float_image *signal, int dx, int dy) {
    float_image *smooth = float_image_new(signal->width, signal->height);
    for (int y = 0; y < signal->height; y++) {
        for (int x = 0; x < signal->width; x++) {
            float sides =
                float_image_near(signal, x + dx, y + dy) + float_image_near(signal, x - dx, y - dy);
            smooth->values[float_image_index(signal, x, y)] =
                (float_image_at(signal, x, y) + sides) / 3;
        }
    }
    return smooth;
}

/* Clears `is_smooth` at the sharp edges that a step of (dx, dy) crosses in one signal. Smoothing
 * along such an edge quietens the grain, and leaves the edge. */
static void clear_sharp_edges(const float_image *signal, int dx, int dy, float min_step,
                              uint8_t *is_smooth) {
    g_autofree float_image *channel = smooth_along(signal, dy, dx);
    g_autofree float_image *blurred = float_image_blur(channel, 2);
    g_autofree float_image *excess = float_image_new(channel->width, channel->height);
    g_autofree uint8_t *is_edge = g_malloc(float_image_count(channel));
    for (int y = 0; y < channel->height; y++) {
        for (int x = 0; x < channel->width; x++) {
            size_t i = float_image_index(channel, x, y);
            float slope = slope_at(channel, x, y, dx, dy);
            float difference = fabsf(slope - slope_at(blurred, x, y, dx, dy));
            /* A line one cell wide has no slope at its middle, but a bend. */
            float bend =
                fabsf(slope - 2 * (channel->values[i] - float_image_near(channel, x - dx, y - dy)));
            float step = MAX(fabsf(slope), bend / 2);
            excess->values[i] = MIN(step, MAX(difference, bend / 2));
            is_edge[i] = excess->values[i] > SHARP_MIN_SHARE * step;
        }
    }
    float grain = float_image_quantile(excess, NULL, 0.5);
    for (size_t i = 0; i < float_image_count(channel); i++) {
        is_edge[i] = is_edge[i] && excess->values[i] > MAX(min_step, FAINT_EDGE_MIN_GRAINS * grain);
    }
    g_auto(component_set) edges =
        component_set_find(is_edge, signal->width, signal->height, CONNECT_SIDES_AND_CORNERS);
    for (size_t i = 0; i < float_image_count(channel); i++) {
        bool is_long = box_longer_side(edges.items[edges.labels[i]].bounds) > FAINT_EDGE_MIN_LENGTH;
        if (is_edge[i] && (is_long || excess->values[i] > SHARP_MIN_GRAINS * grain)) {
            is_smooth[i] = false;
        }
    }
}

static void separate_brightness_and_tints(survey *self) {
    self->brightness = float_image_new(self->width, self->height);
    self->tints[0] = float_image_new(self->width, self->height);
    self->tints[1] = float_image_new(self->width, self->height);
    for (size_t i = 0; i < self->count; i++) {
        float red = self->channels[0]->values[i];
        float green = self->channels[1]->values[i];
        float blue = self->channels[2]->values[i];
        self->brightness->values[i] = (red + green + blue) / 3;
        self->tints[0]->values[i] = red - green;
        self->tints[1]->values[i] = blue - green;
    }
}

survey survey_make(const pixels *picture) {
    survey self = {.cell_side = (MAX(picture->width, picture->height) - 1) / SURVEY_MAX_SIDE + 1};
    self.width = (picture->width - 1) / self.cell_side + 1;
    self.height = (picture->height - 1) / self.cell_side + 1;
    self.count = (size_t)self.width * (size_t)self.height;
    g_autofree uint8_t *is_smooth = g_malloc(self.count);
    memset(is_smooth, true, self.count);
    for (int k = 0; k < CHANNEL_COUNT; k++) {
        self.channels[k] = shrink_channel(&self, picture, 16 - 8 * k);
    }
    separate_brightness_and_tints(&self);
    const float_image *signals[] = {self.brightness, self.tints[0], self.tints[1]};
    for (size_t k = 0; k < G_N_ELEMENTS(signals); k++) {
        float min_step = signals[k] == self.brightness ? SHARP_MIN_STEP : SHARP_MIN_TINT_STEP;
        clear_sharp_edges(signals[k], 1, 0, min_step, is_smooth);
        clear_sharp_edges(signals[k], 0, 1, min_step, is_smooth);
    }
    self.patches = component_set_find(is_smooth, self.width, self.height, CONNECT_SIDES);
    return self;
}

void survey_clear(survey *self) {
    for (int k = 0; k < CHANNEL_COUNT; k++) {
        g_free(self->channels[k]);
    }
    g_free(self->brightness);
    g_free(self->tints[0]);
    g_free(self->tints[1]);
    component_set_clear(&self->patches);
}

rgba survey_color(const survey *self, const uint8_t *mask, double share) {
    uint8_t levels[CHANNEL_COUNT];
    for (int k = 0; k < CHANNEL_COUNT; k++) {
        double level = maths_exp(float_image_quantile(self->channels[k], mask, share));
        levels[k] = (uint8_t)maths_clamp(round(level - SURVEY_BLACK_LEVEL), 0, 255);
    }
    return (rgba){levels[0], levels[1], levels[2], 0xff};
}

bool could_be_white_paper(rgba color) {
    bool is_lamplit = color.r >= LAMPLIT_PAPER_MIN_RED && color.r > color.g && color.g > color.b;
    return color_lightness(color) >= WHITE_PAPER_MIN_LIGHTNESS &&
           color_saturation(color) <=
               (is_lamplit ? LAMPLIT_PAPER_MAX_SATURATION : WHITE_PAPER_MAX_SATURATION);
}
