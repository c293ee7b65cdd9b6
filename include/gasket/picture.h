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

/* `format` is an extension, such as "png", "jpg" or "pdf"; or "json" for the geometry. */
gasket_picture *gasket_picture_parse(const char *format, const gasket_option *options, size_t count,
                                     const gasket_limits *limits, gasket_error *error);

/* A request for a zoom tile: the 256 px PNG in column x and row y at zoom level z, as web maps
 * address them. Only the colourway options apply. */
gasket_picture *gasket_picture_parse_zoom(unsigned z, int64_t x, int64_t y,
                                          const gasket_option *options, size_t count,
                                          gasket_error *error);

/* A request for a report on a picture, in place of the picture. Writing it gives a JSON object with
 * the `width` and `height` in pixels, the number of `panels`, an estimate of `bytes`, and
 * `findings`. Those include what would be refused as too large, or by the `printer`. */
gasket_picture *gasket_picture_parse_preflight(const char *format, const gasket_option *options,
                                               size_t count, const gasket_limits *limits,
                                               gasket_error *error);

/* The value of the option `profile`, or NULL. The library opens nothing by that name: the caller
 * does, and passes the bytes of the ICC file to gasket_picture_set_profile, before any writing. */
const char *gasket_picture_profile_name(const gasket_picture *picture);

/* Copies the bytes. Fails unless they are a CMYK output profile. */
bool gasket_picture_set_profile(gasket_picture *picture, const void *bytes, size_t size,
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

/* How many panels `panel_width` cuts the picture of this layout into, which is 1 without that
 * option. Returns 0, with an error, if the request does not suit the layout's tile. */
size_t gasket_picture_panel_count(const gasket_picture *picture, const gasket_layout *layout,
                                  gasket_error *error);

/* `code` is for programs, such as "low_resolution". `detail` says what to change. */
typedef void (*gasket_finding_visitor)(void *context, const char *code, const char *detail);

/* Calls `visit` for each thing that will print or cut badly, although the picture can be made. */
void gasket_picture_visit_findings(const gasket_picture *picture, const gasket_layout *layout,
                                   gasket_finding_visitor visit, void *context);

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
