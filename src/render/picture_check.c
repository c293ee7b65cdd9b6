/* Answers questions about a picture without rendering it, by working out its viewport (its size in
 * pixels, and where the pattern lies in it) for the tile that the layout has or will have. */
#include "render/picture_check.h"

#include "layout/layout.h"
#include "render/picture_limits.h"
#include "render/printer.h"

/* The size of the tile that a spec's layout will have. With symmetry (any `tile_shape` but none)
 * the spec fixes it, by `aspect`, its width over its height.
 *
 * Without symmetry it depends on the regions, which are not built yet, and a picture must not be
 * refused on a guess. So this returns a tile so thin that whichever side of the picture was left
 * out comes to one pixel, which is within every limit. */
static vec2 expected_tile_size(const gasket_picture *self, const gasket_spec *spec) {
    const double very_long = 1e9;
    if (spec->group->tile_shape != TILE_SHAPE_NONE) {
        return (vec2){LAYOUT_TILE_WIDTH, LAYOUT_TILE_WIDTH / spec->aspect};
    }
    bool has_only_height = self->height.pixels && !self->width.pixels;
    return has_only_height ? (vec2){1, very_long} : (vec2){very_long, 1};
}

bool picture_resolve(const gasket_picture *self, tile_geometry tile, viewport *port,
                     gasket_error *error) {
    if (!viewport_resolve(port, self, tile, error)) {
        return false;
    }
    if (self->is_preflight) {
        return true;
    }
    return printer_check_format(self, port, error) && printer_check_dpi(self, port, error) &&
           printer_check_side(self, port, error) && picture_check_size(self, port, error);
}

tile_geometry layout_tile_geometry(const gasket_layout *layout) {
    return (tile_geometry){.size = layout->tiling.size,
                           .repeats = tiling_repeats(&layout->tiling),
                           .repeat = layout->tiling.repeat,
                           .width_mm = layout->spec->size_mm};
}

bool picture_check(const gasket_picture *self, const gasket_spec *spec, vec2 tile_size,
                   gasket_error *error) {
    if (self->format->kind == FORMAT_GEOMETRY) {
        return true;
    }
    tile_geometry tile = {
        .size = tile_size.x > 0 ? tile_size : expected_tile_size(self, spec),
        .repeats = spec->group->tile_shape != TILE_SHAPE_NONE,
        .repeat = spec->repeat,
        .width_mm = spec->size_mm,
    };
    /* If the picture's width is only a guess, so is its number of panels. */
    gasket_picture known = *self;
    if (tile_size.x == 0 && !tile.repeats && self->height.pixels && !self->width.pixels) {
        known.panel = MIN(known.panel, 1);
    }
    viewport unused;
    return picture_resolve(&known, tile, &unused, error);
}

int64_t picture_raster_pixels(const gasket_picture *self, vec2 tile_size, double tile_width_mm) {
    if (self->format->kind != FORMAT_RASTER || self->is_preflight) {
        return 0;
    }
    /* Only the tile's size is known. Taking it to repeat lets every size option apply. */
    tile_geometry tile = {
        .size = tile_size, .repeats = true, .repeat = REPEAT_BASIC, .width_mm = tile_width_mm};
    viewport resolved;
    if (!picture_resolve(self, tile, &resolved, NULL)) {
        return 0;
    }
    return resolved.width * resolved.height;
}

size_t gasket_picture_panel_count(const gasket_picture *picture, const gasket_layout *layout,
                                  gasket_error *error) {
    viewport port;
    if (!viewport_resolve(&port, picture, layout_tile_geometry(layout), error)) {
        return 0;
    }
    return (size_t)MAX(port.panels.count, 1);
}

bool gasket_picture_check(const gasket_picture *picture, const gasket_spec *spec,
                          gasket_error *error) {
    const vec2 unknown_tile_size = {0, 0};
    return picture_check(picture, spec, unknown_tile_size, error);
}
