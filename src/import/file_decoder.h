/* From a file's bytes to marks on a page. */
#ifndef IMPORT_FILE_DECODER_H
#define IMPORT_FILE_DECODER_H

#include "base/error.h"
#include "base/json.h"
#include "drawing/curve.h"
#include "drawing/mark.h"

/* The longer side of a page, in a drawing's units. An effect that has no vector form becomes a
 * bitmap with up to a pixel to the unit. */
enum { PAGE_SIDE = 2048 };

typedef struct imported {
    const char *format; /* "svg", "png" or "jpeg" */
    vec2 size;          /* in pixels, as the file gives it */
    mark *marks;
    box page;
    json_t *warnings; /* a list of sentences */
} imported;

/* Fills in `self`, which starts zeroed and is to be cleared even after a failure. */
bool import_file(imported *self, const void *bytes, size_t size, const gasket_limits *limits,
                 gasket_error *error);
bool import_svg(imported *self, const void *bytes, size_t size, const gasket_limits *limits,
                gasket_error *error);

void imported_clear(imported *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(imported, imported_clear)

/* Adds a warning, unless it is there already. */
void import_warn(json_t *warnings, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* A box tight around what the marks really paint, or an empty one. */
box import_ink_bounds(const mark *marks);

#endif
