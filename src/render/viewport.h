/* A viewport is the size of a picture, and where the pattern lies in it. It comes from applying the
 * picture's size options to a layout's tile. */
#ifndef RENDER_VIEWPORT_H
#define RENDER_VIEWPORT_H

#include "render/parsed_picture.h"
#include "render/tile_geometry.h"

/* Along one axis, `count` repeats (copies of the tile) take up `span` pixels. Where that does not
 * divide, repeats differ in size by a pixel, so that each still takes up whole pixels. */
typedef struct repeat_spacing {
    int64_t span, count;
} repeat_spacing;

/* CSS's pixels to an inch, for formats that must give a physical size to every picture. */
enum { SCREEN_DPI = 96 };

/* Panel k, counted from 0, starts k steps from the picture's left edge. All but the last are
 * `width` wide. Both are in pixels, and are not rounded, so that no error adds up along a wall. */
typedef struct panel_spacing {
    int count; /* 1 for a picture that is not cut */
    double width, step;
} panel_spacing;

/* It describes the file: with `panel` that panel alone, and with `bleed` that too. */
typedef struct viewport {
    int64_t width, height; /* in pixels */
    double dpi;            /* 0 for a picture with no physical size */
    vec2 inches;           /* the physical size, or zero */
    /* If it is tiled, repeats lie side by side in a grid, spaced by `across` and `down`. Otherwise
     * the whole picture is one rectangle of the plane, such as a zoom tile or a pattern without
     * symmetry, and with its bleed counts as a single repeat of its own size, with no offset. */
    bool is_tiled;
    repeat_kind repeat;
    repeat_spacing across, down;
    int64_t left, top; /* of the file, in pixels from the corner of the grid's first repeat */
    transform view;    /* from the tile's coordinates to pixels; it only scales and translates */
    box trim;          /* what is left when the bleed is cut off, in pixels that are not rounded */
    vec2 bleed;        /* likewise, across and down */
    panel_spacing panels;
} viewport;

/* Fills in `self`. Fails if the picture does not suit the tile, or cannot be cut into its panels.
 */
bool viewport_resolve(viewport *self, const gasket_picture *picture, tile_geometry tile,
                      gasket_error *error);

/* The file's size with its bleed, in pixels that are not rounded. */
static inline vec2 viewport_exact_size(const viewport *self) {
    return vec2_add(box_size(self->trim), vec2_scale(self->bleed, 2));
}

/* Inches to a pixel, across and down. Rounding makes them differ a little from 1 / `dpi`. */
static inline vec2 viewport_pixel_inches(const viewport *self) {
    vec2 exact = viewport_exact_size(self);
    vec2 inches = self->dpi > 0 ? self->inches : vec2_scale(exact, 1.0 / SCREEN_DPI);
    return (vec2){inches.x / exact.x, inches.y / exact.y};
}

/* The page is the file with its bleed, in millimetres from its top left corner. These give the
 * transform to it from the tile's coordinates, and its size. */
transform viewport_page_view(const viewport *self);
vec2 viewport_page_size(const viewport *self);

#endif
