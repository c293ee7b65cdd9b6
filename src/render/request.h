/* A parsed request for a picture, and the formats that it may name. */
#ifndef RENDER_REQUEST_H
#define RENDER_REQUEST_H

#include "base/json.h"
#include "render/options.h"

typedef struct scene scene;
typedef struct frame frame;

/* All that a format's writer works from. */
typedef struct picture_task {
    const gasket_picture *picture;
    const scene *scene;
    const frame *frame; /* NULL for the geometry */
    unsigned threads;
    gasket_monitor monitor;
    gasket_sink sink;
} picture_task;

typedef enum format_kind { FORMAT_RASTER, FORMAT_VECTOR, FORMAT_GEOMETRY } format_kind;

typedef struct picture_format {
    const char *extension;
    const char *other_extension; /* or NULL */
    const char *media_type;
    format_kind kind;
    bool (*write)(const picture_task *task, gasket_error *error);
} picture_format;

/* Zero if it was not given. */
typedef struct picture_length {
    int64_t pixels;
    double inches; /* 0 for a length in pixels */
} picture_length;

typedef struct zoom_address {
    unsigned z;
    int64_t x, y;
} zoom_address;

enum { ZOOM_TILE_SIDE = 256, ZOOM_DEEPEST = 32 };

struct gasket_picture {
    const picture_format *format;
    gasket_limits limits;
    picture_length width, height, tile_width;
    double dpi;            /* 0 if no size is physical and none was given */
    int64_t columns, rows; /* of `tiles`; 0 if it was not given */
    bool seamless;
    bool indexed;
    bool is_zoom;
    zoom_address zoom;
    json_t *color, *palette, *background; /* canonical, or NULL */
    char *key;
};

/* The format with this extension, in any letter case, or NULL with an error. */
const picture_format *picture_format_find(const char *extension, gasket_error *error);

bool png_write(const picture_task *task, gasket_error *error);
bool tiff_write(const picture_task *task, gasket_error *error);
bool svg_write(const picture_task *task, gasket_error *error);
bool pdf_write(const picture_task *task, gasket_error *error);
bool layout_json_write(const picture_task *task, gasket_error *error);

/* Refuses an option. By custom the detail starts with the option's name in backticks. */
#define error_option(error, ...) error_invalid(error, NULL, __VA_ARGS__)

#define error_paint_failed(error) \
    error_set(error, GASKET_INTERNAL, "paint_failed", NULL, "cairo could not paint the picture.")

#endif
