/* SVG 1.1. Each look is defined once and takes its inks from where it is used: the main one as
 * `fill`, and the accent as `color`. */
#include "render/vector/svg_write.h"

#include "drawing/drawing.h"
#include "render/text_out.h"
#include "render/vector/roster.h"

#include <inttypes.h>

/* librsvg, and so many viewers, refuse a document that follows more than 500,000 references or has
 * more than a million elements. */
enum { MOST_REFERENCES = 480000, MOST_ELEMENTS = 960000 };

/* Art is spelled out to get within those limits only if the file stays below this. */
enum { MOST_SPELLED_BYTES = 128 << 20 };

/* The most that any look costs each time that it is used. */
typedef struct look_cost {
    uint64_t references; /* that it follows itself */
    uint64_t elements;
    uint64_t bytes;
} look_cost;

typedef struct svg_file {
    text_out *out;
    GString *text; /* of `out` */
    const roster *roster;
    bool spells_out_art;     /* to stay within the limit on references */
    GHashTable *look_ids;    /* from a look to its number plus 1 */
    GHashTable *drawings[2]; /* likewise from a drawing: as it is, and tinted */
    look_cost cost;
    size_t clip_count;
    size_t members_done;
} svg_file;

static void append_attribute(GString *out, const char *name, double value, int decimals) {
    g_string_append_c(out, ' ');
    g_string_append(out, name);
    g_string_append(out, "=\"");
    append_number(out, value, decimals);
    g_string_append_c(out, '"');
}

static void append_color(GString *out, const char *name, rgba color) {
    g_string_append_c(out, ' ');
    g_string_append(out, name);
    g_string_append(out, "=\"");
    append_hex_color(out, color);
    g_string_append_c(out, '"');
}

static void append_opacity(GString *out, const char *name, rgba color) {
    if (color.a < 0xff) {
        append_attribute(out, name, color.a / 255.0, 3);
    }
}

static void append_fill(GString *out, rgba color) {
    append_color(out, "fill", color);
    append_opacity(out, "fill-opacity", color);
}

static void append_transform(GString *out, transform by, int decimals) {
    bool only_moves = by.a == 1 && by.b == 0 && by.c == 0 && by.d == 1;
    if (only_moves && by.e == 0 && by.f == 0) {
        return;
    }
    g_string_append(out, only_moves ? " transform=\"translate(" : " transform=\"matrix(");
    if (only_moves) {
        append_point(out, transform_origin(by), decimals, ' ');
    } else {
        append_matrix(out, by, decimals, ' ');
    }
    g_string_append(out, ")\"");
}

static void append_id(GString *out, const char *before, size_t number) {
    g_string_append(out, before);
    append_number(out, (double)number, 0);
    g_string_append_c(out, '"');
}

/* Leaves the element open. */
static void append_path(GString *out, const path *source) {
    g_string_append(out, "<path d=\"");
    for (size_t k = 0; k < source->count; k++) {
        const path_step *next = &source->steps[k];
        if (next->verb == PATH_MOVE) {
            g_string_append(out, k ? "ZM" : "M");
        } else {
            bool is_again = next[-1].verb == next->verb;
            g_string_append_c(out, is_again ? ' ' : next->verb == PATH_LINE ? 'L' : 'C');
        }
        append_step_points(out, next);
    }
    g_string_append(out, source->count ? "Z\"" : "\"");
    g_string_append(out, source->even_odd ? " fill-rule=\"evenodd\"" : "");
}

static size_t id_of(GHashTable *ids, const void *thing) {
    return GPOINTER_TO_SIZE(g_hash_table_lookup(ids, thing));
}

static size_t add_id(GHashTable *ids, const void *thing) {
    size_t number = g_hash_table_size(ids) + 1;
    g_hash_table_insert(ids, (void *)thing, GSIZE_TO_POINTER(number));
    return number;
}

/* With `colors` NULL, the layer inherits its ink. */
static void append_layer(svg_file *self, const look *within, const art_layer *layer,
                         const motif_colors *colors) {
    GString *out = self->text;
    rgba color;
    bool is_colored = layer_color(layer, within, colors ? *colors : (motif_colors){0}, &color);
    bool inherits = !colors && layer->source != COLOR_FIXED;
    if (layer->drawing) {
        append_id(out, is_colored ? "<use xlink:href=\"#t" : "<use xlink:href=\"#d",
                  id_of(self->drawings[is_colored], layer->drawing));
        append_transform(out, layer->drawing_transform,
                         decimals_for(transform_scale(layer->drawing_transform), 7));
    } else {
        append_path(out, layer->path);
    }
    if (is_colored && inherits && layer->source == COLOR_ACCENT) {
        g_string_append(out, " fill=\"currentColor\"");
        g_string_append(out, layer->drawing ? " stroke=\"currentColor\"" : "");
    } else if (is_colored && !inherits && layer->drawing) {
        append_color(out, "fill", color);
        append_color(out, "stroke", color);
        append_opacity(out, "opacity", color);
    } else if (is_colored && !inherits) {
        append_fill(out, color);
    }
    g_string_append(out, !layer->drawing && within->has_drawing ? " stroke=\"none\"/>" : "/>");
}

static void append_layers(svg_file *self, const look *variant, const motif_colors *colors) {
    for (size_t k = 0; k < variant->layer_count; k++) {
        append_layer(self, variant, variant->layers[k], colors);
    }
    g_string_append(self->text, "</g>\n");
}

static uint64_t define_drawings(svg_file *self, const look *variant) {
    uint64_t references = 0;
    for (size_t k = 0; k < variant->layer_count; k++) {
        const art_layer *layer = variant->layers[k];
        rgba unused;
        bool is_tinted = layer_color(layer, variant, (motif_colors){0}, &unused);
        if (layer->drawing && !id_of(self->drawings[is_tinted], layer->drawing)) {
            size_t number = add_id(self->drawings[is_tinted], layer->drawing);
            g_autofree char *id = g_strdup_printf("%c%zu", is_tinted ? 't' : 'd', number);
            references += drawing_write_svg(layer->drawing, id, is_tinted, self->text);
            g_string_append_c(self->text, '\n');
        }
        if (layer->drawing) {
            references++;
        }
    }
    return references;
}

static void define_look(svg_file *self, const look *variant) {
    uint64_t references = define_drawings(self, variant);
    size_t own_start = self->text->len;
    append_id(self->text, "<g id=\"m", add_id(self->look_ids, variant));
    g_string_append_c(self->text, '>');
    append_layers(self, variant, NULL);
    look_cost *cost = &self->cost;
    *cost = (look_cost){MAX(cost->references, references),
                        MAX(cost->elements, variant->layer_count + 1),
                        MAX(cost->bytes, self->text->len - own_start)};
}

static void define_looks(svg_file *self, const scene *source) {
    g_string_append(self->text, "<defs>\n");
    for (size_t index = 0; index < source->step_count; index++) {
        step motif;
        if (scene_step(source, index, &motif) && motif.look->disc_radius == 0 &&
            !id_of(self->look_ids, motif.look)) {
            define_look(self, motif.look);
        }
    }
    g_string_append(self->text, "</defs>\n");
}

static void append_disc(GString *out, const step *motif, vec2 center) {
    int decimals = roster_decimals(motif->reach);
    g_string_append(out, "<circle");
    append_attribute(out, "cx", center.x, decimals);
    append_attribute(out, "cy", center.y, decimals);
    append_attribute(out, "r", motif->reach, decimals);
    append_fill(out, motif->motif_colors.main);
    g_string_append(out, "/>\n");
}

static void append_inks(GString *out, const step *motif) {
    if (motif->look->uses_main) {
        append_color(out, "fill", motif->motif_colors.main);
    }
    if (motif->look->uses_main && motif->look->has_drawing) {
        append_color(out, "stroke", motif->motif_colors.main);
    }
    if (motif->look->uses_accent) {
        append_color(out, "color", motif->motif_colors.accent);
    }
}

static void define_clip(svg_file *self, const step *motif, unsigned depth) {
    g_autoptr(path) part = roster_clip(self->roster, motif, depth);
    append_id(self->text, "<clipPath id=\"c", ++self->clip_count);
    g_string_append_c(self->text, '>');
    append_path(self->text, part);
    g_string_append(self->text, "/></clipPath>");
}

static void append_motif(svg_file *self, const step *motif, transform placing, unsigned depth) {
    GString *out = self->text;
    /* Opacity is not handed down as a colour is, so translucent inks are spelled out too. */
    bool is_spelled_out = step_is_translucent(motif) || self->spells_out_art;
    if (motif->fusion) {
        define_clip(self, motif, depth);
    }
    if (is_spelled_out) {
        g_string_append(out, "<g");
    } else {
        append_id(out, "<use xlink:href=\"#m", id_of(self->look_ids, motif->look));
        append_inks(out, motif);
    }
    append_transform(out, placing, roster_decimals(motif->motif->scale));
    if (motif->fusion) {
        /* The layers are cut as one: cut one by one, the lower ones would show along the edge. */
        g_string_append_printf(out, " clip-path=\"url(#c%zu)\" style=\"isolation:isolate\"",
                               self->clip_count);
    }
    g_string_append(out, is_spelled_out ? ">" : "/>\n");
    if (is_spelled_out) {
        append_layers(self, motif->look, &motif->motif_colors);
    }
}

static bool append_members(svg_file *self, const batch *from, transform by, gasket_error *error) {
    for (guint k = 0; k < from->members->len; k++) {
        step motif;
        transform placing =
            roster_member(self->roster, g_array_index(from->members, member, k), &motif);
        placing = transform_then(placing, by);
        if (motif.look->disc_radius > 0) {
            append_disc(self->text, &motif, transform_origin(placing));
        } else {
            append_motif(self, &motif, placing, from->depth);
        }
        double progress = (double)(self->members_done + k) / (double)self->roster->member_count;
        if (!text_out_pace(self->out, progress, error)) {
            return false;
        }
    }
    return true;
}

/* A reference costs about as much as a motif, so it pays only for several, placed several times. */
static bool append_batch(svg_file *self, const batch *from, size_t number, gasket_error *error) {
    bool is_shared = from->members->len > 1 && from->placings->len > 1;
    if (is_shared) {
        append_id(self->text, "<defs><g id=\"b", number);
        g_string_append(self->text, ">\n");
        if (!append_members(self, from, TRANSFORM_IDENTITY, error)) {
            return false;
        }
        g_string_append(self->text, "</g></defs>\n");
    }
    for (guint k = 0; k < from->placings->len; k++) {
        transform placing = g_array_index(from->placings, transform, k);
        if (is_shared) {
            append_id(self->text, "<use xlink:href=\"#b", number);
            append_transform(self->text, placing, ROSTER_PLACING_DECIMALS);
            g_string_append(self->text, "/>\n");
        } else if (!append_members(self, from, placing, error)) {
            return false;
        }
    }
    self->members_done += from->members->len;
    return true;
}

/* Leaves the element open. */
static void append_rect(GString *out, const char *element, box area) {
    g_string_append(out, element);
    append_attribute(out, "x", area.min.x, ROSTER_PLACING_DECIMALS);
    append_attribute(out, "y", area.min.y, ROSTER_PLACING_DECIMALS);
    append_attribute(out, "width", box_size(area).x, ROSTER_PLACING_DECIMALS);
    append_attribute(out, "height", box_size(area).y, ROSTER_PLACING_DECIMALS);
}

static void append_side(GString *out, const char *name, int64_t count, double inches) {
    double millimetres = inches * 25.4;
    bool is_metric = fabs(millimetres * 10 - round(millimetres * 10)) < 1e-6 &&
                     fabs(inches * 1000 - round(inches * 1000)) > 1e-6;
    g_string_append_printf(out, " %s=\"", name);
    append_number(out, inches == 0 ? (double)count : is_metric ? millimetres : inches, 6);
    g_string_append(out, inches == 0 ? "\"" : is_metric ? "mm\"" : "in\"");
}

/* A tile fills whatever box a page gives it, as a bitmap would: a sliver left over is a seam. */
static void append_root(GString *out, const viewport *sheet) {
    g_string_append(out, "<svg xmlns=\"http://www.w3.org/2000/svg\" "
                         "xmlns:xlink=\"http://www.w3.org/1999/xlink\"");
    append_side(out, "width", sheet->width, sheet->inches.x);
    append_side(out, "height", sheet->height, sheet->inches.y);
    g_string_append_printf(out, " viewBox=\"0 0 %" PRId64 " %" PRId64 "\"%s>\n", sheet->width,
                           sheet->height, sheet->is_tiled ? " preserveAspectRatio=\"none\"" : "");
}

/* The background runs past the picture's edge, where its own soft edge cannot show. */
static void append_background(GString *out, box picture, rgba color) {
    if (color.a > 0) {
        append_rect(out, "<rect", picture);
        append_fill(out, color);
        g_string_append(out, "/>\n");
    }
}

static bool append_body(svg_file *self, const viewport *sheet, gasket_error *error) {
    const roster *layout = self->roster;
    vec2 size = {(double)sheet->width, (double)sheet->height};
    box bled = box_grow((box){{0, 0}, size}, ceil(maths_max(size.x, size.y) / 16));
    append_background(self->text, bled, layout->scene->background);
    g_string_append(self->text, "<g");
    append_transform(self->text, sheet->view, decimals_for(sheet->view.a, 10));
    g_string_append(self->text, ">\n");
    if (layout->is_pattern) {
        append_rect(self->text, "<pattern id=\"p\" patternUnits=\"userSpaceOnUse\"",
                    layout->window);
        g_string_append(self->text, ">\n");
    }
    for (guint k = 0; k < layout->batches->len; k++) {
        if (!append_batch(self, layout->batches->pdata[k], k + 1, error)) {
            return false;
        }
    }
    if (layout->is_pattern) {
        append_rect(self->text, "</pattern>\n<rect",
                    bounds_moved(bled, transform_invert(sheet->view)));
        g_string_append(self->text, " fill=\"url(#p)\"/>\n");
    }
    g_string_append(self->text, "</g>\n</svg>\n");
    return text_out_flush(self->out, error);
}

/* Whether a file with too many references would open if each motif spelled out its art. */
static bool is_worth_spelling_out(const roster *layout, look_cost cost) {
    return layout->copy_count * (cost.references + 1) > MOST_REFERENCES &&
           layout->copy_count * cost.references <= MOST_REFERENCES &&
           layout->member_count * cost.elements <= MOST_ELEMENTS &&
           layout->member_count * cost.bytes <= MOST_SPELLED_BYTES;
}

bool svg_write(const picture_task *task, gasket_error *error) {
    g_auto(text_out) out = text_out_start(task->sink, task->monitor);
    g_autoptr(GHashTable) look_ids = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) originals = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) tinted = g_hash_table_new(NULL, NULL);
    svg_file file = {&out, out.text, .look_ids = look_ids, .drawings = {originals, tinted}};
    append_root(out.text, task->viewport);
    define_looks(&file, task->scene);

    g_autoptr(roster) layout =
        roster_new(task->scene, task->viewport, MOST_REFERENCES / (file.cost.references + 1));
    file.roster = layout;
    file.spells_out_art = is_worth_spelling_out(layout, file.cost);
    return append_body(&file, task->viewport, error);
}
