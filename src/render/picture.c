/* The formats, and the steps from a layout to any of them. */
#include "base/monitor.h"
#include "base/names.h"
#include "render/scene.h"
#include "render/viewport.h"

static const picture_format FORMATS[] = {
    {"png", NULL, "image/png", FORMAT_RASTER, png_write},
    {"svg", NULL, "image/svg+xml", FORMAT_VECTOR, svg_write},
    {"pdf", NULL, "application/pdf", FORMAT_VECTOR, pdf_write},
    {"tif", "tiff", "image/tiff", FORMAT_RASTER, tiff_write},
    {"json", NULL, "application/json", FORMAT_GEOMETRY, layout_json_write},
};

const picture_format *picture_format_find(const char *extension, gasket_error *error) {
    const char *names[G_N_ELEMENTS(FORMATS) + 1] = {0};
    for (size_t i = 0; i < G_N_ELEMENTS(FORMATS); i++) {
        const char *other = FORMATS[i].other_extension;
        names[i] = FORMATS[i].extension;
        if (name_matches(extension, names[i]) || (other && name_matches(extension, other))) {
            return &FORMATS[i];
        }
    }
    g_autofree char *all = names_join(names);
    error_set(error, GASKET_INVALID, "unknown_format", NULL,
              "\"%.60s\" is not a format that Gasket writes. Use %s.", extension, all);
    return NULL;
}

const char *picture_extension(const gasket_picture *self) {
    return self->format->extension;
}

const char *gasket_picture_media_type(const gasket_picture *picture) {
    return picture->format->media_type;
}

gasket_write_options gasket_write_options_default(void) {
    return (gasket_write_options){0};
}

/* The tile that a spec will have. Without symmetry that depends on the regions, so this takes the
 * one that is kindest to the request. */
static vec2 expected_tile(const gasket_picture *self, const gasket_spec *spec) {
    if (spec->group->cell != CELL_NONE) {
        return (vec2){LAYOUT_TILE_WIDTH, LAYOUT_TILE_WIDTH / spec->aspect};
    }
    return self->width.pixels || !self->height.pixels ? (vec2){1e9, 1} : (vec2){1, 1e9};
}

bool picture_check(const gasket_picture *self, const gasket_spec *spec, vec2 tile,
                   gasket_error *error) {
    frame_tile expected = {tile.x > 0 ? tile : expected_tile(self, spec),
                           spec->group->cell != CELL_NONE, spec->repeat};
    frame unused;
    return self->format->kind == FORMAT_GEOMETRY || frame_resolve(&unused, self, expected, error);
}

bool gasket_picture_write(const gasket_picture *picture, const gasket_layout *layout,
                          const gasket_write_options *options, gasket_sink sink,
                          gasket_error *error) {
    gasket_write_options chosen = options ? *options : gasket_write_options_default();
    const tiling *tiles = &layout->tiling;
    frame_tile tile = {tiles->size, tiling_repeats(tiles), tiles->repeat};
    bool is_drawn = picture->format->kind != FORMAT_GEOMETRY;
    frame resolved;
    if (is_drawn && !frame_resolve(&resolved, picture, tile, error)) {
        return false;
    }
    g_autoptr(scene) painted = scene_new(layout, picture, chosen.assets, error);
    picture_task task = {
        .picture = picture,
        .scene = painted,
        .frame = is_drawn ? &resolved : NULL,
        .threads = chosen.threads ? chosen.threads : g_get_num_processors(),
        .monitor = chosen.monitor,
        .sink = sink,
    };
    return painted && monitor_report(task.monitor, 0, error) &&
           picture->format->write(&task, error) && monitor_report(task.monitor, 1, error);
}
