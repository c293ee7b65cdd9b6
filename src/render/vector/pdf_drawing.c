/* Turns an upload's drawing into a PDF form XObject. A drawing may have gradients, masks and
 * bitmaps, which cairo knows how to express in PDF. So cairo paints it on the one page of a
 * separate document, in memory, and that page is then imported into our file as a form. */
#include "render/vector/pdf_drawing.h"

#include "drawing/pixels.h"
#include "render/text_append.h"
#include "render/vector/pdf_import.h"
#include "render/vector/pdf_syntax.h"

#include <cairo-pdf.h>

static cairo_status_t append_to_document(void *document, const unsigned char *bytes,
                                         unsigned size) {
    g_string_append_len(document, (const char *)bytes, size);
    return CAIRO_STATUS_SUCCESS;
}

/* What cairo's page covers, in the drawing's coordinates: the ink and a margin, in whole units. */
static box page_bounds(const drawing *source) {
    box bounds = box_grow(source->bounds, 2);
    return (box){{floor(bounds.min.x), floor(bounds.min.y)},
                 {ceil(bounds.max.x), ceil(bounds.max.y)}};
}

/* Has cairo write a whole PDF of the drawing to `document`. Returns false if it fails. */
static bool render_document(const drawing *source, const rgba *tint, GString *document) {
    box page = page_bounds(source);
    g_autoptr(cairo_surface_t) surface = cairo_pdf_surface_create_for_stream(
        append_to_document, document, box_size(page).x, box_size(page).y);
    /* Later versions may compress the objects and their table, and the importer reads neither. */
    cairo_pdf_surface_restrict_to_version(surface, CAIRO_PDF_VERSION_1_4);
    g_autoptr(cairo_t) cr = cairo_create(surface);
    cairo_translate(cr, -page.min.x, -page.min.y);
    drawing_paint(source, cr, tint);
    cairo_surface_finish(surface);
    return cairo_status(cr) == CAIRO_STATUS_SUCCESS &&
           cairo_surface_status(surface) == CAIRO_STATUS_SUCCESS;
}

/* `group_entry` is the form's /Group entry, or "". */
static unsigned define_form(pdf_file *file, const drawing *source, const rgba *tint,
                            const char *group_entry) {
    g_autoptr(GString) document = g_string_new(NULL);
    if (!render_document(source, tint, document)) {
        return 0;
    }
    /* On the page y runs up from the bottom left corner, and in the drawing it runs down. */
    box page = page_bounds(source);
    transform page_to_drawing = {.a = 1, .d = -1, .e = page.min.x, .f = page.max.y};
    g_autoptr(GString) entries = pdf_form_entries((box){{0, 0}, box_size(page)});
    g_string_append(entries, "/Matrix[");
    append_matrix(entries, page_to_drawing, 0);
    g_string_append_c(entries, ']');
    return pdf_import_page(file, document, entries->str, group_entry);
}

unsigned pdf_define_drawing(pdf_file *file, const drawing *source, const rgba *tint) {
    return define_form(file, source, tint, "");
}

/* A stencil uses one form of the drawing, tinted mid grey, twice. First its alpha is a soft mask,
 * through which a rectangle is filled with the fill colour. Then it is painted on top in the hard
 * light blend mode. That leaves the colour alone where the form is mid grey, and lightens or
 * darkens it elsewhere, just as tinting does. */
unsigned pdf_define_stencil(pdf_file *file, const drawing *source) {
    const rgba mid_grey = RGBA_HEX(0x808080);
    unsigned grey_form =
        define_form(file, source, &mid_grey, "/Group<</S/Transparency/I true/CS/DeviceRGB>>");
    if (!grey_form) {
        return 0;
    }
    box page = page_bounds(source);
    unsigned form = pdf_file_reserve(file);
    g_autoptr(GString) entries = pdf_form_entries(page);
    g_string_append_printf(entries,
                           "/Resources<</XObject<</Grey %u 0 R>>/ExtGState<</Light<</BM/HardLight>>"
                           "/Shape<</SMask<</S/Alpha/G %u 0 R>>>>>>>>",
                           grey_form, grey_form);
    GString *content = pdf_file_open_stream(file, form, entries->str);
    double rectangle[] = {page.min.x, page.min.y, box_size(page).x, box_size(page).y};
    /* `gs` sets a graphics state, `re f` fills a rectangle, and `Do` paints a form. */
    g_string_append(content, "q /Shape gs ");
    append_numbers(content, rectangle, G_N_ELEMENTS(rectangle), 0);
    g_string_append(content, " re f Q\n");
    /* A drawing of a single colour is tinted with no shading, so the fill is all that it needs. */
    if (source->tone != DRAWING_ONE_COLOR) {
        g_string_append(content, "/Light gs /Grey Do\n");
    }
    pdf_file_close_stream(file);
    return form;
}
