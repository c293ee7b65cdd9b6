/* Appends SVG attributes and the starts of tags. These run for every motif, so they put their text
 * together piece by piece, which is faster than printf. */
#include "render/vector/svg_syntax.h"

#include "render/vector/precision.h"

static void start_attribute(GString *out, const char *name) {
    g_string_append_c(out, ' ');
    g_string_append(out, name);
    g_string_append(out, "=\"");
}

void svg_number_attribute(GString *out, const char *name, double value, int decimals) {
    start_attribute(out, name);
    append_number(out, value, decimals);
    g_string_append_c(out, '"');
}

void svg_color_attribute(GString *out, const char *name, rgba color) {
    start_attribute(out, name);
    append_hex_color(out, color);
    g_string_append_c(out, '"');
}

void svg_opacity_attribute(GString *out, const char *name, rgba color) {
    if (color.a < 0xff) {
        /* Three decimal places tell all 256 values apart. */
        svg_number_attribute(out, name, color.a / 255.0, 3);
    }
}

void svg_fill_attributes(GString *out, rgba color) {
    svg_color_attribute(out, "fill", color);
    svg_opacity_attribute(out, "fill-opacity", color);
}

void svg_transform_attribute(GString *out, transform matrix, int decimals) {
    bool is_translation = matrix.a == 1 && matrix.b == 0 && matrix.c == 0 && matrix.d == 1;
    if (is_translation && matrix.e == 0 && matrix.f == 0) {
        return;
    }
    if (is_translation) {
        g_string_append(out, " transform=\"translate(");
        append_point(out, transform_origin(matrix), decimals);
    } else {
        g_string_append(out, " transform=\"matrix(");
        append_matrix(out, matrix, decimals);
    }
    g_string_append(out, ")\"");
}

void svg_box_attributes(GString *out, box area, int decimals) {
    svg_number_attribute(out, "x", area.min.x, decimals);
    svg_number_attribute(out, "y", area.min.y, decimals);
    svg_number_attribute(out, "width", box_size(area).x, decimals);
    svg_number_attribute(out, "height", box_size(area).y, decimals);
}

static void append_id_and_quote(GString *out, char kind, size_t number) {
    g_string_append_c(out, kind);
    append_number(out, (double)number, 0);
    g_string_append_c(out, '"');
}

void svg_id_attribute(GString *out, char kind, size_t number) {
    g_string_append(out, " id=\"");
    append_id_and_quote(out, kind, number);
}

void svg_start_use(GString *out, char kind, size_t number) {
    g_string_append(out, "<use xlink:href=\"#");
    append_id_and_quote(out, kind, number);
}

/* Appends what comes before the points of segment `index`. A move closes the subpath before it, and
 * a command that is the same as the last need not be repeated. */
static void append_path_command(GString *out, const path *source, size_t index) {
    path_verb verb = source->steps[index].verb;
    if (verb == PATH_MOVE) {
        g_string_append(out, index == 0 ? "M" : "ZM");
    } else if (verb == source->steps[index - 1].verb) {
        g_string_append_c(out, ' ');
    } else {
        g_string_append_c(out, verb == PATH_LINE ? 'L' : 'C');
    }
}

void svg_start_path(GString *out, const path *source) {
    g_string_append(out, "<path d=\"");
    for (size_t k = 0; k < source->count; k++) {
        append_path_command(out, source, k);
        append_segment_points(out, &source->steps[k]);
    }
    if (source->count > 0) {
        g_string_append_c(out, 'Z');
    }
    g_string_append_c(out, '"');
    if (source->even_odd) {
        g_string_append(out, " fill-rule=\"evenodd\"");
    }
}
