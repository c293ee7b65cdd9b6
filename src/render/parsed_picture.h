/* What a gasket_picture holds: a format and the picture options, read and checked. It does not
 * depend on any layout, and once picture_parse.c has made it, only its profile is ever added. */
#ifndef RENDER_PARSED_PICTURE_H
#define RENDER_PARSED_PICTURE_H

#include "gasket/picture.h"
#include "render/picture_format.h"

#include <jansson.h>

enum { PICTURE_DEFAULT_DPI = 150 }; /* for a picture with a physical size */
enum { PICTURE_MAX_INKS = 32, PICTURE_MAX_PANELS = 200 };
enum { PICTURE_DEFAULT_QUALITY = 92, PICTURE_QUALITY_LOSSLESS = -1 };

/* The value of an option such as `width`. It is all zero if the option was left out. */
typedef struct picture_length {
    int64_t pixels;
    double inches; /* before rounding to pixels; 0 for a length that was given in pixels */
} picture_length;

/* Names a zoom tile, as on a web map. At level z the pattern's tile is 2^z zoom tiles wide, and x
 * and y count zoom tiles right and down from its top left corner. */
typedef struct zoom_address {
    unsigned z;
    int64_t x, y;
} zoom_address;

struct gasket_picture {
    const picture_format *format;
    gasket_limits limits;
    picture_length width, height, tile_width; /* of the picture, and of one repeat of the tile */
    double dpi;              /* 0 if all lengths are in pixels and `dpi` was left out */
    bool is_sized_in_pixels; /* no option gave it a physical size, though one may have set `dpi` */
    int64_t columns, rows;   /* of repeats, from the option `tiles`; 0 if it was left out */
    bool seamless;           /* it must hold whole repeats only, so that the picture itself tiles */
    bool indexed;            /* it has a table of up to 256 colours, and no anti-aliasing */
    int inks;                /* the most flat colours, counting the background; 0 for no limit */
    int separation;          /* the one ink to show, counted from 1; 0 for all */
    bool flatten;            /* it is an SVG of plain paths, grouped by colour */
    bool cut;                /* it holds outlines alone, as SVG or DXF */
    int quality;             /* from 1 to 100, or PICTURE_QUALITY_LOSSLESS */
    picture_length bleed, panel_width, overlap;
    int panel;                     /* the one panel to show, counted from 1; 0 for all */
    char *profile_name;            /* the option `profile`, or NULL */
    struct cmyk_profile *profile;  /* what that names, once the caller has supplied it */
    const struct printer *printer; /* or NULL */
    bool is_preflight; /* what is written is a report on the picture, in place of the picture */
    bool is_zoom;      /* it is the zoom tile at `zoom`, and has none of the size options */
    zoom_address zoom;
    json_t *color, *palette, *recolor,
        *background; /* the colourway: each is canonical JSON, or NULL */
    char *key;       /* see picture_key */
};

G_DEFINE_AUTOPTR_CLEANUP_FUNC(gasket_picture, gasket_picture_free)

/* Text that is equal for requests that mean the same picture of a layout, however they were
 * spelled. It names the format, the zoom tile and the version of the rendering code too, and may
 * hold any character: hash it for a file name or an ETag. The picture owns it. */
static inline const char *picture_key(const gasket_picture *self) {
    return self->key;
}

/* The most pixels that a picture may have along one side. Whatever the limits allow, the bytes of
 * one row, at four to a pixel, must fit in an int. */
enum { PICTURE_SIDE_CEILING = INT32_MAX / 4 };

static inline uint64_t picture_max_side(const gasket_picture *self) {
    return MIN(self->limits.picture_side, PICTURE_SIDE_CEILING);
}

#endif
