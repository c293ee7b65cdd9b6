/* The stages of laying out one <text>:
 *
 *     elements --collect--> letters --shape--> clusters --place--> clusters with transforms
 */
#ifndef IMPORT_SVG_TEXT_SVG_LETTERS_H
#define IMPORT_SVG_TEXT_SVG_LETTERS_H

#include "base/error.h"
#include "geometry/plane.h"
#include "import/svg/xml_tree.h"

#include <pango/pango.h>

/* Text is shaped at this size and then scaled, since cairo rounds a path to 1/256 of a pixel. */
enum { SHAPING_EM = 256 };

/* The attributes that hold a list with a value for each letter. */
typedef enum letter_list { LIST_X, LIST_Y, LIST_DX, LIST_DY, LIST_ROTATE, LIST_COUNT } letter_list;

/* A character that is left once white space is collapsed. */
typedef struct svg_letter {
    gunichar character;
    xmlNode *node;            /* the text node, whose parent gives its style */
    xmlNode *text_path;       /* the <textPath> that it lies in, or NULL */
    double given[LIST_COUNT]; /* NaN where a list has no value for it */
    bool is_small_capital;
    uint8_t bidi_level; /* as Unicode defines it: odd where text runs from right to left */
} svg_letter;

/* Glyphs that are placed as one, such as a letter and its accent. Lengths are in user units. */
typedef struct glyph_cluster {
    const svg_letter *letter; /* the first of its letters */
    PangoFont *font;
    PangoGlyphString *glyphs;
    double scale; /* from the size of SHAPING_EM */
    double advance;
    double ascent, descent, x_height; /* of the element's own font */
    bool starts_chunk;                /* text that is anchored as one */

    double spacing;    /* after it, besides its advance */
    double stretch;    /* of its width */
    transform to_text; /* from its origin on the baseline */
    bool is_off_path;
} glyph_cluster;

/* A new array of svg_letter. Each text node is left holding just its letters. */
GArray *svg_letters_collect(xmlNode *text);

/* A context for svg_letters_shape, which the caller releases. */
PangoContext *svg_letters_new_context(void);

/* A new array of glyph_cluster, from left to right, which must not outlive `letters`. Returns NULL
 * with an error if a glyph is missing. */
GArray *svg_letters_shape(const GArray *letters, PangoContext *context, gasket_error *error);

/* Sets each cluster's transform. */
void svg_letters_place(GArray *clusters, xmlNode *text, GHashTable *by_id);

#endif
