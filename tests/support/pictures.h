/* Making pictures and reading them back. A failure fails the running test.
 *
 * Specs are written with ' for ", and options as a query: "width=24in&dpi=150". A format is an
 * extension, or a zoom tile such as "3/1/2". */
#ifndef SUPPORT_PICTURES_H
#define SUPPORT_PICTURES_H

#include "layout/layout.h"
#include "render/picture_check.h"
#include "render/scene.h"
#include "support/uploads.h"

/* The spec may name two uploads: `flag`, in flat colours, and `dawn`, a gradient. */
gasket_layout *pictures_layout(const char *format, ...) G_GNUC_PRINTF(1, 2);

/* Likewise, with the test's own uploads. */
gasket_layout *pictures_layout_with(gasket_asset_source assets, const char *text);

/* NULL with an error if it is refused. */
gasket_picture *pictures_parse(const char *format, const char *query, gasket_error *error);

/* The layout in a query's colourway, which the caller frees. NULL with an error if the colourway
 * does not suit the layout. */
scene *pictures_scene(const gasket_layout *layout, const char *query, gasket_error *error);

/* The whole file. The caller frees it. */
GString *pictures_write(const gasket_layout *layout, const char *format, const char *query,
                        unsigned threads);

/* A PNG as libpng reads it. Free it with g_free. */
pixels *pictures_decode(const GString *png);

/* Writes a PNG or a zoom tile, and decodes it. Free it with g_free. */
pixels *pictures_render(const gasket_layout *layout, const char *format, const char *query, ...)
    G_GNUC_PRINTF(3, 4);

/* The layout's outlines in opaque black on transparent, by cairo alone. Free it with g_free. */
pixels *pictures_outlines(const gasket_layout *layout, int width, int height);

static inline uint32_t pixel_at(const pixels *from, int x, int y) {
    return from->data[pixels_index(from, x, y)];
}

/* As 0xRRGGBB. */
static inline uint32_t hex_of(rgba color) {
    return (uint32_t)(color.r << 16 | color.g << 8 | color.b);
}

/* The mean over all pixels of the largest difference in any channel. */
double pictures_difference(const pixels *p, const pixels *q);

#endif
