#include "import/cutout/color_summary.h"

#include "import/file_decoder.h"

enum {
    SURVEY_SIDE = 192,
    SAME_COLOR = 16,    /* such as the several blacks of one traced drawing */
    SAME_PIXEL = 32,    /* in a bitmap, which is noisier */
    DISTINCT = 40,      /* how far apart the listed colours are */
    BIN_COUNT = 1 << 12 /* four bits of each channel */
};

/* A sum of premultiplied pixels. */
typedef struct tally {
    uint64_t r, g, b, a;
} tally;

static void tally_add(tally *self, uint32_t pixel) {
    self->a += pixel >> 24;
    self->r += pixel >> 16 & 0xff;
    self->g += pixel >> 8 & 0xff;
    self->b += pixel & 0xff;
}

static uint8_t tally_channel(uint64_t sum, uint64_t alpha) {
    return (uint8_t)(alpha ? MIN((sum * 255 + alpha / 2) / alpha, 255) : 0);
}

static rgba tally_mean(tally self) {
    return (rgba){tally_channel(self.r, self.a), tally_channel(self.g, self.a),
                  tally_channel(self.b, self.a), 0xff};
}

static tally tally_all(const pixels *picture) {
    tally sum = {0};
    for (size_t i = 0; i < pixels_count(picture); i++) {
        tally_add(&sum, picture->data[i]);
    }
    return sum;
}

static bool is_bare(const pixels *picture, int x, int y) {
    return x < 0 || y < 0 || x >= picture->width || y >= picture->height ||
           picture->data[pixels_index(picture, x, y)] == 0;
}

static rgba rim_color(const pixels *picture) {
    tally sum = {0};
    for (int y = 0; y < picture->height; y++) {
        for (int x = 0; x < picture->width; x++) {
            if (is_bare(picture, x - 3, y) || is_bare(picture, x + 3, y) ||
                is_bare(picture, x, y - 3) || is_bare(picture, x, y + 3)) {
                tally_add(&sum, picture->data[pixels_index(picture, x, y)]);
            }
        }
    }
    return tally_mean(sum);
}

static bool is_listed(const survey *self, rgba color) {
    for (size_t k = 0; k < self->color_count; k++) {
        if (color_difference(self->colors[k], color) < DISTINCT) {
            return true;
        }
    }
    return false;
}

static int compare_weight(const void *p, const void *q, void *context) {
    (void)context;
    uint64_t first = ((const tally *)p)->a;
    uint64_t second = ((const tally *)q)->a;
    return (first < second) - (first > second);
}

static void list_colors(survey *self, const pixels *picture, uint64_t whole) {
    g_autofree tally *bins = g_new0(tally, BIN_COUNT);
    for (size_t i = 0; i < pixels_count(picture); i++) {
        rgba color = pixel_to_color(picture->data[i]);
        tally_add(&bins[color.r >> 4 << 8 | color.g >> 4 << 4 | color.b >> 4], picture->data[i]);
    }
    g_qsort_with_data(bins, BIN_COUNT, sizeof *bins, compare_weight, NULL);
    for (size_t k = 0; k < BIN_COUNT && self->color_count < SURVEY_MOST_COLORS; k++) {
        if (k == 0 || (bins[k].a > whole / 200 && !is_listed(self, tally_mean(bins[k])))) {
            self->colors[self->color_count++] = tally_mean(bins[k]);
        }
    }
}

/* The marks themselves are asked, since the one dot of another colour may be an eye. */
typedef struct agreement {
    bool started;
    rgba first;
    bool holds;
} agreement;

static void agree_on(agreement *self, rgba color) {
    self->first = self->started ? self->first : color;
    self->started = true;
    self->holds = self->holds && color_difference(self->first, color) <= SAME_COLOR;
}

static void agree_on_pixels(agreement *self, const pixels *picture) {
    tally sum = tally_all(picture);
    rgba mean = tally_mean(sum);
    uint64_t stray = 0;
    for (size_t i = 0; i < pixels_count(picture); i++) {
        rgba color = pixel_to_color(picture->data[i]);
        stray += color.a > 64 && color_difference(color, mean) > SAME_PIXEL ? color.a : 0;
    }
    agree_on(self, mean);
    self->holds = self->holds && stray <= sum.a / 2000;
}

static void agree_on_leaf(const mark *leaf, void *context) {
    const GArray *stops = leaf->paint.stops;
    if (leaf->kind == MARK_BITMAP) {
        agree_on_pixels(context, bitmap_pixels(leaf->bitmap));
    } else if (!stops) {
        agree_on(context, leaf->paint.color);
    }
    for (guint i = 0; stops && i < stops->len; i++) {
        agree_on(context, g_array_index(stops, gradient_stop, i).color);
    }
}

survey survey_art(const mark *marks) {
    survey self = {.ink = import_ink_bounds(marks)};
    g_autofree pixels *picture =
        mark_rasterize(marks, bounds_view(self.ink, SURVEY_SIDE), SURVEY_SIDE, SURVEY_SIDE, NULL);
    agreement colors = {.holds = true};
    mark_visit(marks, agree_on_leaf, &colors);
    self.one_color = colors.holds;
    if (self.one_color) {
        colors.first.a = 0xff;
        self.mean = self.rim = self.colors[self.color_count++] = colors.first;
    } else {
        tally whole = tally_all(picture);
        self.mean = tally_mean(whole);
        self.rim = rim_color(picture);
        list_colors(&self, picture, whole.a);
    }
    survey_symmetry(&self, marks);
    return self;
}
