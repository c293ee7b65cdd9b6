/* Writes a PDF, at the picture's true size, from a display list. That groups the motifs in batches,
 * and gives each batch an instance for every symmetry that brings it into view. Panels are pages
 * that share one content, and differ only in which part of it their boxes show.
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

#include "render/panels.h"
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
    vec2 size; /* of all the panels together, with the bleed, in those units */
    transform from_pixels;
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

static box with_bleed(const viewport *port, box trim) {
    return (box){vec2_sub(trim.min, port->bleed), vec2_add(trim.max, port->bleed)};
}

/* `first_trim` is of the first page, than which no other is larger. */
static pdf_page_geometry find_page_geometry(const viewport *port, box first_trim) {
    vec2 pixel = vec2_scale(viewport_pixel_inches(port), POINTS_PER_INCH); /* in points */
    vec2 first = box_size(with_bleed(port, first_trim));
    double longer_side = maths_max(first.x * pixel.x, first.y * pixel.y);
    double points_per_unit = ceil(longer_side / PDF_MAX_PAGE_UNITS - 1e-9);
    vec2 scale = vec2_scale(pixel, 1 / points_per_unit);
    box all = with_bleed(port, port->trim);
    transform from_pixels = {
        .a = scale.x, .d = -scale.y, .e = -all.min.x * scale.x, .f = all.max.y * scale.y};
    return (pdf_page_geometry){.points_per_unit = (unsigned)points_per_unit,
                               .size = box_transformed(all, from_pixels).max,
                               .from_pixels = from_pixels,
                               .view = transform_then(port->view, from_pixels)};
}

/* `shared` has the entries that every page has. */
static unsigned define_page(pdf_document *self, const viewport *port, box trim,
                            transform from_pixels, const char *shared) {
    box media = box_transformed(with_bleed(port, trim), from_pixels);
    g_autoptr(GString) body = g_string_new("<</Type/Page/MediaBox");
    pdf_append_rectangle(body, media);
    g_string_append(body, "/BleedBox");
    pdf_append_rectangle(body, media);
    g_string_append(body, "/TrimBox");
    pdf_append_rectangle(body, box_transformed(trim, from_pixels));
    g_string_append_printf(body, "%s>>", shared);
    unsigned page = pdf_file_reserve(self->file);
    pdf_file_put(self->file, page, body);
    return page;
}

/* Writes the content, a page for each panel or else a single one, and the tree that lists them. */
static void define_pages(pdf_document *self, const writer_input *input, unsigned page_tree) {
    const viewport *port = input->viewport;
    int count = input->picture->panel ? 1 : port->panels.count;
    pdf_page_geometry geometry =
        find_page_geometry(port, count > 1 ? panel_trim(port, 0) : port->trim);
    unsigned pattern = self->list->is_pattern ? define_pattern(self, &geometry) : 0;
    unsigned content = define_page_content(self, &geometry);
    unsigned resources = pdf_resources_write(&self->resources, pattern);
    g_autofree char *shared =
        g_strdup_printf("/Parent %u 0 R/UserUnit %u/Resources %u 0 R/Contents %u 0 R", page_tree,
                        geometry.points_per_unit, resources, content);
    g_autoptr(GString) kids = g_string_new(NULL);
    for (int k = 0; k < count; k++) {
        box trim = count > 1 ? panel_trim(port, k) : port->trim;
        unsigned page = define_page(self, port, trim, geometry.from_pixels, shared);
        g_string_append_printf(kids, " %u 0 R", page);
    }
    pdf_file_print(self->file, page_tree, "<</Type/Pages/Count %d/Kids[%s]>>", count, kids->str);
}

/* Writes the pages and the objects at the root of the document, and ends the file. */
static bool finish_document(pdf_document *self, const writer_input *input) {
    unsigned page_tree = pdf_file_reserve(self->file);
    unsigned catalog = pdf_file_reserve(self->file);
    unsigned info = pdf_file_reserve(self->file);
    define_pages(self, input, page_tree);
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
    return finish_document(&self, input);
}
