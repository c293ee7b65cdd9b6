/* Writes a PDF of one page, at the picture's true size, from a display list. That groups the motifs
 * in batches, and gives each batch an instance for every symmetry that brings it into view.
 *
 * A form is a piece of content that is defined once and painted many times. The file is built from
 * the bottom up, and each part paints the forms of the parts before it:
 *
 *     1. a form for each layer of art (pdf_art.c)
 *     2. a form for each batch of motifs that has several instances
 *     3. for a picture of very many repeats, a tiling pattern that paints just one or two of them
 *     4. the page's content: the background, and then that pattern or else every batch
 *
 * Forms are in tiers: layers, then groups of layers, then batches. A form's /Resources is the
 * dictionary of the tier below its own, which names every form that it may paint.
 *
 * In content, `q` and `Q` save and restore the graphics state, `re` adds a rectangle to the path,
 * `f` fills the path, `W n` clips to it, and `cs` and `scn` choose a pattern to fill with.
 *
 * The pdf_file remembers a failure of the sink, or a cancellation, until pdf_file_finish. */
#include "render/vector/pdf_write.h"

#include "render/vector/display_list.h"
#include "render/vector/pdf_art.h"
#include "render/vector/pdf_syntax.h"
#include "render/vector/precision.h"

enum { POINTS_PER_INCH = 72 };

/* Acrobat opens no page with a longer side. A unit is a point, except on a larger page, whose
 * /UserUnit makes it several. */
enum { PDF_MAX_PAGE_UNITS = 14400 };

enum { PDF_PAGE_DECIMALS = 4 };

typedef struct pdf_document {
    display_list *list;
    pdf_file *file;
    pdf_resources resources;
    pdf_art art;
    unsigned *batch_forms;  /* for each batch its form, or 0 if it is written where it is shown */
    size_t members_written; /* of the batches that are finished, for progress */
} pdf_document;

typedef struct pdf_page_geometry {
    unsigned points_per_unit;
    vec2 size;      /* in those units */
    transform view; /* from the tile's coordinates to the page's, in which y runs up */
} pdf_page_geometry;

static void pdf_document_clear(pdf_document *self) {
    g_free(self->batch_forms);
    pdf_art_clear(&self->art);
    pdf_resources_clear(&self->resources);
    pdf_file_free(self->file);
    display_list_free(self->list);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(pdf_document, pdf_document_clear)

/* Clips to the part of a motif that lies under `depth` of its own symmetric copies. A motif that
 * overlaps them is painted in such parts, the deepest first. */
static void append_clip(const pdf_document *self, const paint_step *step, unsigned depth,
                        GString *out) {
    g_autoptr(path) clip = display_list_clip(self->list, step, depth);
    if (clip->count > 0) {
        pdf_append_path(out, clip);
    } else {
        g_string_append(out, "0 0 0 0 re "); /* an empty rectangle, since a clip needs a path */
    }
    g_string_append(out, "W n ");
}

static void append_member(const pdf_document *self, batch_member member, unsigned depth,
                          transform instance, GString *out) {
    paint_step step;
    transform to_parent =
        transform_then(batch_member_resolve(self->list->scene, member, &step), instance);
    pdf_push_transform(out, to_parent, motif_decimals(step.placement->scale));
    if (step.overlap) {
        append_clip(self, &step, depth, out);
    }
    pdf_art_paint(&self->art, &step, member.step_index, out);
    g_string_append(out, "Q\n");
}

/* Appends each motif of a batch to the open stream, with the transform `instance` applied to it. It
 * stops early if the file has failed. */
static void append_members(pdf_document *self, const motif_batch *batch, transform instance,
                           GString *out) {
    for (guint k = 0; k < batch->members->len; k++) {
        double progress = (double)(self->members_written + k) / (double)self->list->member_count;
        if (!pdf_file_flush_if_full(self->file, progress)) {
            break;
        }
        append_member(self, g_array_index(batch->members, batch_member, k), batch->depth, instance,
                      out);
    }
    self->members_written += batch->members->len;
}

static unsigned define_batch(pdf_document *self, const motif_batch *batch) {
    unsigned form = pdf_file_reserve(self->file);
    /* A batch has bounds under each of the group's operations, and the first is the identity. */
    g_autoptr(GString) entries =
        pdf_form_entries(box_grow(batch->bounds[0], 2 * self->list->pixel_size));
    g_string_append_printf(entries, "/Resources %u 0 R",
                           self->resources.dictionaries[PDF_TIER_GROUPS]);
    GString *content = pdf_file_open_stream(self->file, form, entries->str);
    append_members(self, batch, TRANSFORM_IDENTITY, content);
    pdf_file_close_stream(self->file);
    pdf_resources_add_form(&self->resources, PDF_TIER_BATCHES, form);
    return form;
}

static void define_batches(pdf_document *self) {
    self->batch_forms = g_new0(unsigned, self->list->batches->len);
    for (guint k = 0; k < self->list->batches->len; k++) {
        const motif_batch *batch = self->list->batches->pdata[k];
        if (batch->instances->len > 1) {
            self->batch_forms[k] = define_batch(self, batch);
        }
    }
}

/* Appends every instance of every batch to the open stream, in the tile's coordinates. */
static void append_instances(pdf_document *self, GString *out) {
    for (guint k = 0; k < self->list->batches->len; k++) {
        const motif_batch *batch = self->list->batches->pdata[k];
        for (guint j = 0; j < batch->instances->len; j++) {
            transform instance = g_array_index(batch->instances, transform, j);
            if (self->batch_forms[k]) {
                pdf_push_transform(out, instance, INSTANCE_DECIMALS);
                pdf_paint_form(out, self->batch_forms[k]);
                g_string_append(out, "Q\n");
            } else {
                append_members(self, batch, instance, out);
            }
        }
    }
}

/* Ghostscript anti-aliases a pattern's content against white, whatever the page has under it, which
 * gives each motif a light outline. So an opaque background is painted in the pattern too. */
static void append_pattern_background(const pdf_document *self, GString *out) {
    rgba background = self->list->scene->background;
    if (background.a == 0xff) {
        box block = self->list->covered_area;
        box area = box_grow(block, box_longer_side(block));
        double rectangle[] = {area.min.x, area.min.y, box_size(area).x, box_size(area).y};
        pdf_append_color(out, background, "rg");
        append_numbers(out, rectangle, G_N_ELEMENTS(rectangle), 0);
        g_string_append(out, " re f\n");
    }
}

static unsigned define_pattern(pdf_document *self, const pdf_page_geometry *page) {
    /* The one or two repeats that the pattern paints. Their top left corner is the origin. */
    box block = self->list->covered_area;
    unsigned pattern = pdf_file_reserve(self->file);
    /* A tiling pattern, with colours of its own and a constant spacing. */
    g_autoptr(GString) entries = g_string_new("/PatternType 1/PaintType 1/TilingType 1/BBox");
    pdf_append_rectangle(entries, block);
    /* The steps are rounded just as the rectangle is, so that they match it. */
    g_string_append(entries, "/XStep ");
    append_number(entries, block.max.x, ART_DECIMALS);
    g_string_append(entries, "/YStep ");
    append_number(entries, block.max.y, ART_DECIMALS);
    g_string_append(entries, "/Matrix[");
    append_matrix(entries, page->view, view_decimals(page->view));
    g_string_append_printf(entries, "]/Resources %u 0 R",
                           self->resources.dictionaries[PDF_TIER_BATCHES]);
    GString *content = pdf_file_open_stream(self->file, pattern, entries->str);
    append_pattern_background(self, content);
    append_instances(self, content);
    pdf_file_close_stream(self->file);
    return pattern;
}

/* Fills the page, and a unit past each edge so that the fill's anti-aliased edge cannot show. */
static void append_page_fill(const pdf_page_geometry *page, GString *out) {
    double rectangle[] = {-1, -1, page->size.x + 2, page->size.y + 2};
    append_numbers(out, rectangle, G_N_ELEMENTS(rectangle), PDF_PAGE_DECIMALS);
    g_string_append(out, " re f ");
}

static unsigned define_page_content(pdf_document *self, const pdf_page_geometry *page) {
    unsigned content = pdf_file_reserve(self->file);
    GString *out = pdf_file_open_stream(self->file, content, "");
    rgba background = self->list->scene->background;
    if (background.a > 0) {
        uint8_t current_alpha = 0xff;
        g_string_append(out, "q ");
        pdf_resources_set_fill(&self->resources, out, background, &current_alpha);
        append_page_fill(page, out);
        g_string_append(out, "Q\n");
    }
    if (self->list->is_pattern) {
        g_string_append(out, "q /Pattern cs /Repeat scn ");
        append_page_fill(page, out);
    } else {
        pdf_push_transform(out, page->view, view_decimals(page->view));
        append_instances(self, out);
    }
    g_string_append(out, "Q\n");
    pdf_file_close_stream(self->file);
    return content;
}

static pdf_page_geometry find_page_geometry(const viewport *port) {
    vec2 in_pixels = {(double)port->width, (double)port->height};
    vec2 inches = port->dpi > 0 ? port->inches : vec2_scale(in_pixels, 1.0 / SCREEN_DPI);
    double points_per_unit =
        ceil(maths_max(inches.x, inches.y) * POINTS_PER_INCH / PDF_MAX_PAGE_UNITS);
    vec2 size = vec2_scale(inches, POINTS_PER_INCH / points_per_unit);
    transform pixels_to_page = {.a = size.x / in_pixels.x, .d = -size.y / in_pixels.y, .f = size.y};
    return (pdf_page_geometry){.points_per_unit = (unsigned)points_per_unit,
                               .size = size,
                               .view = transform_then(port->view, pixels_to_page)};
}

static unsigned define_page(pdf_document *self, const viewport *port, unsigned page_tree) {
    pdf_page_geometry geometry = find_page_geometry(port);
    unsigned pattern = 0;
    if (self->list->is_pattern) {
        pattern = define_pattern(self, &geometry);
    }
    unsigned content = define_page_content(self, &geometry);
    unsigned resources = pdf_resources_write(&self->resources, pattern);
    g_autoptr(GString) rectangle = g_string_new(NULL);
    pdf_append_rectangle(rectangle, (box){{0, 0}, geometry.size});
    unsigned page = pdf_file_reserve(self->file);
    pdf_file_print(self->file, page,
                   "<</Type/Page/Parent %u 0 R/MediaBox%s/TrimBox%s/UserUnit %u/Resources %u 0 R"
                   "/Contents %u 0 R>>",
                   page_tree, rectangle->str, rectangle->str, geometry.points_per_unit, resources,
                   content);
    return page;
}

/* Writes the page and the objects at the root of the document, and ends the file. */
static bool finish_document(pdf_document *self, const viewport *port) {
    unsigned page_tree = pdf_file_reserve(self->file);
    unsigned catalog = pdf_file_reserve(self->file);
    unsigned info = pdf_file_reserve(self->file);
    unsigned page = define_page(self, port, page_tree);
    pdf_file_print(self->file, page_tree, "<</Type/Pages/Count 1/Kids[%u 0 R]>>", page);
    /* It asks to be printed at its true size, and says that its colours are sRGB. */
    pdf_file_print(self->file, catalog,
                   "<</Type/Catalog/Pages %u 0 R/ViewerPreferences<</PrintScaling/None>>"
                   "/OutputIntents[<</Type/OutputIntent/S/GTS_PDFA1"
                   "/OutputConditionIdentifier(sRGB IEC61966-2.1)/DestOutputProfile %u 0 R>>]>>",
                   page_tree, self->resources.srgb_profile);
    pdf_file_print(self->file, info, "<</Producer(Gasket)>>");
    return pdf_file_finish(self->file, catalog, info);
}

bool pdf_write(const writer_input *input, gasket_error *error) {
    g_auto(pdf_document) self = {
        /* PDF viewers do not limit how many forms they paint. */
        .list = display_list_new(input->scene, input->viewport, UINT64_MAX),
        .file = pdf_file_new(input->sink, input->monitor, error),
    };
    pdf_resources_init(&self.resources, self.file);
    if (!pdf_art_define(&self.art, input->scene, &self.resources)) {
        return error_paint_failed(error);
    }
    define_batches(&self);
    return finish_document(&self, input->viewport);
}
