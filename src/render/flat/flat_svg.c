/* The file has a group for each layer, and in that a path for each shape, with no transforms. Its
 * user unit is the millimetre, so a program that ignores `width` or `viewBox` can be told so.
 *
 *     <svg width="300mm" height="300mm" viewBox="0 0 300 300">
 *       <g id="color-e4572e" fill="#e4572e"> <path d="..."/> ... </g>
 *     </svg>
 */
#include "render/flat/flat_svg.h"

#include "render/flat/cut.h"
#include "render/flat/flatten.h"
#include "render/text_append.h"
#include "render/vector/svg_syntax.h"

enum { SVG_MILLIMETRE_DECIMALS = 3 };

/* In millimetres. Laser drivers cut a line that is this thin, and engrave a thicker one. */
#define CUT_LINE_WIDTH 0.025

static void append_svg_point(GString *out, char command, vec2 point) {
    g_string_append_c(out, command);
    append_point(out, point, SVG_MILLIMETRE_DECIMALS);
}

/* Two half circles, since one arc cannot end where it starts. */
static void append_svg_circle(GString *out, circle round, transform to_page) {
    const double unit = 1e-3; /* rounded first, so that the arcs span exactly two radii */
    double radius = unit * floor(round.radius * transform_scale(to_page) / unit + 0.5);
    append_svg_point(out, 'M', vec2_sub(transform_point(to_page, round.center), (vec2){radius, 0}));
    for (int side = 1; side >= -1; side -= 2) {
        append_svg_point(out, 'a', (vec2){radius, radius});
        g_string_append(out, " 0 1 0");
        append_svg_point(out, ' ', (vec2){2 * side * radius, 0});
    }
    g_string_append_c(out, 'Z');
}

static void append_svg_steps(GString *out, const path *source, transform to_page) {
    static const char COMMANDS[] = {[PATH_MOVE] = 'M', [PATH_LINE] = 'L', [PATH_CUBIC] = 'C'};
    for (size_t k = 0; k < source->count; k++) {
        const path_step *step = &source->steps[k];
        char command = COMMANDS[step->verb];
        if (step->verb == PATH_CUBIC) {
            append_svg_point(out, command, transform_point(to_page, step->control[0]));
            command = ' ';
            append_svg_point(out, command, transform_point(to_page, step->control[1]));
        }
        append_svg_point(out, command, transform_point(to_page, step->to));
        if (k + 1 == source->count || source->steps[k + 1].verb == PATH_MOVE) {
            g_string_append_c(out, 'Z');
        }
    }
}

static void append_svg_shape(GString *out, const flat_shape *shown) {
    g_string_append(out, "<path d=\"");
    for (guint k = 0; shown->circles && k < shown->circles->len; k++) {
        append_svg_circle(out, g_array_index(shown->circles, circle, k), shown->to_page);
    }
    if (!shown->circles) {
        append_svg_steps(out, shown->path, shown->to_page);
    }
    bool is_even_odd = shown->circles || shown->path->even_odd;
    g_string_append(out, is_even_odd ? "\"/>\n" : "\" fill-rule=\"nonzero\"/>\n");
}

/* It is named for its colour, and for its ink if `ink` is not 0. */
static void start_group(GString *out, int ink, rgba color, bool is_cut) {
    if (ink > 0) {
        g_string_append_printf(out, "<g id=\"ink%d", ink);
    } else {
        g_string_append(out, "<g id=\"color");
    }
    g_string_append_printf(out, "-%02x%02x%02x", color.r, color.g, color.b);
    if (color.a < 0xff) {
        g_string_append_printf(out, "%02x", color.a);
    }
    g_string_append(out, "\" fill-rule=\"evenodd\"");
    if (is_cut) {
        g_string_append(out, " fill=\"none\"");
        svg_color_attribute(out, "stroke", color);
        svg_number_attribute(out, "stroke-width", CUT_LINE_WIDTH, SVG_MILLIMETRE_DECIMALS);
    } else {
        svg_fill_attributes(out, color);
    }
    g_string_append(out, ">\n");
}

static void append_svg_head(GString *out, const flat_picture *picture, const writer_input *input) {
    const viewport *port = input->viewport;
    bool is_physical = port->dpi > 0 || input->picture->cut;
    vec2 size = is_physical ? picture->size : (vec2){(double)port->width, (double)port->height};
    g_string_append(out, "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"");
    append_number(out, size.x, 6);
    g_string_append(out, is_physical ? "mm\" height=\"" : "\" height=\"");
    append_number(out, size.y, 6);
    g_string_append(out, is_physical ? "mm\" viewBox=\"0 0 " : "\" viewBox=\"0 0 ");
    append_point(out, picture->size, 6);
    g_string_append(out, "\">\n");
    if (!input->picture->cut && input->scene->background.a > 0) {
        rgba background = input->scene->background;
        start_group(out, flat_picture_find_ink(picture, background), background, false);
        g_string_append(out, "<rect");
        svg_box_attributes(out, (box){.max = picture->size}, 6);
        g_string_append(out, "/>\n</g>\n");
    }
}

bool flat_svg_write(const writer_input *input, gasket_error *error) {
    g_autoptr(flat_picture) picture =
        input->picture->cut ? cut_picture_new(input, error) : flattened_picture_new(input, error);
    if (!picture) {
        return false;
    }
    g_auto(text_buffer) out = text_buffer_make(input->sink, input->monitor);
    append_svg_head(out.text, picture, input);
    for (guint k = 0; k < picture->layers->len; k++) {
        const flat_layer *layer = picture->layers->pdata[k];
        if (layer->items->len == 0) {
            continue;
        }
        start_group(out.text, layer->ink, layer->color, input->picture->cut);
        if (!flat_picture_write_layer(picture, layer, append_svg_shape, &out, error)) {
            return false;
        }
        g_string_append(out.text, "</g>\n");
    }
    g_string_append(out.text, "</svg>\n");
    return text_buffer_flush(&out, error);
}
