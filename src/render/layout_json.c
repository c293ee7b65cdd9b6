/* The geometry as JSON, streamed: a layout may list many millions of copies. */
#include "render/layout_json.h"

#include "base/number_text.h"
#include "render/scene.h"
#include "render/text_out.h"

enum { SIGNIFICANT_DIGITS = 14 };

static const char *const MIRROR_NAMES[] = {
    [MIRRORS_CENTER] = "center", [MIRRORS_AVOID] = "avoid", [MIRRORS_CROSS] = "cross"};

static void append_list(GString *out, const double *values, size_t count) {
    g_string_append_c(out, '[');
    for (size_t i = 0; i < count; i++) {
        if (i > 0) {
            g_string_append_c(out, ',');
        }
        append_number(out, values[i], decimals_for(values[i], SIGNIFICANT_DIGITS));
    }
    g_string_append_c(out, ']');
}

static void append_points(GString *out, const vec2 *points, size_t count) {
    for (size_t i = 0; i < count; i++) {
        g_string_append_c(out, i ? ',' : '[');
        append_list(out, (double[]){points[i].x, points[i].y}, 2);
    }
    g_string_append_c(out, ']');
}

/* Leaves the object open. */
static void append_outline(GString *out, const outline *from) {
    if (outline_is_disc(from)) {
        g_string_append(out, "{\"circle\":");
        append_list(out, (double[]){from->center.x, from->center.y, from->radius}, 3);
        return;
    }
    g_string_append(out, "{\"rings\":[");
    for (size_t k = 0; k < from->ring_count; k++) {
        g_string_append(out, k ? "," : "");
        append_points(out, from->points + from->starts[k], from->starts[k + 1] - from->starts[k]);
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
        append_list(out, rule->lead_areas, rule->lead_count);
    }
    g_string_append_c(out, '}');
}

static void append_head(GString *out, const gasket_layout *layout) {
    const tiling *tiles = &layout->tiling;
    g_string_append_printf(out,
                           "{\"tile\":{\"width\":%s,\"height\":%s},\"symmetry\":\"%s\","
                           "\"mirrors\":\"%s\",\"lattice\":",
                           number_write(tiles->size.x).digits, number_write(tiles->size.y).digits,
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
    for (size_t k = 0; k < layout->shape_count; k++) {
        g_string_append(out, k ? ",\n" : "\n");
        append_outline(out, layout->shapes[k]->outline);
        g_string_append_c(out, '}');
    }
    g_string_append(out, "],\n\"placements\":[");
}

static void append_color(GString *out, rgba color) {
    append_hex_color(out, color);
    if (color.a < 0xff) {
        g_string_append_printf(out, "%02x", color.a);
    }
}

static void append_motif(GString *out, const scene *from, size_t region, size_t index) {
    size_t k = from->layout->regions[region].first + index;
    const placement *motif = &from->layout->placements[k];
    transform copies[TILING_MAX_COPIES];
    size_t count = layout_copies(from->layout, motif, copies);
    for (const transform *t = copies; t < copies + count; t++) {
        g_string_append(out, k > 0 || t > copies ? ",\n{\"i\":" : "\n{\"i\":");
        append_number(out, (double)index, 0);
        g_string_append(out, ",\"region\":");
        append_number(out, (double)region, 0);
        g_string_append(out, ",\"shape\":");
        append_number(out, motif->shape, 0);
        g_string_append(out, ",\"matrix\":");
        append_list(out, (double[]){t->a, t->b, t->c, t->d, t->e, t->f}, 6);
        g_string_append(out, ",\"color\":\"");
        append_color(out, from->paints[k].motif_colors.main);
        g_string_append(out, "\"}");
    }
}

bool layout_json_write(const picture_task *task, gasket_error *error) {
    const gasket_layout *layout = task->scene->layout;
    g_auto(text_out) out = text_out_start(task->sink, task->monitor);
    append_head(out.text, layout);
    for (size_t k = 0; k < layout->region_count; k++) {
        const layout_region *region = &layout->regions[k];
        for (size_t i = 0; i < region->count; i++) {
            append_motif(out.text, task->scene, k, i);
            double progress = (double)(region->first + i) / (double)layout->placement_count;
            if (!text_out_pace(&out, progress, error)) {
                return false;
            }
        }
    }
    g_string_append(out.text, "]}\n");
    return text_out_flush(&out, error);
}
