/* Writes layout.json, the geometry of a layout as data:
 *
 *     {"tile":{"width":1000,"height":1000},"symmetry":"p4","mirrors":"center","lattice":[...],
 *      "regions":[{"rings":[...],"c":1.2,"N":2}],
 *      "shapes":[{"circle":[0,0,1]}],
 *      "placements":[{"i":0,"region":0,"shape":0,"matrix":[a,b,c,d,e,f],"color":"#e4572e"}]}
 *
 * `lattice` is the translations to the next tile across and down, and `i` a motif's index in its
 * region's sequence. `matrix` takes the shape to the tile, as SVG's matrix() would.
 *
 * `placements` lists every symmetric copy of every motif, which may be many millions. So the text
 * is written by hand and streamed, and no tree of JSON values is built. */
#include "render/layout_json.h"

#include "base/number_text.h"
#include "color/art_colors.h"
#include "render/text_append.h"
#include "render/text_buffer.h"
#include "spec/fields.h"

/* How many significant digits each coordinate keeps. */
enum { LAYOUT_JSON_DIGITS = 14 };

static void append_number_array(GString *out, const double *values, size_t count) {
    g_string_append_c(out, '[');
    for (size_t i = 0; i < count; i++) {
        if (i > 0) {
            g_string_append_c(out, ',');
        }
        append_number(out, values[i], decimals_for(values[i], LAYOUT_JSON_DIGITS));
    }
    g_string_append_c(out, ']');
}

static void append_point_array(GString *out, const vec2 *points, size_t count) {
    for (size_t i = 0; i < count; i++) {
        g_string_append_c(out, i ? ',' : '[');
        append_number_array(out, (double[]){points[i].x, points[i].y}, 2);
    }
    g_string_append_c(out, ']');
}

/* Opens an object that describes an outline. The caller may add members, and closes it. */
static void append_outline(GString *out, const outline *source) {
    if (outline_is_disc(source)) {
        g_string_append(out, "{\"circle\":");
        append_number_array(out, (double[]){source->center.x, source->center.y, source->radius}, 3);
        return;
    }
    g_string_append(out, "{\"rings\":[");
    for (size_t k = 0; k < source->ring_count; k++) {
        g_string_append(out, k ? "," : "");
        append_point_array(out, source->points + source->ring_starts[k],
                           source->ring_starts[k + 1] - source->ring_starts[k]);
    }
    g_string_append_c(out, ']');
}

static void append_region(GString *out, const layout_region *region) {
    const area_rule *rule = &region->rule;
    append_outline(out, region->outline);
    g_string_append_printf(out, ",\"c\":%s,\"N\":%s", number_write(rule->c).digits,
                           number_write(rule->n).digits);
    if (rule->lead_count > 0) {
        g_string_append(out, ",\"lead_areas\":");
        append_number_array(out, rule->lead_areas, rule->lead_count);
    }
    g_string_append_c(out, '}');
}

/* A shape's main colours are those of its art before any `recolor`, whose keys they can be. */
static void append_shape(GString *out, const shape *source) {
    append_outline(out, source->outline);
    art_colors colors = art_colors_measure(&source->art, true);
    for (size_t k = 0; k < colors.main_count; k++) {
        g_string_append(out, k ? ",\"" : ",\"colors\":[\"");
        append_hex_color(out, colors.main[k].color);
        g_string_append_c(out, '"');
    }
    g_string_append(out, colors.main_count > 0 ? "]}" : "}");
}

/* Appends everything up to the opening bracket of `placements`. */
static void append_head(GString *out, const gasket_layout *layout) {
    const tiling *tiles = &layout->tiling;
    g_string_append_printf(out, "{\"tile\":{\"width\":%s,\"height\":%s",
                           number_write(tiles->size.x).digits, number_write(tiles->size.y).digits);
    if (layout->spec->size_mm > 0) {
        g_string_append_printf(out, ",\"mm\":%s", number_write(layout->spec->size_mm).digits);
    }
    g_string_append_printf(out, "},\"symmetry\":\"%s\",\"mirrors\":\"%s\",\"lattice\":",
                           tiles->group->name, MIRROR_NAMES[layout->spec->mirrors]);
    if (tiling_repeats(tiles)) {
        vec2 u = tiles->lattice[0];
        vec2 v = tiles->lattice[1];
        g_string_append_printf(out, "[[%s,%s],[%s,%s]]", number_write(u.x).digits,
                               number_write(u.y).digits, number_write(v.x).digits,
                               number_write(v.y).digits);
    } else {
        g_string_append(out, "null");
    }
    g_string_append(out, ",\n\"regions\":[");
    for (size_t k = 0; k < layout->region_count; k++) {
        g_string_append(out, k ? ",\n" : "\n");
        append_region(out, &layout->regions[k]);
    }
    g_string_append(out, "],\n\"shapes\":[");
    for (size_t k = 0; k < layout->motif_shape_count; k++) {
        g_string_append(out, k ? ",\n" : "\n");
        append_shape(out, layout->shapes[k]);
    }
    for (size_t k = 0; k < layout->keep_out_count; k++) {
        g_string_append(out, k ? ",\n" : "],\n\"keep_out\":[\n");
        append_outline(out, layout->keep_outs[k]);
        g_string_append_c(out, '}');
    }
    g_string_append(out, "],\n\"placements\":[");
}

/* "#rrggbb", or "#rrggbbaa" for a colour that is not opaque. */
static void append_color(GString *out, rgba color) {
    append_hex_color(out, color);
    if (color.a < 0xff) {
        g_string_append_printf(out, "%02x", color.a);
    }
}

/* Appends an entry for each copy of the motif at `index` in a region's sequence. */
static void append_copies(GString *out, const scene *source, size_t region_index, size_t index) {
    size_t placement_index = source->layout->regions[region_index].first + index;
    const placement *motif = &source->layout->placements[placement_index];
    transform copies[TILING_MAX_COPIES];
    size_t copy_count = layout_copies(source->layout, motif, copies);
    for (size_t k = 0; k < copy_count; k++) {
        const transform *t = &copies[k];
        if (placement_index > 0 || k > 0) {
            g_string_append_c(out, ',');
        }
        g_string_append(out, "\n{\"i\":");
        append_number(out, (double)index, 0);
        g_string_append(out, ",\"region\":");
        append_number(out, (double)region_index, 0);
        g_string_append(out, ",\"shape\":");
        append_number(out, motif->shape, 0);
        g_string_append(out, ",\"matrix\":");
        append_number_array(out, (double[]){t->a, t->b, t->c, t->d, t->e, t->f}, 6);
        g_string_append(out, ",\"color\":\"");
        append_color(out, source->styles[placement_index].colors.main);
        g_string_append_c(out, '"');
        const char *role = role_name(layout_role(source->layout, motif));
        if (role) {
            g_string_append_printf(out, ",\"role\":\"%s\"", role);
        }
        g_string_append(out, motif->is_pinned ? ",\"pinned\":true}" : "}");
    }
}

bool layout_json_write(const writer_input *input, gasket_error *error) {
    const gasket_layout *layout = input->scene->layout;
    g_auto(text_buffer) out = text_buffer_make(input->sink, input->monitor);
    append_head(out.text, layout);
    for (size_t k = 0; k < layout->region_count; k++) {
        const layout_region *region = &layout->regions[k];
        for (size_t i = 0; i < region->count; i++) {
            append_copies(out.text, input->scene, k, i);
            double progress = (double)(region->first + i) / (double)layout->placement_count;
            if (!text_buffer_flush_if_full(&out, progress, error)) {
                return false;
            }
        }
    }
    const ink_set *inks = &input->scene->inks;
    for (int k = 0; k < inks->count; k++) {
        g_string_append(out.text, k ? ",\"" : "],\n\"inks\":[\"");
        append_color(out.text, inks->colors[k]);
        g_string_append_c(out.text, '"');
    }
    g_string_append(out.text, "]}\n");
    return text_buffer_flush(&out, error);
}
