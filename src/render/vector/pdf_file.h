/* The numbered objects of a PDF, written to a sink as they are made. The first failure sticks, and
 * pdf_file_finish returns it. */
#ifndef RENDER_VECTOR_PDF_FILE_H
#define RENDER_VECTOR_PDF_FILE_H

#include "render/text_out.h"

typedef struct pdf_file pdf_file;

pdf_file *pdf_file_new(gasket_sink sink, gasket_monitor monitor, gasket_error *error);
void pdf_file_free(pdf_file *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(pdf_file, pdf_file_free)

/* A new object's number. Others may refer to it before it is written. */
unsigned pdf_file_reserve(pdf_file *self);

/* Writes an object whole. */
void pdf_file_put(pdf_file *self, unsigned number, const GString *body);
void pdf_file_print(pdf_file *self, unsigned number, const char *format, ...) G_GNUC_PRINTF(3, 4);

/* Starts a compressed stream with these entries in its dictionary, and returns where to append its
 * content. No other object may be written until it is closed. */
GString *pdf_file_open_stream(pdf_file *self, unsigned number, const char *entries);
void pdf_file_close_stream(pdf_file *self);

/* Call it now and then during a long stream. Returns false once anything has failed. */
bool pdf_file_pace(pdf_file *self, double progress);

bool pdf_file_finish(pdf_file *self, unsigned catalog, unsigned info);

/* "[left top right bottom]". */
void pdf_append_bounds(GString *out, box bounds);

/* The entries of a form whose paint lies within `bounds`. The caller adds /Resources. */
GString *pdf_form_entries(box bounds);

#endif
