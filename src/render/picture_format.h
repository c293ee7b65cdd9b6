/* The formats that Gasket writes, as one table. The parser, the HTTP routes, a job's links and the
 * command line all read it. */
#ifndef RENDER_PICTURE_FORMAT_H
#define RENDER_PICTURE_FORMAT_H

#include "base/error.h"

typedef enum format_kind {
    FORMAT_RASTER,   /* pixels */
    FORMAT_VECTOR,   /* paths on a page */
    FORMAT_GEOMETRY, /* the layout as data, which has no size in pixels */
} format_kind;

struct writer_input;

typedef struct picture_format {
    const char *extension;       /* the usual one, with no dot: "tif" */
    const char *other_extension; /* one that is accepted too, "tiff", or NULL */
    const char *media_type;
    format_kind kind;
    bool is_text;   /* its files can be shown on a terminal, and are worth compressing */
    bool is_opaque; /* it has no transparency */
    bool is_cut;    /* it holds outlines alone, as if the option `cut` were given */
    bool has_pages; /* one file can hold several panels */
    uint64_t max_side, max_pixels; /* the format's own limits, or 0 */
    /* The rows in each strip of a sample, from which a file's size is estimated. It is 0 for a
     * format that compresses each strip apart, whose sample must have the file's own strips. */
    int sample_rows;
    /* Writes one whole file to the input's sink. */
    bool (*write)(const struct writer_input *input, gasket_error *error);
} picture_format;

/* Ends with a row whose extension is NULL. */
extern const picture_format PICTURE_FORMATS[];

/* The format that has this extension, in any letter case, or NULL with an error. */
const picture_format *picture_format_find(const char *extension, gasket_error *error);

/* Whether the service offers this format at /v1/jobs/{id}/tile.EXTENSION. The geometry is at
 * layout.json instead. */
static inline bool picture_format_is_tile(const picture_format *self) {
    return self->kind != FORMAT_GEOMETRY;
}

#endif
