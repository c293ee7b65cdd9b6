/* Renders a layout to the bytes of a picture. First parse a request, which gives the format, size,
 * repeats and colours; then write it, for any number of layouts. */
#ifndef GASKET_PICTURE_H
#define GASKET_PICTURE_H

#include "gasket/layout.h"

#ifdef __cplusplus
extern "C" {
#endif

/* A checked request for one picture. It holds no pixels. */
typedef struct gasket_picture gasket_picture;

/* One picture option as a person types it, such as {"width", "24in"}. */
typedef struct gasket_option {
    const char *name;
    const char *value;
} gasket_option;

typedef struct gasket_write_options {
    gasket_asset_source assets; /* for the `image` colour scheme */
    gasket_monitor monitor;
    unsigned threads; /* 0 uses every core; the bytes written are the same for any number */
} gasket_write_options;

/* `format` is "png", "svg", "pdf", "tif", or "json" for the geometry. */
gasket_picture *gasket_picture_parse(const char *format, const gasket_option *options, size_t count,
                                     const gasket_limits *limits, gasket_error *error);

/* A request for a zoom tile: the 256 px PNG in column x and row y at zoom level z, as web maps
 * address them. Only the colourway options apply. */
gasket_picture *gasket_picture_parse_zoom(unsigned z, int64_t x, int64_t y,
                                          const gasket_option *options, size_t count,
                                          gasket_error *error);

/* Such as "image/png". */
const char *gasket_picture_media_type(const gasket_picture *picture);

/* Whether the picture's format is text, as SVG and JSON are, and so can be shown on a terminal. */
bool gasket_picture_is_text(const gasket_picture *picture);

/* Refuses a request that cannot suit the spec, such as repeats of a pattern that does not repeat,
 * before any time is spent on a layout. Without symmetry the tile's height is not known yet, so a
 * request that passes here may still be refused by gasket_picture_write. */
bool gasket_picture_check(const gasket_picture *picture, const gasket_spec *spec,
                          gasket_error *error);

gasket_write_options gasket_write_options_default(void);

/* Renders the picture into `sink`. If the request does not suit the layout's tile, this fails
 * before it writes anything. */
bool gasket_picture_write(const gasket_picture *picture, const gasket_layout *layout,
                          const gasket_write_options *options, gasket_sink sink,
                          gasket_error *error);

void gasket_picture_free(gasket_picture *picture);

/* The rest lists what gasket_picture_parse accepts, for a program's help or menus. Indexes count
 * from 0, and may differ between releases. Past the last, the result is NULL or false. */

/* A format's usual extension, without the dot: "png". */
const char *gasket_format_extension(size_t index);

/* An option's name, such as "tile_width". */
const char *gasket_option_name(size_t index);

/* A word that stands for its value, such as "SIZE". NULL for a switch, which is true or false. */
const char *gasket_option_argument(size_t index);

/* What it does, in one line of English. */
const char *gasket_option_summary(size_t index);

/* Whether it is part of the colourway: it changes colours, and applies to every format. */
bool gasket_option_is_colorway(size_t index);

#ifdef __cplusplus
}
#endif

#endif
