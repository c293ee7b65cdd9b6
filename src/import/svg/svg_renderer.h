/* Rendering a parsed SVG into marks, with librsvg.
 *
 * Boxes here are in the coordinates of the SVG's viewport: CSS pixels from the top left of the
 * page. */
#ifndef IMPORT_SVG_SVG_RENDERER_H
#define IMPORT_SVG_SVG_RENDERER_H

#include "base/error.h"
#include "drawing/mark.h"
#include "import/svg/xml_tree.h"

#define SVG_ZOOM_TOO_GREAT "zoom_too_great"

typedef struct svg_renderer svg_renderer;

/* How many pixels across to make whatever becomes a bitmap: fewer for a document with many filters.
 * It goes by the document as it was written, before any style is applied. */
double svg_renderer_raster_side(xmlDoc *document);

/* Returns a renderer that the caller frees, or NULL with an error. It does not keep `document`.
 * It fails with SVG_ZOOM_TOO_GREAT rather than enlarge the page more than `max_zoom` times. */
svg_renderer *svg_renderer_new(xmlDoc *document, double raster_side, double max_zoom,
                               gasket_error *error);
void svg_renderer_free(svg_renderer *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(svg_renderer, svg_renderer_free)

/* The page, from the SVG's width and height or else its viewBox. BOX_EMPTY if it gives no size. */
box svg_renderer_page(const svg_renderer *self);

/* A loose box around all that the SVG paints, on its page or off it. */
box svg_renderer_content_bounds(const svg_renderer *self);

/* Renders `area` as a group of marks, with its top left corner at the origin and its longer side
 * DRAWING_PAGE_SIDE (2048) of the drawing's units long. The group is empty if nothing is there, or
 * if `area` is empty or absurdly large or small. If the marks would not look like librsvg's own
 * pixels, the group holds one bitmap instead. The caller releases it. Returns NULL with an error on
 * failure. */
mark *svg_renderer_render(const svg_renderer *self, box area, gasket_error *error);

#endif
