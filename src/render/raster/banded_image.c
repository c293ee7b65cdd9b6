/* Paints a rectangle of a scene, one horizontal band at a time.
 *
 * Making the image goes through the scene's paint steps once, and lists each in the bands that its
 * copies reach into. Painting a band fills it with the background and then goes through its list.
 * Each copy is painted in the quickest way that suits it: as a plain disc, from a sprite (a bitmap
 * of its art) if it is small, or else with cairo. */
#include "render/raster/banded_image.h"

#include "drawing/curve.h"
#include "render/raster/disc.h"

/* A band has as many rows as keep it within BAND_MAX_PIXELS, between these bounds. */
enum { BAND_MAX_PIXELS = 1 << 19, BAND_MIN_ROWS = 8, BAND_MAX_ROWS = 128 };

/* A wide band is painted as several canvases side by side, each of which stays in the processor's
 * cache and within the size that cairo allows a surface. */
enum { MAX_CANVAS_WIDTH = 4096 };

/* Anti-aliasing spreads paint up to this many pixels past a shape. */
#define ANTIALIAS_MARGIN 1.5

/* A paint step that reaches into a band. */
typedef struct band_entry {
    uint32_t step_index;
    uint32_t copy_mask; /* bit k is set if copy k, or a lattice translate of it, reaches in */
} band_entry;

G_STATIC_ASSERT(TILING_MAX_COPIES <= 32); /* the bits of `copy_mask` */

int band_height_for(const scene *source, int64_t width, band_style style) {
    /* A drawing is painted anew for each band that it crosses, so taller bands repay their size. */
    int64_t max_pixels = source->has_drawings ? 2 * BAND_MAX_PIXELS : BAND_MAX_PIXELS;
    int rows = style.max_rows ? style.max_rows : BAND_MAX_ROWS;
    while (rows > BAND_MIN_ROWS && rows * width > max_pixels) {
        rows /= 2;
    }
    return rows;
}

/* The size of the step's motif, in pixels to one unit of its shape. */
static double pixel_scale(const banded_image *self, const paint_step *step) {
    return step->placement->scale * maths_max(self->view.a, self->view.d);
}

/* The box, in the tile's coordinates, in which the origin of a copy must lie for any of its paint
 * to fall within `pixel_area`. The view takes (x, y) to the pixel (a x + e, d y + f). */
static box visible_origins(const banded_image *self, box pixel_area, const paint_step *step) {
    transform view = self->view;
    box area = box_grow(pixel_area, ANTIALIAS_MARGIN);
    box in_tile = {{(area.min.x - view.e) / view.a, (area.min.y - view.f) / view.d},
                   {(area.max.x - view.e) / view.a, (area.max.y - view.f) / view.d}};
    return box_grow(in_tile, step->bounding_radius);
}

/* Steps are added in order, so if this step has an entry already, it is the last. */
static void band_add_copy(GArray *band, uint32_t step_index, size_t copy_index) {
    uint32_t bit = UINT32_C(1) << copy_index;
    band_entry *last = band->len ? &g_array_index(band, band_entry, band->len - 1) : NULL;
    if (last && last->step_index == step_index) {
        last->copy_mask |= bit;
    } else {
        band_entry entry = {.step_index = step_index, .copy_mask = bit};
        g_array_append_val(band, entry);
    }
}

/* Lists a step in the bands that it reaches into. Returns how many copies of it are in the image,
 * counting lattice translates. */
static size_t add_step_to_bands(banded_image *self, const paint_step *step, uint32_t step_index) {
    const tiling *tiles = &self->scene->layout->tiling;
    transform copies[TILING_MAX_COPIES];
    size_t copy_count = scene_copies(self->scene, step->placement, copies);
    box origins = visible_origins(self, (box){{0, 0}, {self->width, self->height}}, step);
    double radius = step->bounding_radius * self->view.d + ANTIALIAS_MARGIN; /* in pixels */
    size_t visible_count = 0;
    for (size_t k = 0; k < copy_count; k++) {
        vec2 origin = transform_origin(copies[k]);
        translation_iterator translations = tiling_translations(tiles, origin, origins);
        for (vec2 shift; translation_iterator_next(&translations, &shift);) {
            double y = (origin.y + shift.y) * self->view.d + self->view.f;
            int first_band = pixel_floor(y - radius, self->height - 1) / self->band_height;
            int last_band = pixel_floor(y + radius, self->height - 1) / self->band_height;
            for (int band = first_band; band <= last_band; band++) {
                band_add_copy(self->bands[band], step_index, k);
            }
            visible_count++;
        }
    }
    return visible_count;
}

/* A sprite is blurred, and equally in all directions. So it does not suit an image that has no
 * anti-aliasing, nor one of a few pixels that rounding has squashed to half its width or height. */
static bool can_use_sprites(const banded_image *self) {
    transform view = self->view;
    return self->is_antialiased && view.a < 2 * view.d && view.d < 2 * view.a;
}

banded_image *banded_image_new(const scene *source, transform view, int width, int height,
                               band_style style) {
    g_assert(width > 0 && height > 0);
    g_assert(view.b == 0 && view.c == 0);
    int band_height = band_height_for(source, width, style);
    banded_image *self = g_new(banded_image, 1);
    *self = (banded_image){
        .scene = source,
        .view = view,
        .width = width,
        .height = height,
        .needed_to = width,
        .is_antialiased = style.is_antialiased,
        .band_height = band_height,
        .band_count = (height + band_height - 1) / band_height,
        .sprites = sprite_set_new(source),
    };
    self->bands = g_new(GArray *, (size_t)self->band_count);
    for (int band = 0; band < self->band_count; band++) {
        self->bands[band] = g_array_new(FALSE, FALSE, sizeof(band_entry));
    }
    bool uses_sprites = can_use_sprites(self);
    for (uint32_t index = 0; index < source->step_count; index++) {
        paint_step step;
        if (!scene_get_step(source, index, &step)) {
            continue;
        }
        size_t visible_count = add_step_to_bands(self, &step, index);
        if (visible_count > 0 && uses_sprites && step.layer_set->disc_radius == 0) {
            sprite_set_count_copies(self->sprites, step.layer_set, pixel_scale(self, &step),
                                    visible_count);
        }
    }
    sprite_set_build(self->sprites);
    return self;
}

void banded_image_free(banded_image *self) {
    if (!self) {
        return;
    }
    for (int band = 0; band < self->band_count; band++) {
        g_array_unref(self->bands[band]);
    }
    g_free(self->bands);
    sprite_set_free(self->sprites);
    g_free(self);
}

static void paint_copy(const banded_image *self, canvas *target, const motif_copy *copy) {
    const paint_step *step = copy->step;
    if (step->layer_set->disc_radius > 0) {
        vec2 radii = vec2_scale((vec2){self->view.a, self->view.d}, step->bounding_radius);
        disc_paint(target, transform_origin(copy->to_canvas), radii, step->colors.main);
        return;
    }
    box bounds = box_transformed(step->layer_set->art->bounds, copy->to_canvas);
    if (!box_overlaps(box_grow(bounds, ANTIALIAS_MARGIN), canvas_bounds(target))) {
        return;
    }
    if (!sprite_set_paint(self->sprites, target, copy, pixel_scale(self, step))) {
        canvas_paint_copy(target, copy);
    }
}

/* Paints an entry's copies, with their lattice translates, on a canvas whose top left corner is at
 * `corner` in the image. Copies that overlap each other are painted in parts, the deepest first: a
 * part's depth is how many other copies lie on it. */
static void paint_entry(const banded_image *self, canvas *target, vec2 corner, band_entry entry) {
    const tiling *tiles = &self->scene->layout->tiling;
    paint_step step;
    scene_get_step(self->scene, entry.step_index, &step);
    transform copies[TILING_MAX_COPIES];
    scene_copies(self->scene, step.placement, copies);
    box canvas_area = {corner, vec2_add(corner, canvas_bounds(target).max)};
    box origins = visible_origins(self, canvas_area, &step);
    transform tile_to_canvas = transform_translate(self->view, vec2_scale(corner, -1));

    for (int depth = (int)paint_step_max_depth(&step); depth >= 0; depth--) {
        /* For speed this visits only the bits that are set, clearing the lowest each time. */
        for (uint32_t mask = entry.copy_mask; mask != 0; mask &= mask - 1) {
            transform to_tile = copies[__builtin_ctz(mask)];
            translation_iterator translations =
                tiling_translations(tiles, transform_origin(to_tile), origins);
            for (vec2 shift; translation_iterator_next(&translations, &shift);) {
                motif_copy copy = {
                    .step = &step,
                    .to_canvas =
                        transform_then(transform_translate(to_tile, shift), tile_to_canvas),
                    .depth = (unsigned)depth,
                };
                paint_copy(self, target, &copy);
            }
        }
    }
}

/* Paints the part of a band that starts at column `left`. */
static void paint_canvas(const banded_image *self, canvas *target, int band, int left) {
    uint32_t background = pixel_from_color(self->scene->background);
    for (int y = 0; y < target->height; y++) {
        pixel_run_fill(canvas_row(target, y), (size_t)target->width, background);
    }
    const GArray *entries = self->bands[band];
    vec2 corner = {left, band * self->band_height};
    for (guint k = 0; k < entries->len; k++) {
        paint_entry(self, target, corner, g_array_index(entries, band_entry, k));
    }
}

bool banded_image_paint(const banded_image *self, int band, uint32_t *out) {
    g_assert(band >= 0 && band < self->band_count);
    bool has_succeeded = true;
    /* Canvases start at the same columns whichever are needed, so that the pixels are the same. */
    int first = self->needed_from - self->needed_from % MAX_CANVAS_WIDTH;
    for (int left = first; left < self->needed_to; left += MAX_CANVAS_WIDTH) {
        canvas target = {
            .data = out + left,
            .stride = self->width,
            .width = MIN(MAX_CANVAS_WIDTH, self->width - left),
            .height = MIN(self->band_height, self->height - band * self->band_height),
            .is_antialiased = self->is_antialiased,
        };
        paint_canvas(self, &target, band, left);
        if (!canvas_finish(&target)) {
            has_succeeded = false;
        }
    }
    return has_succeeded;
}
