/* cairo knows how to say gradients, masks and bitmaps in PDF. It writes a document of one page that
 * holds the drawing; that page's content becomes our form, and whatever it refers to is copied
 * under new numbers. Held to PDF 1.4, cairo writes plain objects and a plain table of their
 * offsets. */
#include "render/vector/pdf_drawing.h"

#include "drawing/drawing.h"
#include "drawing/pixels.h"

#include <cairo-pdf.h>
#include <string.h>

enum { TABLE_ROW_BYTES = 20 };

typedef struct import {
    pdf_file *file;
    GString *document;
    const char *table; /* the row of object 0 */
    size_t object_count;
    unsigned *numbers; /* ours for each of cairo's; 0 until something refers to it */
    GArray *waiting;   /* of cairo's numbers that are referred to but not yet copied */
} import;

/* An object's text, which is a dictionary or a number, and its stream if it has one. */
typedef struct object {
    const char *text;
    size_t text_size;
    const char *stream; /* from its keyword on */
} object;

static void import_clear(import *self) {
    g_string_free(self->document, TRUE);
    g_free(self->numbers);
    g_array_unref(self->waiting);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(import, import_clear)

static cairo_status_t collect(void *document, const unsigned char *bytes, unsigned size) {
    g_string_append_len(document, (const char *)bytes, size);
    return CAIRO_STATUS_SUCCESS;
}

static box page_of(const drawing *source) {
    box bounds = box_grow(source->bounds, 2);
    return (box){{floor(bounds.min.x), floor(bounds.min.y)},
                 {ceil(bounds.max.x), ceil(bounds.max.y)}};
}

static bool print_drawing(GString *document, const drawing *source, const rgba *tint) {
    box page = page_of(source);
    g_autoptr(cairo_surface_t) surface =
        cairo_pdf_surface_create_for_stream(collect, document, box_size(page).x, box_size(page).y);
    cairo_pdf_surface_restrict_to_version(surface, CAIRO_PDF_VERSION_1_4);
    g_autoptr(cairo_t) cr = cairo_create(surface);
    cairo_translate(cr, -page.min.x, -page.min.y);
    drawing_paint(source, cr, tint);
    cairo_surface_finish(surface);
    return cairo_status(cr) == CAIRO_STATUS_SUCCESS &&
           cairo_surface_status(surface) == CAIRO_STATUS_SUCCESS;
}

static const char *find_from(const import *self, const char *start, const char *word) {
    const char *end = self->document->str + self->document->len;
    return start ? memmem(start, (size_t)(end - start), word, strlen(word)) : NULL;
}

/* The number after `key` in some text, or 0. */
static size_t number_after(const char *text, size_t size, const char *key) {
    const char *found = text ? memmem(text, size, key, strlen(key)) : NULL;
    return found ? g_ascii_strtoull(found + strlen(key), NULL, 10) : 0;
}

static bool find_table(import *self) {
    size_t tail = MIN(self->document->len, 64);
    size_t start =
        number_after(self->document->str + self->document->len - tail, tail, "startxref");
    if (start == 0 || start >= self->document->len) {
        return false;
    }
    const char *heading = self->document->str + start;
    self->object_count = number_after(heading, strlen(heading), "xref\n0 ");
    self->table = find_from(self, heading, "0000000000 65535 f");
    self->numbers = g_new0(unsigned, self->object_count);
    return self->table && strlen(self->table) > self->object_count * TABLE_ROW_BYTES;
}

/* Its `text` is NULL if there is no such object. */
static object find_object(const import *self, size_t number) {
    size_t start = number > 0 && number < self->object_count
                       ? g_ascii_strtoull(self->table + number * TABLE_ROW_BYTES, NULL, 10)
                       : 0;
    bool exists = start > 0 && start < self->document->len;
    const char *keyword = exists ? find_from(self, self->document->str + start, " obj") : NULL;
    const char *end = find_from(self, keyword, "endobj");
    if (!keyword || !end) {
        return (object){0};
    }
    const char *text = keyword + strlen(" obj");
    const char *stream = memmem(text, (size_t)(end - text), "stream\n", strlen("stream\n"));
    return (object){text, (size_t)((stream ? stream : end) - text), stream};
}

static unsigned our_number(import *self, size_t theirs) {
    if (theirs >= self->object_count) {
        return 0;
    }
    if (!self->numbers[theirs]) {
        self->numbers[theirs] = pdf_file_reserve(self->file);
        g_array_append_val(self->waiting, theirs);
    }
    return self->numbers[theirs];
}

static void append_renumbered(import *self, object from, GString *out) {
    static const char REFERENCE[] = " 0 R";
    const char *at = from.text;
    const char *end = from.text + from.text_size;
    for (const char *found; (found = memmem(at, (size_t)(end - at), REFERENCE, 4));
         at = found + 4) {
        const char *digits = found;
        while (digits > at && g_ascii_isdigit(digits[-1])) {
            digits--;
        }
        g_string_append_len(out, at, digits - at);
        g_string_append_printf(out, "%u 0 R", our_number(self, g_ascii_strtoull(digits, NULL, 10)));
    }
    g_string_append_len(out, at, end - at);
}

/* A length is a number, or a reference to an object that is one. */
static size_t stream_size(const import *self, object from) {
    static const char KEY[] = "/Length ";
    const char *key = memmem(from.text, from.text_size, KEY, strlen(KEY));
    char *rest = NULL;
    size_t number = key ? g_ascii_strtoull(key + strlen(KEY), &rest, 10) : 0;
    const char *held = key && strncmp(rest, " 0 R", 4) == 0 ? find_object(self, number).text : NULL;
    return held ? g_ascii_strtoull(held, NULL, 10) : number;
}

static bool append_stream(const import *self, object from, GString *out) {
    size_t bytes = strlen("stream\n") + stream_size(self, from);
    if (bytes > self->document->len - (size_t)(from.stream - self->document->str)) {
        return false;
    }
    g_string_append_len(out, from.stream, (gssize)bytes);
    g_string_append(out, "\nendstream");
    return true;
}

/* `entries`, which may be NULL, are added to its dictionary. */
static bool copy_object(import *self, size_t theirs, const char *entries) {
    object from = find_object(self, theirs);
    if (!from.text) {
        return false;
    }
    g_autoptr(GString) body = g_string_new(NULL);
    append_renumbered(self, from, body);
    if (entries) {
        g_autofree char *opening = g_strconcat("<<", entries, NULL);
        g_string_replace(body, "<<", opening, 1);
    }
    if (from.stream && !append_stream(self, from, body)) {
        return false;
    }
    pdf_file_put(self->file, self->numbers[theirs], body);
    return true;
}

static object find_page(const import *self) {
    for (size_t number = 1; number < self->object_count; number++) {
        object each = find_object(self, number);
        if (number_after(each.text, each.text_size, "/Contents ")) {
            return each;
        }
    }
    return (object){0};
}

static unsigned define(pdf_file *file, const drawing *source, const rgba *tint, const char *group) {
    g_auto(import)
        self = {file, g_string_new(NULL), .waiting = g_array_new(FALSE, FALSE, sizeof(size_t))};
    if (!print_drawing(self.document, source, tint) || !find_table(&self)) {
        return 0;
    }
    object page = find_page(&self);
    unsigned form = our_number(&self, number_after(page.text, page.text_size, "/Contents "));
    unsigned resources = our_number(&self, number_after(page.text, page.text_size, "/Resources "));

    /* A page's y runs up. */
    box sheet = page_of(source);
    g_autoptr(GString) entries = pdf_form_entries((box){{0, 0}, box_size(sheet)});
    g_string_append(entries, "/Matrix[");
    append_matrix(entries, (transform){1, 0, 0, -1, sheet.min.x, sheet.max.y}, 0, ' ');
    g_string_append_printf(entries, "]/Resources %u 0 R%s", resources, group);
    for (guint k = 0; k < self.waiting->len; k++) {
        if (!copy_object(&self, g_array_index(self.waiting, size_t, k), k ? NULL : entries->str)) {
            return 0;
        }
    }
    return form;
}

unsigned pdf_define_drawing(pdf_file *file, const drawing *source, const rgba *tint) {
    return define(file, source, tint, "");
}

/* The fill colour shows through the drawing's shape. Then the drawing, tinted mid grey, goes on top
 * as hard light, which lightens and darkens just as its veils of white and black do. */
unsigned pdf_define_stencil(pdf_file *file, const drawing *source) {
    static const rgba GREY = RGBA_HEX(0x808080);
    unsigned grey = define(file, source, &GREY, "/Group<</S/Transparency/I true/CS/DeviceRGB>>");
    if (!grey) {
        return 0;
    }
    box page = page_of(source);
    unsigned form = pdf_file_reserve(file);
    g_autoptr(GString) entries = pdf_form_entries(page);
    g_string_append_printf(entries,
                           "/Resources<</XObject<</Grey %u 0 R>>/ExtGState<</Light<</BM/HardLight>>"
                           "/Shape<</SMask<</S/Alpha/G %u 0 R>>>>>>>>",
                           grey, grey);
    GString *content = pdf_file_open_stream(file, form, entries->str);
    g_string_append(content, "q /Shape gs ");
    append_numbers(content, (double[]){page.min.x, page.min.y, box_size(page).x, box_size(page).y},
                   4, 0, ' ');
    g_string_append(content, " re f Q\n");
    g_string_append(content, source->tone == DRAWING_ONE_COLOR ? "" : "/Light gs /Grey Do\n");
    pdf_file_close_stream(file);
    return form;
}
