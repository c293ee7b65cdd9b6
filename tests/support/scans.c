/* Paint darkens paper as a filter would, and light multiplies both. */
#include "support/scans.h"

#include "drawing/codec.h"
#include "import/cutout/float_image.h"

#include <librsvg/rsvg.h>
#include <string.h>

#define SHEET_HALF_SIDE 0.41
#define SHADOW_RADIUS 0.4

static bool happens(GRand *random, double chance) {
    return g_rand_double(random) < chance;
}

scan_settings scan_settings_random(guint32 seed) {
    static const rgba PAPERS[] = {RGBA_HEX(0xfafaf7), RGBA_HEX(0xf6f0de), RGBA_HEX(0xebebee),
                                  RGBA_HEX(0xf3e9cd), RGBA_HEX(0xc8dceb)};
    static const rgba TABLES[] = {RGBA_HEX(0x966946), RGBA_HEX(0x28282d), RGBA_HEX(0xb4b4b4),
                                  RGBA_HEX(0xd7be96), RGBA_HEX(0x46648c)};
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    scan_settings self = {.seed = seed};
    self.paper = PAPERS[g_rand_int_range(random, 0, G_N_ELEMENTS(PAPERS))];
    self.strength = g_rand_double_range(random, 0.3, 1);
    self.softness = happens(random, 0.25) ? 2 : 0;
    self.grain = g_rand_double_range(random, 0.004, 0.03);
    self.dust_count = happens(random, 0.5) ? 30 : 0;
    if (happens(random, 0.5)) {
        self.table = TABLES[g_rand_int_range(random, 0, G_N_ELEMENTS(TABLES))];
        self.tilt = g_rand_double_range(random, -0.04, 0.04);
    } else {
        self.has_dark_edge = happens(random, 0.3);
    }
    if (happens(random, 0.6)) {
        vec2 direction = vec2_from_turns(g_rand_double(random));
        self.falloff = vec2_scale(direction, g_rand_double_range(random, 0.1, 0.35));
    }
    self.vignette = happens(random, 0.4) ? g_rand_double_range(random, 0.1, 0.35) : 0;
    self.shadow = happens(random, 0.4) ? g_rand_double_range(random, 0.15, 0.4) : 0;
    self.shadow_center = vec2_scale(vec2_from_turns(g_rand_double(random)), 0.55);
    self.shadow_softness = g_rand_double_range(random, 0.008, 0.04);
    self.warmth = happens(random, 0.4) ? 0.1 : 0;
    return self;
}

pixels *scan_art(const char *svg, const scan_settings *settings) {
    double side = SCAN_SIDE * (settings->table.a ? 0.62 : 0.8);
    vec2 center = {SCAN_SIDE / 2.0, SCAN_SIDE / 2.0};
    g_autofree pixels *art = pixels_new(SCAN_SIDE, SCAN_SIDE);
    g_autoptr(cairo_t) cr =
        pixels_context(art, transform_similarity(center, vec2_from_turns(settings->tilt), 1));
    RsvgHandle *handle = rsvg_handle_new_from_data((const guint8 *)svg, strlen(svg), NULL);
    RsvgRectangle viewport = {-side / 2, -side / 2, side, side};
    g_assert_true(rsvg_handle_render_document(handle, cr, &viewport, NULL));
    g_object_unref(handle);
    g_autofree pixels *once = pixels_blur(art, settings->softness);
    return pixels_blur(once, settings->softness);
}

/* New noise with a deviation of 1, in clumps of a few pixels. */
static float_image *make_grain(GRand *random) {
    g_autofree float_image *white = float_image_new(SCAN_SIDE, SCAN_SIDE);
    for (size_t i = 0; i < float_image_count(white); i++) {
        white->values[i] = (float)g_rand_double_range(random, -3 * MATHS_SQRT3, 3 * MATHS_SQRT3);
    }
    return float_image_blur(white, 1);
}

/* `point` is from the middle of the picture. */
static double light_at(const scan_settings *self, vec2 point) {
    double slope = 1 - vec2_dot(self->falloff, point) - 0.7 * vec2_length(self->falloff);
    double beyond_shadow = vec2_distance(point, self->shadow_center) - SHADOW_RADIUS;
    double shade =
        self->shadow > 0 ? self->shadow / (1 + exp(beyond_shadow / self->shadow_softness)) : 0;
    return slope * (1 - 2 * self->vignette * vec2_dot(point, point)) * (1 - shade);
}

static uint32_t photograph_pixel(const scan_settings *self, uint32_t paint, vec2 point,
                                 double grain) {
    vec2 on_sheet = vec2_unrotate(point, vec2_from_turns(self->tilt));
    double half_width = SHEET_HALF_SIDE + 0.05 * on_sheet.y; /* the camera leans a little */
    bool is_table =
        self->table.a && (fabs(on_sheet.x) > half_width || fabs(on_sheet.y) > SHEET_HALF_SIDE);
    double light = light_at(self, point) * (1 + self->grain * grain);
    if (is_table) {
        light *= 1 + 0.05 * sin(150 * point.y + 3 * sin(9 * point.x)); /* the grain of wood */
    } else if (self->has_dark_edge && (point.x < -0.485 || point.y > 0.492)) {
        light *= 0.2;
    }
    uint32_t ground = pixel_from_color(is_table ? self->table : self->paper);
    uint32_t result = 0xff000000;
    for (int shift = 0; shift < 24; shift += 8) {
        double absorbed = self->strength * (pixel_alpha(paint) - (paint >> shift & 0xff)) / 255;
        double lamp = 1 - self->warmth * (16 - shift) / 16;
        double level = (ground >> shift & 0xff) * (1 - absorbed) * light * lamp;
        result |= (uint32_t)maths_clamp(level + 0.5, 0, 255) << shift;
    }
    return result;
}

static void scatter_dust(pixels *picture, int count, GRand *random) {
    g_autoptr(cairo_t) cr = pixels_context(picture, TRANSFORM_IDENTITY);
    for (int k = 0; k < count; k++) {
        double x = g_rand_double_range(random, 0, SCAN_SIDE);
        double y = g_rand_double_range(random, 0, SCAN_SIDE);
        cairo_set_source_rgba(cr, 0, 0, 0, g_rand_double_range(random, 0.3, 0.8));
        cairo_arc(cr, x, y, g_rand_double_range(random, 0.7, 1.8), 0, MATHS_TAU);
        cairo_fill(cr);
    }
}

GBytes *scan_make(const pixels *art, const scan_settings *settings) {
    g_autoptr(GRand) random = g_rand_new_with_seed(settings->seed);
    g_autofree float_image *grain = make_grain(random);
    g_autofree pixels *picture = pixels_new(SCAN_SIDE, SCAN_SIDE);
    for (size_t i = 0; i < pixels_count(picture); i++) {
        vec2 point =
            vec2_sub(vec2_scale(float_image_point(grain, i), 1.0 / SCAN_SIDE), (vec2){0.5, 0.5});
        picture->data[i] = photograph_pixel(settings, art->data[i], point, grain->values[i]);
    }
    scatter_dust(picture, settings->dust_count, random);
    return codec_encode(picture, "jpeg");
}
