/* The steps from a layout to a picture in any format:
 *
 *     size options + the layout's tile --> viewport --+
 *                                                     +--> the format's writer --> sink
 *     colourway + layout ----------------> scene -----+
 *
 * The viewport says where the pattern lies in the picture, and the scene says what is painted, in
 * which colours and in which order. */
#include "render/options.h"
#include "render/picture_check.h"
#include "render/picture_limits.h"
#include "render/preflight.h"
#include "render/printer.h"

/* A sink that passes bytes on for as long as the picture's printer would take the file. */
typedef struct limited_sink {
    const writer_input *input;
    uint64_t size;
} limited_sink;

static bool write_within_limit(void *context, const void *bytes, size_t size) {
    limited_sink *self = context;
    gasket_sink sink = self->input->sink;
    self->size += size;
    return printer_check_bytes(self->input->picture, self->size, NULL) &&
           sink.write(sink.context, bytes, size);
}

static bool write_file(const writer_input *input, gasket_error *error) {
    const gasket_picture *picture = input->picture;
    if (!picture_check_background(picture, input->scene->background, error)) {
        return false;
    }
    limited_sink limited = {.input = input};
    writer_input limited_input = *input;
    limited_input.sink = (gasket_sink){write_within_limit, &limited};
    bool is_written = picture->format->write(&limited_input, error);
    /* The writer knows only that its sink has failed. This says why, if the limit was the cause. */
    return printer_check_bytes(picture, limited.size, error) && is_written;
}

gasket_write_options gasket_write_options_default(void) {
    return (gasket_write_options){0};
}

bool gasket_picture_write(const gasket_picture *picture, const gasket_layout *layout,
                          const gasket_write_options *options, gasket_sink sink,
                          gasket_error *error) {
    if (picture->profile_name && !picture->profile) {
        return error_invalid_option(error, "profile",
                                    "has not been opened. Call gasket_picture_set_profile.");
    }
    gasket_write_options settings = options ? *options : gasket_write_options_default();
    writer_input input = {
        .picture = picture,
        .threads = settings.threads ? settings.threads : g_get_num_processors(),
        .monitor = settings.monitor,
        .sink = sink,
    };

    viewport resolved; /* layout.json (FORMAT_GEOMETRY) has no size in pixels, so needs none */
    if (picture->format->kind != FORMAT_GEOMETRY) {
        if (!picture_resolve(picture, layout_tile_geometry(layout), &resolved, error)) {
            return false;
        }
        input.viewport = &resolved;
    }

    g_autoptr(scene) colored = scene_new(layout, picture, settings.assets, error);
    if (!colored) {
        return false;
    }
    input.scene = colored;

    if (!monitor_report(input.monitor, 0, error)) {
        return false;
    }
    bool is_written =
        picture->is_preflight ? preflight_write(&input, error) : write_file(&input, error);
    return is_written && monitor_report(input.monitor, 1, error);
}
