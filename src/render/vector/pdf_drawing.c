/* Turns an upload's marks into a PDF form XObject. They may have gradients, masks and bitmaps,
 * which cairo knows how to express in PDF. So cairo paints them on the one page of a separate
 * document, in memory, and that page is then imported into our file as a form. */
#include "render/vector/pdf_drawing.h"

#include "drawing/mark_paint.h"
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
static box page_bounds(box ink) {
    box bounds = box_grow(ink, 2);
    return (box){{floor(bounds.min.x), floor(bounds.min.y)},
                 {ceil(bounds.max.x), ceil(bounds.max.y)}};
}

/* Has cairo write a whole PDF of the marks to `document`. Returns false if it fails. */
static bool render_document(const mark *marks, box page, GString *document) {
    g_autoptr(cairo_surface_t) surface = cairo_pdf_surface_create_for_stream(
        append_to_document, document, box_size(page).x, box_size(page).y);
    /* Later versions may compress the objects and their table, and the importer reads neither. */
    cairo_pdf_surface_restrict_to_version(surface, CAIRO_PDF_VERSION_1_4);
    g_autoptr(cairo_t) cr = cairo_create(surface);
    cairo_translate(cr, -page.min.x, -page.min.y);
    mark_paint(marks, cr, NULL);
    cairo_surface_finish(surface);
    return cairo_status(cr) == CAIRO_STATUS_SUCCESS &&
           cairo_surface_status(surface) == CAIRO_STATUS_SUCCESS;
}

unsigned pdf_define_marks(pdf_file *file, const mark *marks, box bounds) {
    box page = page_bounds(bounds);
    g_autoptr(GString) document = g_string_new(NULL);
    if (!render_document(marks, page, document)) {
        return 0;
    }
    /* On the page y runs up from the bottom left corner, and in the drawing it runs down. */
    transform page_to_drawing = {.a = 1, .d = -1, .e = page.min.x, .f = page.max.y};
    g_autoptr(GString) entries = pdf_form_entries((box){{0, 0}, box_size(page)});
    g_string_append(entries, "/Matrix[");
    append_matrix(entries, page_to_drawing, 0);
    g_string_append_c(entries, ']');
    return pdf_import_page(file, document, entries->str);
}
