/* Making, importing and measuring small pieces of art. A failure fails the running test. */
#ifndef SUPPORT_UPLOADS_H
#define SUPPORT_UPLOADS_H

#include "drawing/mark.h"
#include "shapes/asset.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

#define SVG_START                                                                         \
    "<svg xmlns='http://www.w3.org/2000/svg' xmlns:xlink='http://www.w3.org/1999/xlink' " \
    "viewBox='0 0 100 100'>"
#define SVG(body) SVG_START body "</svg>"

gasket_asset *upload_bytes(const void *bytes, size_t size);
gasket_asset *upload_text(const char *text);

/* Checks the error of a file that must be refused. `limits` may be NULL. */
void upload_assert_refused(const void *bytes, size_t size, const gasket_limits *limits,
                           const char *code, const char *words);

/* The shape that a spec gets with these JSON members, such as "\"holes\":\"open\"". `warnings` may
 * be NULL. */
shape *upload_shape(const gasket_asset *asset, const char *members, GPtrArray *warnings);

/* That shape's outline, on a page 100 wide. */
outline *upload_outline(const gasket_asset *asset, const char *members);

/* That shape's paint on a square of pixels as wide as the page. */
pixels *upload_paint(const gasket_asset *asset, const char *members, int side, const rgba *tint);

/* librsvg's own picture of an SVG. */
pixels *upload_reference(const char *svg, int side);

/* The share of all inked pixels at which two pictures differ by more than `by`. */
double upload_mismatch(const pixels *p, const pixels *q, int by);

/* Whether the asset's JSON has this text. */
bool upload_says(const gasket_asset *asset, const char *text);

GString *upload_stored(const gasket_asset *asset);

#define assert_between(value, least, most)                                          \
    do {                                                                            \
        double found = (value);                                                     \
        if (!(found >= (least) && found <= (most))) {                               \
            fail_msg("%s is %g, not from %g to %g", #value, found, (double)(least), \
                     (double)(most));                                               \
        }                                                                           \
    } while (0)

#endif
