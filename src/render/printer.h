/* Print shops, and what each asks of a file. The option `printer` names one. */
#ifndef RENDER_PRINTER_H
#define RENDER_PRINTER_H

#include "render/viewport.h"

enum { PRINTER_MAX_FORMATS = 3 };

/* A limit of 0 is no limit. */
typedef struct printer {
    const char *name;
    const char *summary;
    const char *formats[PRINTER_MAX_FORMATS + 1]; /* extensions; it ends with NULL */
    double dpi;                                   /* the default */
    double min_dpi, max_dpi;
    const char *bleed; /* the default, and the only bleed that it takes; or NULL for any */
    bool needs_rgb;
    bool repeats_file;                    /* so the file must tile */
    uint64_t max_side;                    /* in pixels */
    uint64_t max_bytes, max_vector_bytes; /* of a raster file, and of an SVG or PDF */
    /* It advises against a half-drop that is as wide as its wallpaper and higher than this. */
    double wallpaper_inches, max_half_drop_inches;
} printer;

/* The printer that has this name, or NULL with an error. */
const printer *printer_find(const char *name, gasket_error *error);

/* A new list of all the printers, for the catalog. */
json_t *printers_describe(void);

/* Each of these refuses a file that the picture's printer would, and passes if it has none. */

/* Its format, colour space and bleed. */
bool printer_check_format(const gasket_picture *picture, const viewport *port, gasket_error *error);
bool printer_check_dpi(const gasket_picture *picture, const viewport *port, gasket_error *error);
bool printer_check_side(const gasket_picture *picture, const viewport *port, gasket_error *error);
bool printer_check_bytes(const gasket_picture *picture, uint64_t bytes, gasket_error *error);

#endif
