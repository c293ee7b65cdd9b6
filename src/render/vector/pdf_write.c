/* PDF: one page at the picture's true size. Each layer of art is a form that takes its colour from
 * where it is used, and each batch that is placed more than once is a form of those. */
#include "render/vector/pdf_write.h"

#include "drawing/drawing.h"
#include "render/srgb.h"
#include "render/vector/pdf_drawing.h"
#include "render/vector/roster.h"

#include <string.h>

enum { POINTS_PER_INCH = 72 };

/* Acrobat opens no longer page. A larger one is measured in larger units. */
enum { MOST_PAGE_UNITS = 14400 };

/* A drawing has a form for each of its first tints, as many as come to about TINTED_BYTES. Any more
 * share a stencil, so a large drawing is defined only once. */
enum { MOST_TINTED_FORMS = 24, TINTED_BYTES = 48 * 1024 };

typedef struct layer_forms {
    unsigned inked;    /* takes the fill colour: the path, or the drawing's stencil */
    unsigned original; /* the drawing in its own colours */
    unsigned tinted[MOST_TINTED_FORMS];
    rgba tints[MOST_TINTED_FORMS];
    size_t tint_count, most_tints;
} layer_forms;

/* Forms use only those of lower tiers, so that none is among its own resources. */
typedef enum tier { TIER_LAYERS, TIER_FUSED, TIER_BATCHES, TIER_COUNT } tier;

typedef struct document {
    pdf_file *file;
    const roster *roster;
    GHashTable *forms;              /* from a layer to its layer_forms */
    GHashTable *fused;              /* from the number of a step that has a fusion to its form's */
    GString *names[TIER_COUNT];     /* of forms, as entries of a dictionary */
    unsigned resources[TIER_COUNT]; /* each names the forms of its tier and those below */
    unsigned *batch_forms;          /* 0 for a batch that is spelled out where it is used */
    bool uses_alpha[256];
    unsigned profile;
    size_t members_done;
} document;

static void document_clear(document *self) {
    pdf_file_free(self->file);
    g_hash_table_unref(self->forms);
    g_hash_table_unref(self->fused);
    for (int k = 0; k < TIER_COUNT; k++) {
        g_string_free(self->names[k], TRUE);
    }
    g_free(self->batch_forms);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(document, document_clear)

static unsigned name_form(GString *names, unsigned form) {
    g_string_append_printf(names, "/X%u %u 0 R", form, form);
    return form;
}

static void append_use(GString *out, unsigned form) {
    g_string_append(out, "/X");
    append_number(out, form, 0);
    g_string_append(out, " Do ");
}

static void append_placing(GString *out, transform placing, int decimals) {
    g_string_append(out, "q ");
    append_matrix(out, placing, decimals, ' ');
    g_string_append(out, " cm ");
}

static void append_path(GString *out, const path *source) {
    static const char *const VERBS[] = {
        [PATH_MOVE] = " m\n", [PATH_LINE] = " l\n", [PATH_CUBIC] = " c\n"};
    for (const path_step *next = source->steps; next < source->steps + source->count; next++) {
        append_step_points(out, next);
        g_string_append(out, VERBS[next->verb]);
    }
}

/* `alpha` is the one in force, and is kept up to date. */
static void append_fill(document *self, GString *out, rgba color, uint8_t *alpha) {
    if (color.a != *alpha) {
        self->uses_alpha[color.a] = true;
        g_string_append_printf(out, "/A%u gs ", color.a);
        *alpha = color.a;
    }
    append_numbers(out, (double[]){color.r / 255.0, color.g / 255.0, color.b / 255.0}, 3, 4, ' ');
    g_string_append(out, " rg ");
}

static unsigned define_path(document *self, const path *source, box bounds) {
    unsigned form = pdf_file_reserve(self->file);
    g_autoptr(GString) entries = g_string_append(pdf_form_entries(bounds), "/Resources<<>>");
    GString *content = pdf_file_open_stream(self->file, form, entries->str);
    append_path(content, source);
    g_string_append(content, source->count == 0 ? "" : source->even_odd ? "f*" : "f");
    pdf_file_close_stream(self->file);
    return form;
}

/* Where the number of the form that paints a layer in this colour is kept. `color` is NULL for a
 * drawing's own. */
static unsigned *form_slot(layer_forms *forms, const art_layer *layer, const rgba *color) {
    if (!layer->drawing || !color) {
        return color ? &forms->inked : &forms->original;
    }
    size_t k = 0;
    while (k < forms->tint_count && memcmp(&forms->tints[k], color, sizeof *color) != 0) {
        k++;
    }
    if (k == forms->tint_count && k < forms->most_tints) {
        forms->tints[forms->tint_count++] = *color;
    }
    return k < forms->most_tints ? &forms->tinted[k] : &forms->inked;
}

static layer_forms *layer_forms_new(const art_layer *layer) {
    layer_forms *forms = g_new0(layer_forms, 1);
    if (layer->drawing) {
        g_autoptr(GString) stored = g_string_new(NULL);
        drawing_pack(layer->drawing, stored);
        forms->most_tints = MIN(TINTED_BYTES / stored->len, MOST_TINTED_FORMS);
    }
    return forms;
}

static bool define_layer(document *self, const step *motif, const art_layer *layer) {
    layer_forms *forms = g_hash_table_lookup(self->forms, layer);
    if (!forms) {
        forms = layer_forms_new(layer);
        g_hash_table_insert(self->forms, (void *)layer, forms);
    }
    rgba color;
    const rgba *tint = layer_color(layer, motif->look, motif->motif_colors, &color) ? &color : NULL;
    unsigned *slot = form_slot(forms, layer, tint);
    if (!*slot) {
        *slot = name_form(self->names[TIER_LAYERS],
                          !layer->drawing ? define_path(self, layer->path, motif->look->art->bounds)
                          : slot == &forms->inked
                              ? pdf_define_stencil(self->file, layer->drawing)
                              : pdf_define_drawing(self->file, layer->drawing, tint));
    }
    return *slot != 0;
}

static void append_layer(document *self, GString *out, const step *motif, const art_layer *layer,
                         uint8_t *alpha) {
    layer_forms *forms = g_hash_table_lookup(self->forms, layer);
    rgba color;
    bool is_colored = layer_color(layer, motif->look, motif->motif_colors, &color);
    const unsigned *slot = form_slot(forms, layer, is_colored ? &color : NULL);
    append_fill(self, out, slot == &forms->inked ? color : (rgba)RGBA_HEX(0), alpha);
    if (layer->drawing) {
        append_placing(out, layer->drawing_transform,
                       decimals_for(transform_scale(layer->drawing_transform), 7));
    }
    append_use(out, *slot);
    g_string_append(out, layer->drawing ? "Q " : "");
}

static void append_layers(document *self, GString *out, const step *motif) {
    uint8_t alpha = 0xff;
    for (size_t k = 0; k < motif->look->layer_count; k++) {
        append_layer(self, out, motif, motif->look->layers[k], &alpha);
    }
}

/* A group, so that the layers are cut as one: else the lower ones would show along the edge. */
static void define_fused(document *self, const step *motif, size_t index) {
    unsigned form = name_form(self->names[TIER_FUSED], pdf_file_reserve(self->file));
    g_autoptr(GString) entries = pdf_form_entries(motif->look->art->bounds);
    g_string_append_printf(entries, "/Group<</S/Transparency/I true>>/Resources %u 0 R",
                           self->resources[TIER_LAYERS]);
    append_layers(self, pdf_file_open_stream(self->file, form, entries->str), motif);
    pdf_file_close_stream(self->file);
    g_hash_table_insert(self->fused, GSIZE_TO_POINTER(index), GUINT_TO_POINTER(form));
}

static bool define_art(document *self, gasket_error *error) {
    const scene *source = self->roster->scene;
    for (size_t index = 0; index < source->step_count; index++) {
        step motif;
        scene_step(source, index, &motif);
        for (size_t k = 0; k < motif.look->layer_count; k++) {
            if (!define_layer(self, &motif, motif.look->layers[k])) {
                return error_paint_failed(error);
            }
        }
        if (motif.fusion) {
            define_fused(self, &motif, index);
        }
    }
    return true;
}

static void append_member(document *self, GString *out, member which, unsigned depth,
                          transform by) {
    step motif;
    transform placing = transform_then(roster_member(self->roster, which, &motif), by);
    append_placing(out, placing, roster_decimals(motif.motif->scale));
    if (motif.fusion) {
        g_autoptr(path) part = roster_clip(self->roster, &motif, depth);
        append_path(out, part);
        g_string_append(out, part->count ? "W n " : "0 0 0 0 re W n ");
        append_use(
            out, GPOINTER_TO_UINT(g_hash_table_lookup(self->fused, GUINT_TO_POINTER(which.step))));
    } else {
        append_layers(self, out, &motif);
    }
    g_string_append(out, "Q\n");
}

static void append_members(document *self, GString *out, const batch *from, transform by) {
    double progress = (double)self->members_done / (double)self->roster->member_count;
    for (guint k = 0; k < from->members->len && pdf_file_pace(self->file, progress); k++) {
        append_member(self, out, g_array_index(from->members, member, k), from->depth, by);
        progress = (double)(self->members_done + k) / (double)self->roster->member_count;
    }
}

static void define_batches(document *self) {
    for (guint k = 0; k < self->roster->batches->len; k++) {
        const batch *each = self->roster->batches->pdata[k];
        if (each->placings->len < 2) {
            continue;
        }
        self->batch_forms[k] = name_form(self->names[TIER_BATCHES], pdf_file_reserve(self->file));
        g_autoptr(GString) entries =
            pdf_form_entries(box_grow(each->bounds, 2 * self->roster->pixel));
        g_string_append_printf(entries, "/Resources %u 0 R", self->resources[TIER_FUSED]);
        GString *content = pdf_file_open_stream(self->file, self->batch_forms[k], entries->str);
        append_members(self, content, each, TRANSFORM_IDENTITY);
        pdf_file_close_stream(self->file);
        self->members_done += each->members->len;
    }
}

static void append_batches(document *self, GString *out) {
    for (guint k = 0; k < self->roster->batches->len; k++) {
        const batch *each = self->roster->batches->pdata[k];
        for (guint j = 0; j < each->placings->len; j++) {
            transform placing = g_array_index(each->placings, transform, j);
            if (self->batch_forms[k]) {
                append_placing(out, placing, ROSTER_PLACING_DECIMALS);
                append_use(out, self->batch_forms[k]);
                g_string_append(out, "Q\n");
            } else {
                append_members(self, out, each, placing);
                self->members_done += each->members->len;
            }
        }
    }
}

/* `view` takes the tile's coordinates to the page's. */
static unsigned define_pattern(document *self, transform view) {
    box block = self->roster->window;
    unsigned pattern = pdf_file_reserve(self->file);
    g_autoptr(GString) entries = g_string_new("/PatternType 1/PaintType 1/TilingType 1/BBox");
    pdf_append_bounds(entries, block);
    g_string_append(entries, "/XStep ");
    append_number(entries, block.max.x, 5);
    g_string_append(entries, "/YStep ");
    append_number(entries, block.max.y, 5);
    g_string_append(entries, "/Matrix[");
    append_matrix(entries, view, decimals_for(view.a, 10), ' ');
    g_string_append_printf(entries, "]/Resources %u 0 R", self->resources[TIER_BATCHES]);
    append_batches(self, pdf_file_open_stream(self->file, pattern, entries->str));
    pdf_file_close_stream(self->file);
    return pattern;
}

static void append_sheet(GString *out, vec2 size) {
    append_numbers(out, (double[]){-1, -1, size.x + 2, size.y + 2}, 4, 4, ' ');
    g_string_append(out, " re f Q\n");
}

static unsigned define_content(document *self, vec2 size, transform view) {
    unsigned number = pdf_file_reserve(self->file);
    GString *out = pdf_file_open_stream(self->file, number, "");
    rgba background = self->roster->scene->background;
    if (background.a > 0) {
        g_string_append(out, "q ");
        append_fill(self, out, background, &(uint8_t){0xff});
        append_sheet(out, size);
    }
    if (self->roster->is_pattern) {
        g_string_append(out, "q /Pattern cs /Repeat scn ");
        append_sheet(out, size);
    } else {
        append_placing(out, view, decimals_for(view.a, 10));
        append_batches(self, out);
        g_string_append(out, "Q\n");
    }
    pdf_file_close_stream(self->file);
    return number;
}

static void define_resources(document *self, unsigned number, int top, const char *others) {
    g_autoptr(GString) body = g_string_new("<</ExtGState<<");
    for (unsigned alpha = 0; alpha < G_N_ELEMENTS(self->uses_alpha); alpha++) {
        if (self->uses_alpha[alpha]) {
            g_string_append_printf(body, "/A%u<</ca ", alpha);
            append_number(body, alpha / 255.0, 4);
            g_string_append(body, ">>");
        }
    }
    g_string_append_printf(body, ">>/ColorSpace<</DefaultRGB[/ICCBased %u 0 R]>>/XObject<<",
                           self->profile);
    for (int k = 0; k <= top; k++) {
        g_string_append(body, self->names[k]->str);
    }
    g_string_append_printf(body, ">>%s>>", others);
    pdf_file_put(self->file, number, body);
}

static unsigned define_page(document *self, const viewport *sheet, unsigned parent) {
    vec2 area = {(double)sheet->width, (double)sheet->height};
    vec2 inches = sheet->dpi > 0 ? sheet->inches : vec2_scale(area, 1.0 / SCREEN_DPI);
    double unit = ceil(maths_max(inches.x, inches.y) * POINTS_PER_INCH / MOST_PAGE_UNITS);
    vec2 size = vec2_scale(inches, POINTS_PER_INCH / unit);
    transform view = transform_then(
        sheet->view, (transform){size.x / area.x, 0, 0, -size.y / area.y, 0, size.y});

    unsigned pattern = self->roster->is_pattern ? define_pattern(self, view) : 0;
    unsigned content = define_content(self, size, view);
    unsigned resources = pdf_file_reserve(self->file);
    g_autofree char *patterns = g_strdup_printf("/Pattern<</Repeat %u 0 R>>", pattern);
    define_resources(self, resources, TIER_BATCHES, pattern ? patterns : "");
    for (int k = 0; k < TIER_COUNT; k++) {
        define_resources(self, self->resources[k], k, "");
    }
    g_autoptr(GString) bounds = g_string_new(NULL);
    pdf_append_bounds(bounds, (box){{0, 0}, size});
    unsigned page = pdf_file_reserve(self->file);
    pdf_file_print(self->file, page,
                   "<</Type/Page/Parent %u 0 R/MediaBox%s/TrimBox%s/UserUnit %u/Resources %u 0 R"
                   "/Contents %u 0 R>>",
                   parent, bounds->str, bounds->str, (unsigned)unit, resources, content);
    return page;
}

static void define_profile(document *self) {
    g_autoptr(GString) profile = srgb_profile();
    GString *content = pdf_file_open_stream(self->file, self->profile, "/N 3");
    g_string_append_len(content, profile->str, (gssize)profile->len);
    pdf_file_close_stream(self->file);
}

static bool finish(document *self, const viewport *sheet) {
    unsigned pages = pdf_file_reserve(self->file);
    unsigned catalog = pdf_file_reserve(self->file);
    unsigned info = pdf_file_reserve(self->file);
    unsigned page = define_page(self, sheet, pages);
    pdf_file_print(self->file, pages, "<</Type/Pages/Count 1/Kids[%u 0 R]>>", page);
    pdf_file_print(self->file, catalog,
                   "<</Type/Catalog/Pages %u 0 R/ViewerPreferences<</PrintScaling/None>>"
                   "/OutputIntents[<</Type/OutputIntent/S/GTS_PDFA1"
                   "/OutputConditionIdentifier(sRGB IEC61966-2.1)/DestOutputProfile %u 0 R>>]>>",
                   pages, self->profile);
    pdf_file_print(self->file, info, "<</Producer(Gasket)>>");
    return pdf_file_finish(self->file, catalog, info);
}

bool pdf_write(const picture_task *task, gasket_error *error) {
    g_autoptr(roster) layout = roster_new(task->scene, task->viewport, UINT64_MAX);
    g_auto(document) self = {.file = pdf_file_new(task->sink, task->monitor, error),
                             .roster = layout,
                             .forms = g_hash_table_new_full(NULL, NULL, NULL, g_free),
                             .fused = g_hash_table_new(NULL, NULL),
                             .batch_forms = g_new0(unsigned, layout->batches->len)};
    for (int k = 0; k < TIER_COUNT; k++) {
        self.names[k] = g_string_new(NULL);
        self.resources[k] = pdf_file_reserve(self.file);
    }
    self.profile = pdf_file_reserve(self.file);
    define_profile(&self);
    if (!define_art(&self, error)) {
        return false;
    }
    define_batches(&self);
    return finish(&self, task->viewport);
}
