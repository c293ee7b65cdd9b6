/* The life of an asset, and what can be asked of one: its description, its backdrop, its pieces,
 * and the colour at a point of its page. */
#include "import/asset.h"

#include "drawing/mark_paint.h"

/* Colours are looked up in a square thumbnail of the page with this many pixels on a side. */
enum { THUMBNAIL_SIDE = 512 };

gasket_asset *asset_new(void) {
    gasket_asset *self = g_atomic_rc_box_new0(gasket_asset);
    self->warnings = g_ptr_array_new_with_free_func(g_free);
    return self;
}

gasket_asset *asset_ref(gasket_asset *self) {
    return g_atomic_rc_box_acquire(self);
}

static void clear_asset(void *data) {
    gasket_asset *asset = data;
    for (int backdrop = 0; backdrop < BACKDROP_CHOICE_COUNT; backdrop++) {
        for (int holes = 0; holes < HOLES_CHOICE_COUNT; holes++) {
            cutout_clear(&asset->cutouts[backdrop][holes]);
        }
    }
    g_free(asset->thumbnail);
    g_ptr_array_unref(asset->warnings);
    g_free(asset->json);
    piece_map_free(asset->pieces);
}

void gasket_asset_free(gasket_asset *asset) {
    if (asset) {
        g_atomic_rc_box_release_full(asset, clear_asset);
    }
}

const char *gasket_asset_json(const gasket_asset *asset) {
    return asset->json;
}

backdrop_choice asset_default_backdrop(const gasket_asset *self) {
    return self->backdrop == BACKDROP_COLORED ? BACKDROP_KEEP : BACKDROP_DROP;
}

char *asset_backdrop_warning(const gasket_asset *self) {
    rgba color = self->backdrop_color;
    switch (self->backdrop) {
    case BACKDROP_COLORED:
        return g_strdup_printf("The art has an opaque backdrop (#%02x%02x%02x), so as a shape it "
                               "is a rectangle. Add \"backdrop\":\"drop\" to cut the art out.",
                               color.r, color.g, color.b);
    case BACKDROP_WHITE:
        return g_strdup("The art has an opaque white backdrop, which is dropped. Add "
                        "\"backdrop\":\"keep\" if it is part of the art.");
    case BACKDROP_INSEPARABLE:
        return g_strdup("The picture has no transparent or plain backdrop to cut away, so as a "
                        "shape it is a rectangle.");
    default:
        return NULL;
    }
}

const piece_map *asset_piece_map(const gasket_asset *self) {
    piece_map **cached = (piece_map **)&self->pieces;
    if (g_once_init_enter(cached)) {
        g_once_init_leave(cached,
                          piece_map_new(self->cutouts[BACKDROP_DROP][HOLES_FILLED].drawing));
    }
    return *cached;
}

/* Stretches the page over the thumbnail and half a pixel beyond it on every side. Without that
 * overhang, anti-aliasing would fade the outermost pixels of an image that fills its page. */
static pixels *render_thumbnail(const gasket_asset *self) {
    vec2 size = box_size(self->page);
    vec2 scale = {(THUMBNAIL_SIDE + 1) / size.x, (THUMBNAIL_SIDE + 1) / size.y};
    transform to_pixels = {
        .a = scale.x,
        .d = scale.y,
        .e = -self->page.min.x * scale.x - 0.5,
        .f = -self->page.min.y * scale.y - 0.5,
    };
    const drawing *whole_page = self->cutouts[BACKDROP_KEEP][HOLES_FILLED].drawing;
    return mark_rasterize(whole_page->marks, to_pixels, THUMBNAIL_SIDE, THUMBNAIL_SIDE);
}

static const pixels *get_thumbnail(const gasket_asset *self) {
    pixels **cached = (pixels **)&self->thumbnail;
    if (g_once_init_enter(cached)) {
        g_once_init_leave(cached, render_thumbnail(self));
    }
    return *cached;
}

rgba asset_color_at(const gasket_asset *self, vec2 position) {
    const pixels *thumbnail = get_thumbnail(self);
    int x = (int)maths_clamp(position.x * THUMBNAIL_SIDE, 0, THUMBNAIL_SIDE - 1);
    int y = (int)maths_clamp(position.y * THUMBNAIL_SIDE, 0, THUMBNAIL_SIDE - 1);
    return pixel_to_color(thumbnail->data[pixels_index(thumbnail, x, y)]);
}
