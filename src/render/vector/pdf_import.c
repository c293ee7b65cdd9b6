/* Imports the page of a PDF that cairo wrote. The page's content stream becomes a form XObject, a
 * piece of content that can be painted many times, in our file. Every object that it needs,
 * directly or not, is copied too, under a new number.
 *
 * This is no general reader of PDF. It relies on the plain way in which cairo writes version 1.4:
 *
 *     7 0 obj  << a dictionary, with references such as 9 0 R >>  [stream ... endstream]  endobj
 *     ...
 *     xref                     the cross-reference table
 *     0 12                     the number of objects
 *     0000000000 65535 f       a row for each, from object 0, that starts with its offset
 *     ...
 *     startxref
 *     1234                     the offset of the table
 */
#include "render/vector/pdf_import.h"

#include <string.h>

enum { PDF_XREF_ROW_BYTES = 20 }; /* fixed by the PDF specification */

/* "startxref" and its offset are within this many bytes of the end. */
enum { PDF_TAIL_BYTES = 64 };

/* What follows an object's number in a reference to it. */
static const char REFERENCE_SUFFIX[] = " 0 R";

static const char STREAM_KEYWORD[] = "stream\n";

typedef struct pdf_importer {
    pdf_file *file;
    const GString *document;
    const char *xref_rows; /* within the document */
    size_t object_count;
    unsigned *new_numbers; /* ours for each of cairo's numbers; 0 until something refers to it */
    GArray *queue;         /* of size_t: cairo's numbers, in the order they were referred to */
} pdf_importer;

/* An object within cairo's document. */
typedef struct pdf_source_object {
    const char *text; /* its dictionary or number, not terminated; NULL if it was not found */
    size_t text_size;
    const char *stream; /* where its "stream" keyword starts, or NULL if it has none */
} pdf_source_object;

static void pdf_importer_clear(pdf_importer *self) {
    g_free(self->new_numbers);
    g_array_unref(self->queue);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(pdf_importer, pdf_importer_clear)

static const char *document_end(const pdf_importer *self) {
    return self->document->str + self->document->len;
}

/* Where `word` first occurs between `start` and `end`, or NULL. The text may hold any bytes. */
static const char *find_word(const char *start, const char *end, const char *word) {
    return memmem(start, (size_t)(end - start), word, strlen(word));
}

/* The number that follows the first `key` between `start` and `end`, or 0. */
static size_t number_after(const char *start, const char *end, const char *key) {
    const char *found = find_word(start, end, key);
    return found ? g_ascii_strtoull(found + strlen(key), NULL, 10) : 0;
}

/* Likewise within an object's text. */
static size_t object_number_after(pdf_source_object object, const char *key) {
    return object.text ? number_after(object.text, object.text + object.text_size, key) : 0;
}

static bool read_xref_table(pdf_importer *self) {
    const char *end = document_end(self);
    size_t offset = number_after(end - MIN(self->document->len, PDF_TAIL_BYTES), end, "startxref");
    if (offset == 0 || offset >= self->document->len) {
        return false;
    }
    const char *table = self->document->str + offset;
    self->object_count = number_after(table, end, "xref\n0 ");
    self->xref_rows = find_word(table, end, "0000000000 65535 f");
    if (!self->xref_rows ||
        (size_t)(end - self->xref_rows) <= self->object_count * PDF_XREF_ROW_BYTES) {
        return false;
    }
    self->new_numbers = g_new0(unsigned, self->object_count);
    return true;
}

static pdf_source_object find_object(const pdf_importer *self, size_t number) {
    const pdf_source_object missing = {0};
    if (number == 0 || number >= self->object_count) {
        return missing;
    }
    size_t offset = g_ascii_strtoull(self->xref_rows + number * PDF_XREF_ROW_BYTES, NULL, 10);
    if (offset == 0 || offset >= self->document->len) {
        return missing;
    }
    const char *keyword = find_word(self->document->str + offset, document_end(self), " obj");
    if (!keyword) {
        return missing;
    }
    const char *text = keyword + strlen(" obj");
    const char *end = find_word(text, document_end(self), "endobj");
    if (!end) {
        return missing;
    }
    const char *stream = find_word(text, end, STREAM_KEYWORD);
    const char *text_end = stream ? stream : end;
    return (pdf_source_object){
        .text = text, .text_size = (size_t)(text_end - text), .stream = stream};
}

/* Our number for one of cairo's objects. The first time, it queues that object to be copied. */
static unsigned renumber(pdf_importer *self, size_t old_number) {
    if (old_number >= self->object_count) {
        return 0;
    }
    if (!self->new_numbers[old_number]) {
        self->new_numbers[old_number] = pdf_file_reserve(self->file);
        g_array_append_val(self->queue, old_number);
    }
    return self->new_numbers[old_number];
}

/* Appends an object's text, with our number in place of cairo's in each reference. */
static void append_renumbered(pdf_importer *self, pdf_source_object object, GString *out) {
    const char *rest = object.text;
    const char *end = object.text + object.text_size;
    const char *suffix = find_word(rest, end, REFERENCE_SUFFIX);
    while (suffix) {
        const char *digits = suffix;
        while (digits > rest && g_ascii_isdigit(digits[-1])) {
            digits--;
        }
        g_string_append_len(out, rest, digits - rest);
        g_string_append_printf(out, "%u 0 R", renumber(self, g_ascii_strtoull(digits, NULL, 10)));
        rest = suffix + strlen(REFERENCE_SUFFIX);
        suffix = find_word(rest, end, REFERENCE_SUFFIX);
    }
    g_string_append_len(out, rest, end - rest);
}

/* A stream's /Length is a number, or a reference to an object that is a number. */
static size_t stream_length(const pdf_importer *self, pdf_source_object object) {
    const char *key = find_word(object.text, object.text + object.text_size, "/Length ");
    if (!key) {
        return 0;
    }
    char *rest = NULL;
    size_t number = g_ascii_strtoull(key + strlen("/Length "), &rest, 10);
    if (strncmp(rest, REFERENCE_SUFFIX, strlen(REFERENCE_SUFFIX)) != 0) {
        return number;
    }
    pdf_source_object length = find_object(self, number);
    return length.text ? g_ascii_strtoull(length.text, NULL, 10) : 0;
}

/* Appends an object's stream as it is, still compressed. */
static bool append_stream(const pdf_importer *self, pdf_source_object object, GString *out) {
    size_t size = strlen(STREAM_KEYWORD) + stream_length(self, object);
    if (size > (size_t)(document_end(self) - object.stream)) {
        return false;
    }
    g_string_append_len(out, object.stream, (gssize)size);
    g_string_append(out, "\nendstream");
    return true;
}

/* `extra_entries`, which may be NULL, go at the start of the object's dictionary. */
static bool copy_object(pdf_importer *self, size_t old_number, const char *extra_entries) {
    pdf_source_object object = find_object(self, old_number);
    if (!object.text) {
        return false;
    }
    g_autoptr(GString) body = g_string_new(NULL);
    append_renumbered(self, object, body);
    if (extra_entries) {
        g_autofree char *opening = g_strconcat("<<", extra_entries, NULL);
        g_string_replace(body, "<<", opening, 1);
    }
    if (object.stream && !append_stream(self, object, body)) {
        return false;
    }
    pdf_file_put(self->file, self->new_numbers[old_number], body);
    return true;
}

/* The page is the only object that has /Contents. */
static pdf_source_object find_page(const pdf_importer *self) {
    for (size_t number = 1; number < self->object_count; number++) {
        pdf_source_object object = find_object(self, number);
        if (object_number_after(object, "/Contents ") != 0) {
            return object;
        }
    }
    return (pdf_source_object){0};
}

unsigned pdf_import_page(pdf_file *file, const GString *document, const char *form_entries) {
    g_auto(pdf_importer) self = {
        .file = file, .document = document, .queue = g_array_new(FALSE, FALSE, sizeof(size_t))};
    if (!read_xref_table(&self)) {
        return 0;
    }
    pdf_source_object page = find_page(&self);
    size_t content = object_number_after(page, "/Contents ");
    unsigned form = renumber(&self, content);
    unsigned resources = renumber(&self, object_number_after(page, "/Resources "));
    g_autofree char *entries = g_strdup_printf("%s/Resources %u 0 R", form_entries, resources);

    /* Copying an object queues those that it refers to, so the queue grows as this goes. */
    for (guint k = 0; k < self.queue->len; k++) {
        size_t old_number = g_array_index(self.queue, size_t, k);
        if (!copy_object(&self, old_number, old_number == content ? entries : NULL)) {
            return 0;
        }
    }
    return form;
}
