/* The steps from a layout to a picture in any format:
 *
 *     size options + the layout's tile --> viewport --+
 *                                                     +--> the format's writer --> sink
 *     colourway + layout ----------------> scene -----+
 *
 * The viewport says where the pattern lies in the picture, and the scene says what is painted, in
 * which colours and in which order. */
#include "render/writer_input.h"

gasket_write_options gasket_write_options_default(void) {
    return (gasket_write_options){0};
}

bool gasket_picture_write(const gasket_picture *picture, const gasket_layout *layout,
                          const gasket_write_options *options, gasket_sink sink,
                          gasket_error *error) {
    gasket_write_options settings = options ? *options : gasket_write_options_default();
    writer_input input = {
        .picture = picture,
        .threads = settings.threads ? settings.threads : g_get_num_processors(),
        .monitor = settings.monitor,
        .sink = sink,
    };

    viewport resolved; /* layout.json (FORMAT_GEOMETRY) has no size in pixels, so needs none */
    if (picture->format->kind != FORMAT_GEOMETRY) {
        tile_geometry tile = {.size = layout->tiling.size,
                              .repeats = tiling_repeats(&layout->tiling),
                              .repeat = layout->tiling.repeat,
                              .width_mm = layout->spec->size_mm};
        if (!viewport_resolve(&resolved, picture, tile, error)) {
            return false;
        }
        input.viewport = &resolved;
    }

    g_autoptr(scene) colored = scene_new(layout, picture, settings.assets, error);
    if (!colored) {
        return false;
    }
    input.scene = colored;

    if (!monitor_report(input.monitor, 0, error) || !picture->format->write(&input, error)) {
        return false;
    }
    return monitor_report(input.monitor, 1, error);
}
