/* Defines each layer of art as a PDF form, a piece of content that can be painted many times, and
 * paints motifs with those forms.
 *
 * A layer is a filled path or an upload's drawing. The form of a path, or of a tinted drawing, has
 * no colour of its own, and takes whatever colour is set where it is painted. */
#include "render/vector/pdf_art.h"

#include "drawing/drawing.h"
#include "render/vector/pdf_drawing.h"
#include "render/vector/pdf_syntax.h"
#include "render/vector/pdf_tinted_drawing.h"
#include "render/vector/precision.h"

/* The object numbers of the forms that paint one layer. Each is 0 until it is needed. */
typedef struct pdf_layer_forms {
    unsigned original;  /* the drawing in its own colours */
    unsigned uncolored; /* the path, or the tinted drawing */
    unsigned fading;    /* the tinted drawing, for a translucent tint */
} pdf_layer_forms;

/* The form that paints a layer as a step shows it, or 0 if that is not defined yet. */
static unsigned find_form(const pdf_layer_forms *forms, const paint_step *step,
                          const art_layer *layer) {
    if (!layer_takes_color(step->layer_set, layer)) {
        return forms->original;
    }
    bool is_fading = layer->drawing && layer_color(layer, step->colors).a < 0xff;
    return is_fading ? forms->fading : forms->uncolored;
}

static unsigned define_path(pdf_file *file, const path *source, box bounds) {
    unsigned form = pdf_file_reserve(file);
    g_autoptr(GString) entries = pdf_form_entries(bounds);
    g_string_append(entries, "/Resources<<>>");
    GString *content = pdf_file_open_stream(file, form, entries->str);
    if (source->count > 0) {
        pdf_append_path(content, source);
        g_string_append(content, source->even_odd ? "f*" : "f"); /* fills it, by that rule */
    }
    pdf_file_close_stream(file);
    return form;
}

/* Defines a form that the layer still lacks for this step. Returns its number, or 0 if cairo
 * fails. */
static unsigned define_form(pdf_file *file, pdf_layer_forms *forms, const paint_step *step,
                            const art_layer *layer) {
    const drawing *source = layer->drawing;
    if (!source) {
        forms->uncolored = define_path(file, layer->path, step->layer_set->art->bounds);
        return forms->uncolored;
    }
    if (!layer_takes_color(step->layer_set, layer)) {
        forms->original = pdf_define_marks(file, source->marks, source->bounds);
        return forms->original;
    }
    if (!forms->uncolored) {
        forms->uncolored = pdf_define_tinted_drawing(file, source);
        return forms->uncolored;
    }
    forms->fading = pdf_define_fading_drawing(file, source, forms->uncolored);
    return forms->fading;
}

/* Makes sure that there is a form for a layer as a step shows it. Returns false if cairo fails. */
static bool ensure_layer_form(pdf_art *self, const paint_step *step, const art_layer *layer) {
    pdf_layer_forms *forms = g_hash_table_lookup(self->layer_forms, layer);
    if (!forms) {
        forms = g_new0(pdf_layer_forms, 1);
        g_hash_table_insert(self->layer_forms, (void *)layer, forms);
    }
    while (!find_form(forms, step, layer)) {
        unsigned form = define_form(self->resources->file, forms, step, layer);
        if (!form) {
            return false;
        }
        /* Forms are in tiers, and may paint only those of lower tiers. Layers are the lowest. */
        pdf_resources_add_form(self->resources, PDF_TIER_LAYERS, form);
    }
    return true;
}

static void paint_layer(const pdf_art *self, const paint_step *step, const art_layer *layer,
                        uint8_t *current_alpha, GString *out) {
    const pdf_layer_forms *forms = g_hash_table_lookup(self->layer_forms, layer);
    unsigned form = find_form(forms, step, layer);
    /* A form that has its own colours still inherits the opacity, so that is set to opaque. */
    const rgba opaque_black = RGBA_HEX(0x000000);
    rgba fill = form == forms->original ? opaque_black : layer_color(layer, step->colors);
    pdf_resources_set_fill(self->resources, out, fill, current_alpha);
    if (layer->drawing) {
        pdf_append_color(out, fill, "RG"); /* for the strokes of a tinted drawing */
        pdf_push_transform(out, layer->drawing_transform,
                           drawing_decimals(layer->drawing_transform));
        pdf_paint_form(out, form);
        g_string_append(out, "Q "); /* undoes the transform */
    } else {
        pdf_paint_form(out, form);
    }
}

static void paint_layers(const pdf_art *self, const paint_step *step, GString *out) {
    uint8_t current_alpha = 0xff;
    for (size_t k = 0; k < step->layer_set->layer_count; k++) {
        paint_layer(self, step, step->layer_set->layers[k], &current_alpha, out);
    }
}

/* A motif that overlaps its own copies is painted in parts, each through a clip. Its layers are put
 * in an isolated transparency group, so that a viewer clips them as a whole. If it clipped each on
 * its own, the lower ones would show along the anti-aliased edge of the clip. */
static void define_group(pdf_art *self, const paint_step *step, size_t step_index) {
    pdf_file *file = self->resources->file;
    unsigned form = pdf_file_reserve(file);
    g_autoptr(GString) entries = pdf_form_entries(step->layer_set->art->bounds);
    g_string_append_printf(entries, PDF_ISOLATED_GROUP "/Resources %u 0 R",
                           self->resources->dictionaries[PDF_TIER_LAYERS]); /* names the layers */
    paint_layers(self, step, pdf_file_open_stream(file, form, entries->str));
    pdf_file_close_stream(file);
    pdf_resources_add_form(self->resources, PDF_TIER_GROUPS, form);
    g_hash_table_insert(self->group_forms, GSIZE_TO_POINTER(step_index), GUINT_TO_POINTER(form));
}

bool pdf_art_define(pdf_art *self, const scene *source, pdf_resources *resources) {
    *self = (pdf_art){
        .resources = resources,
        .layer_forms = g_hash_table_new_full(NULL, NULL, NULL, g_free),
        .group_forms = g_hash_table_new(NULL, NULL),
    };
    for (size_t index = 0; index < source->step_count; index++) {
        paint_step step;
        if (!scene_get_step(source, index, &step)) {
            continue;
        }
        for (size_t k = 0; k < step.layer_set->layer_count; k++) {
            if (!ensure_layer_form(self, &step, step.layer_set->layers[k])) {
                return false;
            }
        }
        if (step.overlap) {
            define_group(self, &step, index);
        }
    }
    return true;
}

void pdf_art_clear(pdf_art *self) {
    g_clear_pointer(&self->layer_forms, g_hash_table_unref);
    g_clear_pointer(&self->group_forms, g_hash_table_unref);
}

void pdf_art_paint(const pdf_art *self, const paint_step *step, size_t step_index, GString *out) {
    if (step->overlap) {
        void *form = g_hash_table_lookup(self->group_forms, GSIZE_TO_POINTER(step_index));
        pdf_paint_form(out, GPOINTER_TO_UINT(form));
    } else {
        paint_layers(self, step, out);
    }
}
