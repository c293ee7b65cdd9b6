/* A panel is a window on the whole picture, and bleed widens the window:
 *
 *     |<------ width ------>|
 *     |<--- step --->|
 *     +--------------+------+-------+------+-----+
 *     |   panel 1    | 1, 2 |   2   | 2, 3 |  3  |      the last may be narrower
 *     +--------------+------+-------+------+-----+
 *
 * Neither moves the pattern against the pixels, so every file agrees with the whole picture. Past
 * the picture's edge a repeat goes on. Any other pattern has its background there, and the rest of
 * the motifs that cross the edge. */
#include "render/panels.h"

#include "render/options.h"

/* An option's length in pixels, before rounding, along a side of `pixels` that is `inches` long. */
static double exact_pixels(picture_length length, int64_t pixels, double inches) {
    return length.inches > 0 ? length.inches * (double)pixels / inches : (double)length.pixels;
}

static bool space_panels(viewport *port, const gasket_picture *picture, gasket_error *error) {
    double whole = (double)port->width;
    if (!picture->panel_width.pixels) {
        port->panels = (panel_spacing){.count = 1, .width = whole, .step = whole};
        return true;
    }
    double width = exact_pixels(picture->panel_width, port->width, port->inches.x);
    double step = width - exact_pixels(picture->overlap, port->width, port->inches.x);
    /* What is left over needs another panel only if it rounds to a pixel. */
    double count = 1 + maths_max(ceil((whole - width - 0.5) / step), 0);
    if (step <= 0 || count > PICTURE_MAX_PANELS) {
        return error_invalid_option(error, "panel_width",
                                    "gives more than %d panels. Widen it, or lower `overlap`.",
                                    PICTURE_MAX_PANELS);
    }
    if (picture->panel > count) {
        return error_invalid_option(error, "panel", "must be from 1 to %.0f for this picture.",
                                    count);
    }
    port->panels = (panel_spacing){.count = (int)count, .width = width, .step = step};
    return true;
}

box panel_trim(const viewport *port, int index) {
    box trim = port->trim;
    trim.min.x += index * port->panels.step;
    if (index < port->panels.count - 1) {
        trim.max.x = trim.min.x + port->panels.width;
    }
    return trim;
}

/* Makes the file hold `trim`, with `margin` around it. */
static void move_window(viewport *port, box trim, picture_length margin) {
    vec2 pixel_inches = viewport_pixel_inches(port);
    int64_t bleed = margin.pixels;
    port->bleed = (vec2){exact_pixels(margin, port->width, port->inches.x),
                         exact_pixels(margin, port->height, port->inches.y)};
    port->left = (int64_t)round(trim.min.x) - bleed;
    port->top = -bleed;
    port->width = MAX((int64_t)round(trim.max.x) + bleed - port->left, 1);
    port->height += 2 * bleed;
    vec2 shift = {(double)-port->left, (double)-port->top};
    port->view = transform_translate(port->view, shift);
    port->trim = (box){vec2_add(trim.min, shift), vec2_add(trim.max, shift)};
    if (port->dpi > 0) {
        port->inches = (vec2){pixel_inches.x * (box_size(trim).x + 2 * port->bleed.x),
                              pixel_inches.y * (box_size(trim).y + 2 * port->bleed.y)};
    }
    if (!port->is_tiled) {
        /* The one repeat takes in the bleed, so its corner moves. */
        port->across.span += 2 * bleed;
        port->down.span += 2 * bleed;
        port->left += bleed;
        port->top += bleed;
    }
}

bool panels_apply(viewport *port, const gasket_picture *picture, gasket_error *error) {
    port->trim = (box){{0, 0}, {(double)port->width, (double)port->height}};
    if (!space_panels(port, picture, error)) {
        return false;
    }
    if (picture->panel || picture->bleed.pixels) {
        move_window(port, picture->panel ? panel_trim(port, picture->panel - 1) : port->trim,
                    picture->bleed);
    }
    return true;
}
