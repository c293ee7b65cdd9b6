/* Prepares a picture for the writer of a raster format. A scan is one pass over all its pixels. An
 * indexed picture, which has a table of up to 256 colours, is scanned twice: once here, to choose
 * those, and once by the writer. */
#include "render/raster/raster_source.h"

#include "render/srgb.h"

bool raster_source_init(raster_source *self, const writer_input *input, gasket_error *error) {
    bool is_indexed = input->picture->indexed;
    unsigned scan_count = is_indexed ? 2 : 1;
    self->raster = raster_new(input, scan_count, error);
    if (!self->raster) {
        return false;
    }
    if (is_indexed) {
        self->channels = 1;
        self->colors = color_table_new(self->raster, input->scene->background, error);
        return self->colors != NULL;
    }
    bool is_opaque = input->scene->background.a == 0xff;
    self->cmyk = input->picture->profile;
    self->channels = is_opaque && !self->cmyk ? 3 : 4;
    return true;
}

GBytes *raster_source_profile(const raster_source *self) {
    return self->cmyk ? g_bytes_ref(self->cmyk->file) : g_string_free_to_bytes(srgb_profile());
}

void raster_source_clear(raster_source *self) {
    raster_free(self->raster);
    color_table_free(self->colors);
}
