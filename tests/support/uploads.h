/* Importing and measuring small uploads in tests. A failure fails the running test. The caller
 * frees whatever a function returns. */
#ifndef SUPPORT_UPLOADS_H
#define SUPPORT_UPLOADS_H

#include "drawing/mark.h"
#include "shapes/asset_shape.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

#define SVG_START                                                                         \
    "<svg xmlns='http://www.w3.org/2000/svg' xmlns:xlink='http://www.w3.org/1999/xlink' " \
    "viewBox='0 0 100 100'>"
#define SVG(body) SVG_START body "</svg>"

/* Import a file that must be accepted. */
gasket_asset *upload_bytes(const void *bytes, size_t size);
gasket_asset *upload_text(const char *text);
gasket_asset *upload_pixels(const pixels *image, const char *format); /* "png" or "jpeg" */

/* Checks that a file is refused with this error code, and with `words` in the error's sentence.
 * `limits` may be NULL. */
void upload_assert_refused(const void *bytes, size_t size, const gasket_limits *limits,
                           const char *code, const char *words);

/* The shape that a spec gets with these JSON members, such as "\"holes\":\"open\"". `warnings` may
 * be NULL. */
shape *upload_shape(const gasket_asset *asset, const char *members, GPtrArray *warnings);

/* That shape's outline, scaled so that the page is 100 wide. */
outline *upload_outline(const gasket_asset *asset, const char *members);

/* That shape, painted on a square of pixels that is as wide as the page. `tint` may be NULL. */
pixels *upload_paint(const gasket_asset *asset, const char *members, int side, const rgba *tint);

/* An SVG as librsvg itself renders it, on a square of pixels. */
pixels *librsvg_render(const char *svg, int side);

/* The share of all inked pixels at which two images differ by more than `tolerance`. */
double share_of_differing_pixels(const pixels *p, const pixels *q, int tolerance);

/* Whether the asset's JSON has this text. */
bool upload_json_contains(const gasket_asset *asset, const char *text);

/* The asset's stored form. */
GString *upload_save(const gasket_asset *asset);

#define assert_between(value, min, max)                                                   \
    do {                                                                                  \
        double between_value = (value);                                                   \
        if (!(between_value >= (min) && between_value <= (max))) {                        \
            fail_msg("%s is %g, not from %g to %g", #value, between_value, (double)(min), \
                     (double)(max));                                                      \
        }                                                                                 \
    } while (0)

#endif
