/* The steps from a layout to a picture in any format:
 *
 *     size options + the layout's tile --> viewport --+
 *                                                     +--> the format's writer --> sink
 *     colourway + layout ----------------> scene -----+
 *
 * The viewport says where the pattern lies in the picture, and the scene says what is painted, in
 * which colours and in which order. */
#include "render/picture_task.h"

gasket_write_options gasket_write_options_default(void) {
    return (gasket_write_options){0};
}

bool gasket_picture_write(const gasket_picture *picture, const gasket_layout *layout,
                          const gasket_write_options *options, gasket_sink sink,
                          gasket_error *error) {
    gasket_write_options settings = options ? *options : gasket_write_options_default();
    picture_task task = {
        .picture = picture,
        .threads = settings.threads ? settings.threads : g_get_num_processors(),
        .monitor = settings.monitor,
        .sink = sink,
    };

    viewport resolved;
    if (picture->format->kind != FORMAT_GEOMETRY) {
        const tiling *tiles = &layout->tiling;
        tile_geometry tile = {
            .size = tiles->size, .repeats = tiling_repeats(tiles), .repeat = tiles->repeat};
        if (!viewport_resolve(&resolved, picture, tile, error)) {
            return false;
        }
        task.viewport = &resolved;
    }

    g_autoptr(scene) colored = scene_new(layout, picture, settings.assets, error);
    if (!colored) {
        return false;
    }
    task.scene = colored;

    if (!monitor_report(task.monitor, 0, error) || !picture->format->write(&task, error)) {
        return false;
    }
    return monitor_report(task.monitor, 1, error);
}
