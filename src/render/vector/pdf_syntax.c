/* Appends PDF operators and dictionary entries. An operator comes after its operands. */
#include "render/vector/pdf_syntax.h"

#include "render/vector/precision.h"

void pdf_push_transform(GString *out, transform matrix, int decimals) {
    g_string_append(out, "q ");
    append_matrix(out, matrix, decimals);
    g_string_append(out, " cm ");
}

void pdf_append_color(GString *out, rgba color, const char *operator_name) {
    double channels[] = {color.r / 255.0, color.g / 255.0, color.b / 255.0};
    append_numbers(out, channels, G_N_ELEMENTS(channels), PDF_COLOR_DECIMALS);
    g_string_append_c(out, ' ');
    g_string_append(out, operator_name);
    g_string_append_c(out, ' ');
}

void pdf_append_path(GString *out, const path *source) {
    /* PDF's moveto, lineto and curveto. */
    static const char *const OPERATORS[] = {
        [PATH_MOVE] = " m\n", [PATH_LINE] = " l\n", [PATH_CUBIC] = " c\n"};
    for (size_t k = 0; k < source->count; k++) {
        append_segment_points(out, &source->steps[k]);
        g_string_append(out, OPERATORS[source->steps[k].verb]);
    }
}

void pdf_paint_form(GString *out, unsigned number) {
    g_string_append(out, "/X");
    append_number(out, number, 0);
    g_string_append(out, " Do ");
}

void pdf_append_rectangle(GString *out, box bounds) {
    double corners[] = {bounds.min.x, bounds.min.y, bounds.max.x, bounds.max.y};
    g_string_append_c(out, '[');
    append_numbers(out, corners, G_N_ELEMENTS(corners), ART_DECIMALS);
    g_string_append_c(out, ']');
}

GString *pdf_form_entries(box bounds) {
    GString *entries = g_string_new("/Type/XObject/Subtype/Form/BBox");
    /* Viewers clip a form to its box, so that is kept well clear of the anti-aliased edge. */
    pdf_append_rectangle(entries, box_grow(bounds, vec2_length(box_size(bounds)) / 4));
    return entries;
}
