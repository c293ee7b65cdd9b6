/* The resource dictionaries of a PDF. Content refers to forms (pieces of content that are painted
 * many times), opacities and colour spaces by name, and its resource dictionary says what each name
 * means. This collects the names while content is written, and writes the dictionaries at the
 * end. */
#ifndef RENDER_VECTOR_PDF_RESOURCES_H
#define RENDER_VECTOR_PDF_RESOURCES_H

#include "base/rgba.h"
#include "render/vector/pdf_file.h"

/* Forms are in tiers, and a form paints only forms of lower tiers. Each tier has a dictionary that
 * names its forms and all those below, so no form is ever among its own resources. */
typedef enum pdf_tier {
    PDF_TIER_LAYERS,  /* one layer of a shape's art */
    PDF_TIER_GROUPS,  /* all the layers of a motif, to be clipped as a whole */
    PDF_TIER_BATCHES, /* motifs that are shown together, under each of several symmetries */
    PDF_TIER_COUNT,
} pdf_tier;

typedef struct pdf_resources {
    pdf_file *file;
    unsigned dictionaries[PDF_TIER_COUNT]; /* the object number of each tier's dictionary */
    GString *form_entries[PDF_TIER_COUNT]; /* the names of each tier's forms, as entries */
    bool uses_alpha[256];                  /* which opacities the content has set */
    unsigned srgb_profile;                 /* the object number of the ICC profile */
} pdf_resources;

/* Reserves the dictionaries, and writes the ICC profile of sRGB. Release `self` with
 * pdf_resources_clear. */
void pdf_resources_init(pdf_resources *self, pdf_file *file);
void pdf_resources_clear(pdf_resources *self);

/* Names the form that is object `number`, so that content of a higher tier can paint it. */
void pdf_resources_add_form(pdf_resources *self, pdf_tier tier, unsigned number);

/* Appends the operators that set the fill colour. `current_alpha` is the opacity in force there,
 * which is 0xff at the start of any content, and this keeps it up to date. */
void pdf_resources_set_fill(pdf_resources *self, GString *out, rgba color, uint8_t *current_alpha);

/* Writes each tier's dictionary, and one for the page, whose number it returns. Call it after all
 * content. `pattern` is the tiling pattern that fills the page, which names it /Repeat, or 0 if
 * there is none. */
unsigned pdf_resources_write(pdf_resources *self, unsigned pattern);

#endif
