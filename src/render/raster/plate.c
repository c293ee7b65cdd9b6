#include "render/raster/plate.h"

/* A band is painted in patches that stay in the processor's cache, and within cairo's sizes. */
enum { PATCH_WIDTH = 4096 };

enum { BAND_PIXELS = 1 << 19, LEAST_ROWS = 8, MOST_ROWS = 128, SPRITE_BYTES = 12 << 20 };

/* Anti-aliasing spreads paint this many pixels past a shape. */
#define FRINGE 1.5

typedef struct band_entry {
    uint32_t step;
    uint32_t copies; /* a bit for each */
} band_entry;

int plate_rows_at_once(const scene *source, int64_t width) {
    /* A large drawing is replayed for each band that it crosses. */
    int64_t most_pixels = source->has_drawings ? 2 * BAND_PIXELS : BAND_PIXELS;
    int rows = MOST_ROWS;
    while (rows > LEAST_ROWS && rows * width > most_pixels) {
        rows /= 2;
    }
    return rows;
}

static double shape_scale(const plate *self, const step *motif) {
    return motif->motif->scale * maths_max(self->view.a, self->view.d);
}

/* Where, in the tile's coordinates, a copy's origin must be for it to show in these pixels. */
static box catchment(const plate *self, box shown, double reach) {
    transform view = self->view;
    box area = box_grow(shown, FRINGE);
    return box_grow((box){{(area.min.x - view.e) / view.a, (area.min.y - view.f) / view.d},
                          {(area.max.x - view.e) / view.a, (area.max.y - view.f) / view.d}},
                    reach);
}

static void list_in_band(GArray *band, uint32_t index, size_t copy) {
    band_entry *last = band->len ? &g_array_index(band, band_entry, band->len - 1) : NULL;
    if (last && last->step == index) {
        last->copies |= UINT32_C(1) << copy;
    } else {
        band_entry entry = {index, UINT32_C(1) << copy};
        g_array_append_val(band, entry);
    }
}

/* Returns how many of its copies show. */
static size_t list_step(plate *self, const step *motif, uint32_t index) {
    transform copies[TILING_MAX_COPIES];
    size_t count = scene_copies(self->scene, motif->motif, copies);
    box area = catchment(self, (box){{0, 0}, {self->width, self->height}}, motif->reach);
    double reach = motif->reach * self->view.d + FRINGE;
    size_t shown = 0;
    for (size_t k = 0; k < count; k++) {
        vec2 origin = transform_origin(copies[k]);
        translation_iterator walk = tiling_translations(&self->scene->layout->tiling, origin, area);
        for (vec2 shift; translation_iterator_next(&walk, &shift); shown++) {
            double y = (origin.y + shift.y) * self->view.d + self->view.f;
            int first = pixel_floor(y - reach, self->height - 1) / self->band_height;
            int last = pixel_floor(y + reach, self->height - 1) / self->band_height;
            for (int band = first; band <= last; band++) {
                list_in_band(self->bands[band], index, k);
            }
        }
    }
    return shown;
}

plate *plate_new(const scene *source, transform view, int width, int height, bool is_smooth) {
    int rows = plate_rows_at_once(source, width);
    plate *self = g_new(plate, 1);
    *self = (plate){source,
                    view,
                    width,
                    height,
                    is_smooth,
                    rows,
                    (height + rows - 1) / rows,
                    .sprites = sprite_set_new(source)};
    self->bands = g_new(GArray *, (size_t)self->band_count);
    for (int band = 0; band < self->band_count; band++) {
        self->bands[band] = g_array_new(FALSE, FALSE, sizeof(band_entry));
    }
    /* Rounding may squash a plate of a few pixels too far for a sprite's even blur. */
    bool takes_sprites = is_smooth && view.a < 2 * view.d && view.d < 2 * view.a;
    for (uint32_t index = 0; index < source->step_count; index++) {
        step motif;
        size_t shown = scene_step(source, index, &motif) ? list_step(self, &motif, index) : 0;
        if (shown > 0 && takes_sprites && motif.look->disc_radius == 0) {
            sprite_set_count(self->sprites, motif.look, shape_scale(self, &motif), shown);
        }
    }
    sprite_set_build(self->sprites, SPRITE_BYTES);
    return self;
}

void plate_free(plate *self) {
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

static void paint_stamp(const plate *self, patch *onto, const stamp *copy) {
    const step *motif = copy->step;
    if (motif->look->disc_radius > 0) {
        vec2 radii = vec2_scale((vec2){self->view.a, self->view.d}, motif->reach);
        patch_paint_disc(onto, transform_origin(copy->placing), radii, motif->motif_colors.main);
        return;
    }
    box extent = bounds_moved(motif->look->art->bounds, copy->placing);
    if (box_overlaps(box_grow(extent, FRINGE), patch_bounds(onto)) &&
        !sprite_set_paint(self->sprites, onto, copy, shape_scale(self, motif))) {
        patch_paint(onto, copy);
    }
}

/* `corner` is where the patch lies on the plate. */
static void paint_entry(const plate *self, patch *onto, vec2 corner, band_entry entry) {
    step motif;
    transform copies[TILING_MAX_COPIES];
    scene_step(self->scene, entry.step, &motif);
    scene_copies(self->scene, motif.motif, copies);
    box area =
        catchment(self, (box){corner, vec2_add(corner, patch_bounds(onto).max)}, motif.reach);
    transform view = transform_shift(self->view, vec2_scale(corner, -1));
    for (unsigned depth = motif.fusion ? motif.fusion->deepest + 1 : 1; depth-- > 0;) {
        for (uint32_t left = entry.copies; left; left &= left - 1) {
            transform copy = copies[__builtin_ctz(left)];
            translation_iterator walk =
                tiling_translations(&self->scene->layout->tiling, transform_origin(copy), area);
            for (vec2 shift; translation_iterator_next(&walk, &shift);) {
                transform placing = transform_then(transform_shift(copy, shift), view);
                paint_stamp(self, onto, &(stamp){&motif, placing, depth});
            }
        }
    }
}

static bool paint_patch(const plate *self, patch *onto, int band, int left) {
    const GArray *entries = self->bands[band];
    uint32_t background = pixel_from_color(self->scene->background);
    for (int y = 0; y < onto->height; y++) {
        pixels_fill(onto->data + y * onto->stride, (size_t)onto->width, background);
    }
    for (guint k = 0; k < entries->len; k++) {
        paint_entry(self, onto, (vec2){left, band * self->band_height},
                    g_array_index(entries, band_entry, k));
    }
    return patch_finish(onto);
}

bool plate_paint(const plate *self, int band, uint32_t *onto) {
    int height = MIN(self->band_height, self->height - band * self->band_height);
    bool is_sound = true;
    for (int left = 0; left < self->width; left += PATCH_WIDTH) {
        int width = MIN(PATCH_WIDTH, self->width - left);
        patch part = {onto + left, self->width, width, height, self->is_smooth, NULL};
        is_sound &= paint_patch(self, &part, band, left);
    }
    return is_sound;
}
