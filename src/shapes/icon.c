/* Small pictures of the built-in shapes, for pickers. */
#include "shapes/icon.h"
#include "base/number_text.h"
#include "shapes/motif_shape.h"
#include "shapes/shape.h"

static double rounded(double value) {
    return round(value * 1000) / 1000 + 0;
}

static void append_point(GString *data, char before, vec2 point) {
    g_string_append_printf(data, "%c%s %s", before, number_write(rounded(point.x)).digits,
                           number_write(rounded(point.y)).digits);
}

static json_t *path_data(const path *area) {
    static const char BEFORE_END[] = {[PATH_MOVE] = 'M', [PATH_LINE] = 'L', [PATH_CUBIC] = ' '};
    g_autoptr(GString) data = g_string_new(NULL);
    for (size_t k = 0; k < area->count; k++) {
        const path_step *step = &area->steps[k];
        if (step->verb == PATH_CUBIC) {
            append_point(data, 'C', step->control[0]);
            append_point(data, ' ', step->control[1]);
        }
        append_point(data, BEFORE_END[step->verb], step->to);
    }
    return json_string(data->str);
}

static json_t *ink_name(const art *painted, const art_layer *layer) {
    if (layer->source != COLOR_FIXED && !painted->has_own_colors) {
        return json_string(layer->source == COLOR_MAIN ? "main" : "accent");
    }
    const rgba colors[] = {[COLOR_MAIN] = painted->own_main,
                           [COLOR_ACCENT] = painted->own_accent,
                           [COLOR_FIXED] = layer->color};
    rgba color = colors[layer->source];
    return json_sprintf("#%02x%02x%02x%02x", color.r, color.g, color.b, color.a);
}

json_t *shape_icon(const char *name) {
    g_autoptr(json_t) named = json_string(name);
    g_autoptr(json_t) canonical = shape_read_motif(named, "", NULL);
    g_autoptr(shape) built =
        canonical ? shape_build(canonical, false, 0, &(shape_context){0}, "", NULL) : NULL;
    if (!built) {
        return NULL;
    }
    json_t *layers = json_array();
    for (size_t k = 0; k < built->art.layer_count; k++) {
        const art_layer *layer = &built->art.layers[k];
        json_array_append_new(layers, json_pack("{so so sb}", "d", path_data(layer->path), "ink",
                                                ink_name(&built->art, layer), "even_odd",
                                                layer->path->even_odd));
    }
    box bounds = built->art.bounds;
    return json_pack("{s[ffff] so}", "box", rounded(bounds.min.x), rounded(bounds.min.y),
                     rounded(bounds.max.x), rounded(bounds.max.y), "layers", layers);
}
