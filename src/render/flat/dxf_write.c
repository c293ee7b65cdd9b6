/* The version is AutoCAD's Release 12, which every program reads, and which needs no handles or
 * objects. A file is pairs of lines: a group code, which says what a value is, and the value.
 *
 *     0 starts an item    2 its name     8 its layer    9 a variable of the header
 *     10, 20 x and y      40 a radius    62 a colour    70 flags or a count
 *
 * It has only closed polylines and circles, in millimetres, with y up. */
#include "render/flat/dxf_write.h"

#include "render/flat/cut.h"
#include "render/text_append.h"

enum { DXF_DECIMALS = 4, DXF_COLOR_COUNT = 255 };

static void append_dxf_number(GString *out, const char *code, double value) {
    g_string_append(out, code);
    append_number(out, value, DXF_DECIMALS);
    g_string_append_c(out, '\n');
}

static void append_dxf_point(GString *out, vec2 point) {
    append_dxf_number(out, "10\n", point.x);
    append_dxf_number(out, "20\n", point.y);
}

/* A layer is named for its colour, such as E4572E. */
typedef struct layer_name {
    char text[7];
} layer_name;

static layer_name name_layer(rgba color) {
    layer_name name;
    g_snprintf(name.text, sizeof name.text, "%02X%02X%02X", color.r, color.g, color.b);
    return name;
}

static void start_entity(GString *out, const char *type, const layer_name *layer) {
    g_string_append(out, "0\n");
    g_string_append(out, type);
    g_string_append(out, "\n8\n");
    g_string_append(out, layer->text);
    g_string_append_c(out, '\n');
}

static void append_polylines(GString *out, const flat_shape *shown, const layer_name *layer) {
    const path *rings = shown->path;
    for (size_t k = 0; k < rings->count; k++) {
        if (rings->steps[k].verb == PATH_MOVE) {
            /* Vertices follow (66), its own point is unused, and it is closed (70). */
            start_entity(out, "POLYLINE", layer);
            g_string_append(out, "66\n1\n10\n0\n20\n0\n30\n0\n70\n1\n");
        }
        start_entity(out, "VERTEX", layer);
        append_dxf_point(out, transform_point(shown->to_page, rings->steps[k].to));
        if (k + 1 == rings->count || rings->steps[k + 1].verb == PATH_MOVE) {
            start_entity(out, "SEQEND", layer);
        }
    }
}

static void append_entities(GString *out, const flat_shape *shown) {
    layer_name layer = name_layer(shown->color);
    if (!shown->circles) {
        append_polylines(out, shown, &layer);
        return;
    }
    for (guint k = 0; k < shown->circles->len; k++) {
        circle round = g_array_index(shown->circles, circle, k);
        start_entity(out, "CIRCLE", &layer);
        append_dxf_point(out, transform_point(shown->to_page, round.center));
        append_dxf_number(out, "40\n", round.radius * transform_scale(shown->to_page));
    }
}

/* $INSUNITS 4 is millimetres. It is newer than this version, but programs look for it there too. */
static void append_dxf_header(GString *out, vec2 size) {
    g_string_append(out, "0\nSECTION\n2\nHEADER\n9\n$ACADVER\n1\nAC1009\n9\n$INSUNITS\n70\n4\n"
                         "9\n$EXTMIN\n10\n0\n20\n0\n30\n0\n9\n$EXTMAX\n");
    append_dxf_point(out, size);
    g_string_append(out, "30\n0\n9\n$LIMMIN\n10\n0\n20\n0\n9\n$LIMMAX\n");
    append_dxf_point(out, size);
    g_string_append(out, "0\nENDSEC\n");
}

/* Laser programs tell layers apart by their number in AutoCAD's palette. Each gets its ink's, or
 * else the next. */
static void append_dxf_tables(GString *out, const GPtrArray *layers) {
    g_string_append_printf(out,
                           "0\nSECTION\n2\nTABLES\n0\nTABLE\n2\nLTYPE\n70\n1\n"
                           "0\nLTYPE\n2\nCONTINUOUS\n70\n0\n3\nSolid line\n72\n65\n73\n0\n40\n0\n"
                           "0\nENDTAB\n0\nTABLE\n2\nLAYER\n70\n%u\n",
                           MIN(layers->len, G_MAXINT16));
    for (guint k = 0; k < layers->len; k++) {
        const flat_layer *layer = layers->pdata[k];
        g_string_append_printf(out, "0\nLAYER\n2\n%s\n70\n0\n62\n%u\n6\nCONTINUOUS\n",
                               name_layer(layer->color).text,
                               layer->ink > 0 ? (guint)layer->ink : 1 + k % DXF_COLOR_COUNT);
    }
    g_string_append(out, "0\nENDTAB\n0\nENDSEC\n");
}

bool dxf_write(const writer_input *input, gasket_error *error) {
    g_autoptr(flat_picture) picture = cut_picture_new(input, error);
    if (!picture) {
        return false;
    }
    picture->view =
        transform_then(picture->view, (transform){.a = 1, .d = -1, .f = picture->size.y});
    g_auto(text_buffer) out = text_buffer_make(input->sink, input->monitor);
    append_dxf_header(out.text, picture->size);
    append_dxf_tables(out.text, picture->layers);
    g_string_append(out.text, "0\nSECTION\n2\nENTITIES\n");
    for (guint k = 0; k < picture->layers->len; k++) {
        if (!flat_picture_write_layer(picture, picture->layers->pdata[k], append_entities, &out,
                                      error)) {
            return false;
        }
    }
    g_string_append(out.text, "0\nENDSEC\n0\nEOF\n");
    return text_buffer_flush(&out, error);
}
