/* Builds a shape with its default parameters, and describes its layers as JSON and SVG path data.
 * The shape has a bounding radius of 1, so three decimals are enough for an icon. */
#include "shapes/icon.h"

#include "base/number_text.h"
#include "shapes/motif_shape.h"

/* Adding 0 turns -0 into 0. */
static double round_to_thousandths(double value) {
    return round(value * 1000) / 1000 + 0;
}

static void append_point(GString *data, char prefix, vec2 point) {
    g_string_append_printf(data, "%c%s %s", prefix,
                           number_write(round_to_thousandths(point.x)).digits,
                           number_write(round_to_thousandths(point.y)).digits);
}

static json_t *path_data(const path *area) {
    g_autoptr(GString) data = g_string_new(NULL);
    for (size_t k = 0; k < area->count; k++) {
        const path_step *step = &area->steps[k];
        if (step->verb == PATH_CUBIC) {
            append_point(data, 'C', step->control[0]);
            append_point(data, ' ', step->control[1]);
            append_point(data, ' ', step->to);
        } else {
            append_point(data, step->verb == PATH_MOVE ? 'M' : 'L', step->to);
        }
    }
    return json_string(data->str);
}

/* "main" or "accent" for a colour that a scheme chooses, and otherwise the colour itself: the
 * layer's fixed one, or one that the shape brings with it, as the smiley does its yellow. */
static json_t *describe_color(const art *shape_art, const art_layer *layer) {
    if (layer->source != COLOR_FIXED && !shape_art->has_own_colors) {
        return json_string(layer->source == COLOR_MAIN ? "main" : "accent");
    }
    const rgba colors[] = {[COLOR_MAIN] = shape_art->own_main,
                           [COLOR_ACCENT] = shape_art->own_accent,
                           [COLOR_FIXED] = layer->color};
    rgba color = colors[layer->source];
    return json_sprintf("#%02x%02x%02x%02x", color.r, color.g, color.b, color.a);
}

json_t *shape_icon(const char *name) {
    g_autoptr(json_t) named = json_string(name);
    g_autoptr(json_t) canonical = shape_read_motif(named, NULL, "", NULL);
    if (!canonical) {
        return NULL;
    }
    /* With no decoration and no gap. */
    g_autoptr(shape) built = shape_build(canonical, false, 0, &(shape_context){0}, "", NULL);
    if (!built) {
        return NULL;
    }
    json_t *layers = json_array();
    for (size_t k = 0; k < built->art.layer_count; k++) {
        const art_layer *layer = &built->art.layers[k];
        json_array_append_new(layers, json_pack("{so so sb}", "d", path_data(layer->path), "ink",
                                                describe_color(&built->art, layer), "even_odd",
                                                layer->path->even_odd));
    }
    box bounds = built->art.bounds;
    return json_pack("{s[ffff] so}", "box", round_to_thousandths(bounds.min.x),
                     round_to_thousandths(bounds.min.y), round_to_thousandths(bounds.max.x),
                     round_to_thousandths(bounds.max.y), "layers", layers);
}
