/* The container of a PDF: numbered objects, written to a sink as they are made, and a table of
 * where each one starts.
 *
 * Most functions here return no error. After the first failure all output is discarded, and
 * pdf_file_finish returns false. */
#ifndef RENDER_VECTOR_PDF_FILE_H
#define RENDER_VECTOR_PDF_FILE_H

#include "base/error.h"

typedef struct pdf_file pdf_file;

/* The first failure is reported in `error`, which must outlive the file. Free the file with
 * pdf_file_free. */
pdf_file *pdf_file_new(gasket_sink sink, gasket_monitor monitor, gasket_error *error);
void pdf_file_free(pdf_file *self);

/* A new object's number, which is never 0. Others may refer to it before it is written. */
unsigned pdf_file_reserve(pdf_file *self);

/* Each writes the whole of object `number`, given its text between "obj" and "endobj". */
void pdf_file_put(pdf_file *self, unsigned number, const GString *body);
void pdf_file_print(pdf_file *self, unsigned number, const char *format, ...) G_GNUC_PRINTF(3, 4);

/* Starts an object that is a compressed stream, with these entries in its dictionary. Returns the
 * string, which the file owns, to append its content to. No other object may be written until the
 * stream is closed. */
GString *pdf_file_open_stream(pdf_file *self, unsigned number, const char *entries);
void pdf_file_close_stream(pdf_file *self);

/* Call it often during a long stream: once enough content has gathered, it writes that out and
 * tells the monitor of `progress`. Returns false once anything has failed. */
bool pdf_file_flush_if_full(pdf_file *self, double progress);

/* Ends the file. `catalog` and `info` are the objects of its root and its metadata. */
bool pdf_file_finish(pdf_file *self, unsigned catalog, unsigned info);

#endif
