/* Defines each layer of art as a PDF form, a piece of content that can be painted many times, and
 * paints motifs with those forms.
 *
 * A layer is a filled path or an upload's drawing. A path's form has no colour of its own, and is
 * filled with whatever colour is set where it is painted. An upload's drawing cannot be tinted so
 * simply. It has a form for each of the first few tints that it is shown in. Any further tints
 * share a stencil, a form that does take the fill colour but is slower to show. */
#include "render/vector/pdf_art.h"

#include "drawing/drawing.h"
#include "render/vector/pdf_drawing.h"
#include "render/vector/pdf_syntax.h"
#include "render/vector/precision.h"

#include <string.h>

/* A drawing has at most this many tinted forms, and no more than come to about this many bytes. So
 * a large drawing has none, and is defined only once, as its stencil. */
enum { MAX_TINTED_FORMS = 24, MAX_TINTED_FORM_BYTES = 48 * 1024 };

/* The object numbers of the forms that paint one layer. Each is 0 until it is needed. */
typedef struct pdf_layer_forms {
    unsigned uncolored; /* takes the fill colour: the path, or the drawing's stencil */
    unsigned original;  /* the drawing in its own colours */
    unsigned tinted[MAX_TINTED_FORMS]; /* the drawing in each of `tints` */
    rgba tints[MAX_TINTED_FORMS];
    size_t tint_count, max_tints;
} pdf_layer_forms;

static pdf_layer_forms *layer_forms_new(const art_layer *layer) {
    pdf_layer_forms *forms = g_new0(pdf_layer_forms, 1);
    if (layer->drawing) {
        /* The size of the drawing's stored form is an estimate of the size of a PDF form of it. */
        g_autoptr(GString) stored = g_string_new(NULL);
        drawing_pack(layer->drawing, stored);
        forms->max_tints = MIN(MAX_TINTED_FORM_BYTES / stored->len, MAX_TINTED_FORMS);
    }
    return forms;
}

/* The form that has this tint built in, or 0. */
static unsigned find_tinted_form(const pdf_layer_forms *forms, rgba tint) {
    for (size_t k = 0; k < forms->tint_count; k++) {
        if (memcmp(&forms->tints[k], &tint, sizeof tint) == 0) {
            return forms->tinted[k];
        }
    }
    return 0;
}

/* The form that paints a layer as a step shows it, or 0 if that is not defined yet. */
static unsigned find_form(const pdf_layer_forms *forms, const paint_step *step,
                          const art_layer *layer) {
    if (!layer_takes_color(step->layer_set, layer)) {
        return forms->original;
    }
    /* A stencil is defined only once there is no room for more tints. */
    unsigned tinted = find_tinted_form(forms, layer_color(layer, step->colors));
    return tinted ? tinted : forms->uncolored;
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

/* Defines the form that find_form did not find. Returns its number, or 0 if cairo fails. */
static unsigned define_form(pdf_file *file, pdf_layer_forms *forms, const paint_step *step,
                            const art_layer *layer) {
    if (!layer->drawing) {
        forms->uncolored = define_path(file, layer->path, step->layer_set->art->bounds);
        return forms->uncolored;
    }
    if (!layer_takes_color(step->layer_set, layer)) {
        forms->original = pdf_define_drawing(file, layer->drawing, NULL);
        return forms->original;
    }
    if (forms->tint_count == forms->max_tints) {
        forms->uncolored = pdf_define_stencil(file, layer->drawing);
        return forms->uncolored;
    }
    size_t index = forms->tint_count++;
    forms->tints[index] = layer_color(layer, step->colors);
    forms->tinted[index] = pdf_define_drawing(file, layer->drawing, &forms->tints[index]);
    return forms->tinted[index];
}

/* Makes sure that there is a form for a layer as a step shows it. Returns false if cairo fails. */
static bool ensure_layer_form(pdf_art *self, const paint_step *step, const art_layer *layer) {
    pdf_layer_forms *forms = g_hash_table_lookup(self->layer_forms, layer);
    if (!forms) {
        forms = layer_forms_new(layer);
        g_hash_table_insert(self->layer_forms, (void *)layer, forms);
    }
    if (find_form(forms, step, layer)) {
        return true;
    }
    unsigned form = define_form(self->resources->file, forms, step, layer);
    if (!form) {
        return false;
    }
    /* Forms are in tiers, and may paint only those of lower tiers. Layers are the lowest. */
    pdf_resources_add_form(self->resources, PDF_TIER_LAYERS, form);
    return true;
}

static void paint_layer(const pdf_art *self, const paint_step *step, const art_layer *layer,
                        uint8_t *current_alpha, GString *out) {
    const pdf_layer_forms *forms = g_hash_table_lookup(self->layer_forms, layer);
    unsigned form = find_form(forms, step, layer);
    /* A form that has its own colours still inherits the opacity, so that is set to opaque. */
    const rgba opaque_black = RGBA_HEX(0x000000);
    rgba fill = form == forms->uncolored ? layer_color(layer, step->colors) : opaque_black;
    pdf_resources_set_fill(self->resources, out, fill, current_alpha);
    if (layer->drawing) {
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
    g_string_append_printf(entries, "/Group<</S/Transparency/I true>>/Resources %u 0 R",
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
