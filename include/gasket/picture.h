/* Pictures of a layout. */
#ifndef GASKET_PICTURE_H
#define GASKET_PICTURE_H

#include "gasket/layout.h"

#ifdef __cplusplus
extern "C" {
#endif

/* A checked request for one picture: its format, size, repeats and colourway. */
typedef struct gasket_picture gasket_picture;

/* One option as a person types it, such as {"width", "24in"}. */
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

/* The 256 px PNG map tile z/x/y. Only the colourway options apply. */
gasket_picture *gasket_picture_parse_zoom(unsigned z, int64_t x, int64_t y,
                                          const gasket_option *options, size_t count,
                                          gasket_error *error);

const char *gasket_picture_media_type(const gasket_picture *picture);

gasket_write_options gasket_write_options_default(void);

/* Fails before its first byte if the request does not suit this layout's tile. */
bool gasket_picture_write(const gasket_picture *picture, const gasket_layout *layout,
                          const gasket_write_options *options, gasket_sink sink,
                          gasket_error *error);

void gasket_picture_free(gasket_picture *picture);

#ifdef __cplusplus
}
#endif

#endif
