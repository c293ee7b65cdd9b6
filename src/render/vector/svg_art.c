/* Defines each layer set (the layers of a shape's art that are painted together) as an SVG group
 * that has no colours of its own. It inherits the motif's colours from the <use> that refers to it:
 * the main colour as `fill`, and the accent as `color`, which a layer picks up as `currentColor`.
 *
 *     <g id="m1"><path d="..."/><path d="..." fill="currentColor"/></g>
 *     <use xlink:href="#m1" fill="#e4572e" color="#17bebb" transform="..."/>
 *
 * A layer is a path or an upload's drawing, in the main colour, the accent or a fixed colour. A
 * drawing is defined apart, and its layer refers to it. A tinted drawing may have strokes as well
 * as fills, so it is given its colour as `stroke` too. */
#include "render/vector/svg_art.h"

#include "drawing/drawing.h"
#include "render/vector/precision.h"
#include "render/vector/svg_syntax.h"

/* The number in a thing's id, or 0 if it has none yet. */
static size_t id_find(GHashTable *ids, const void *thing) {
    return GPOINTER_TO_SIZE(g_hash_table_lookup(ids, thing));
}

static size_t id_add(GHashTable *ids, const void *thing) {
    size_t number = g_hash_table_size(ids) + 1;
    g_hash_table_insert(ids, (void *)thing, GSIZE_TO_POINTER(number));
    return number;
}

static GHashTable *drawing_ids(const svg_art *self, bool is_tinted) {
    return is_tinted ? self->tinted_drawing_ids : self->original_drawing_ids;
}

static char drawing_id_kind(bool is_tinted) {
    return is_tinted ? 't' : 'd';
}

/* Appends the attributes that give a layer its colour. If `colors` is NULL, a layer in one of the
 * motif's colours inherits it. */
static void append_layer_color(const art_layer *layer, const motif_colors *colors, GString *out) {
    if (!colors && layer->source == COLOR_MAIN) {
        return;
    }
    if (!colors && layer->source == COLOR_ACCENT) {
        g_string_append(out, " fill=\"currentColor\"");
        if (layer->drawing) {
            g_string_append(out, " stroke=\"currentColor\"");
        }
        return;
    }
    rgba color = colors ? layer_color(layer, *colors) : layer->color;
    if (layer->drawing) {
        svg_color_attribute(out, "fill", color);
        svg_color_attribute(out, "stroke", color);
        svg_opacity_attribute(out, "opacity", color);
    } else {
        svg_fill_attributes(out, color);
    }
}

static void append_layer(const svg_art *self, const layer_set *set, const art_layer *layer,
                         const motif_colors *colors, GString *out) {
    bool takes_color = layer_takes_color(set, layer);
    if (layer->drawing) {
        svg_start_use(out, drawing_id_kind(takes_color),
                      id_find(drawing_ids(self, takes_color), layer->drawing));
        svg_transform_attribute(out, layer->drawing_transform,
                                drawing_decimals(layer->drawing_transform));
    } else {
        svg_start_path(out, layer->path);
    }
    if (takes_color) {
        append_layer_color(layer, colors, out);
    }
    if (!layer->drawing && set->has_drawing) {
        /* A path must not inherit the `stroke` that is meant for a drawing beside it. */
        g_string_append(out, " stroke=\"none\"");
    }
    g_string_append(out, "/>");
}

static void append_layers(const svg_art *self, const layer_set *set, const motif_colors *colors,
                          GString *out) {
    for (size_t k = 0; k < set->layer_count; k++) {
        append_layer(self, set, set->layers[k], colors, out);
    }
}

/* Defines those of the set's drawings that are not defined yet. Returns the number of references
 * that the set brings: one to each of its drawings, and those within the new definitions. */
static uint64_t define_drawings(svg_art *self, const layer_set *set, GString *out) {
    uint64_t reference_count = 0;
    for (size_t k = 0; k < set->layer_count; k++) {
        const art_layer *layer = set->layers[k];
        if (!layer->drawing) {
            continue;
        }
        reference_count++;
        bool is_tinted = layer_takes_color(set, layer);
        GHashTable *ids = drawing_ids(self, is_tinted);
        if (id_find(ids, layer->drawing) == 0) {
            size_t number = id_add(ids, layer->drawing);
            g_autofree char *id = g_strdup_printf("%c%zu", drawing_id_kind(is_tinted), number);
            reference_count +=
                drawing_write_svg(layer->drawing, id, is_tinted, self->page_side, out);
            g_string_append_c(out, '\n');
        }
    }
    return reference_count;
}

static void define_layer_set(svg_art *self, const layer_set *set, GString *out) {
    uint64_t reference_count = define_drawings(self, set, out);
    size_t start = out->len;
    g_string_append(out, "<g");
    svg_id_attribute(out, 'm', id_add(self->layer_set_ids, set));
    g_string_append_c(out, '>');
    append_layers(self, set, NULL, out);
    g_string_append(out, "</g>\n");

    svg_art_cost *cost = &self->cost;
    cost->references = MAX(cost->references, reference_count);
    cost->elements = MAX(cost->elements, set->layer_count + 1);
    cost->bytes = MAX(cost->bytes, out->len - start);
}

void svg_art_define(svg_art *self, const scene *source, double page_side, GString *out) {
    *self = (svg_art){
        .page_side = page_side,
        .layer_set_ids = g_hash_table_new(NULL, NULL),
        .original_drawing_ids = g_hash_table_new(NULL, NULL),
        .tinted_drawing_ids = g_hash_table_new(NULL, NULL),
    };
    g_string_append(out, "<defs>\n");
    for (size_t index = 0; index < source->step_count; index++) {
        paint_step step;
        if (!scene_get_step(source, index, &step) || step.layer_set->disc_radius > 0) {
            continue;
        }
        if (id_find(self->layer_set_ids, step.layer_set) == 0) {
            define_layer_set(self, step.layer_set, out);
        }
    }
    g_string_append(out, "</defs>\n");
}

void svg_art_clear(svg_art *self) {
    g_clear_pointer(&self->layer_set_ids, g_hash_table_unref);
    g_clear_pointer(&self->original_drawing_ids, g_hash_table_unref);
    g_clear_pointer(&self->tinted_drawing_ids, g_hash_table_unref);
}

void svg_art_start_use(const svg_art *self, const paint_step *step, GString *out) {
    const layer_set *set = step->layer_set;
    svg_start_use(out, 'm', id_find(self->layer_set_ids, set));
    if (set->uses_main) {
        svg_color_attribute(out, "fill", step->colors.main);
    }
    if (set->uses_main && set->has_drawing) {
        svg_color_attribute(out, "stroke", step->colors.main);
    }
    if (set->uses_accent) {
        svg_color_attribute(out, "color", step->colors.accent);
    }
}

void svg_art_append_inline(const svg_art *self, const paint_step *step, GString *out) {
    append_layers(self, step->layer_set, &step->colors, out);
}
