/* The art of a scene's shapes in a PDF: it is defined once, as forms (PDF's reusable pieces of
 * content), which each motif paints. */
#ifndef RENDER_VECTOR_PDF_ART_H
#define RENDER_VECTOR_PDF_ART_H

#include "render/scene.h"
#include "render/vector/pdf_resources.h"

typedef struct pdf_art {
    pdf_resources *resources;
    GHashTable *layer_forms; /* from an art_layer to the forms that paint it */
    /* A motif that overlaps its own copies is painted in parts, each through a clip. Its layers are
     * put in one form, so that they are clipped as a whole. */
    GHashTable *group_forms; /* from the index of such a step to that form */
} pdf_art;

/* Writes all the forms that the scene needs. Returns false if cairo fails. Either way, release
 * `self` with pdf_art_clear. */
bool pdf_art_define(pdf_art *self, const scene *source, pdf_resources *resources);
void pdf_art_clear(pdf_art *self);

/* Appends content that paints a step's layers, in its colours and in the shape's coordinates. It
 * leaves the colours changed. */
void pdf_art_paint(const pdf_art *self, const paint_step *step, size_t step_index, GString *out);

#endif
