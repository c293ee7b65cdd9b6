/* Applies `recolor` to all the colours of a picture that do not come from its colour scheme: those
 * of the shapes' art, and the *stated* colours, which are the `color` of an entry of the spec's
 * `motif` or `keep_out`. */
#ifndef COLOR_RECOLORING_H
#define COLOR_RECOLORING_H

#include "color/palette_match.h"
#include "shapes/shape.h"

/* What there is to recolour. The JSON lists are canonical, and may be NULL. */
typedef struct recoloring_input {
    const shape *const *shapes;
    size_t shape_count;
    /* For each shape, the index of its entry in `motifs`. NULL if that is its own index, as it must
     * be for the first shape of each entry. The entries of `keep_out` are numbered on from those.
     */
    const size_t *shape_motifs;
    const json_t *motifs;
    const json_t *keep_out;
} recoloring_input;

/* The canonical `color` of an entry of `motifs`, or past their end of `keep_out`; or NULL. */
const json_t *recoloring_entry_color(const recoloring_input *input, size_t entry);

/* Likewise, of the entry that a shape was built from. */
const json_t *recoloring_motif_color(const recoloring_input *input, size_t shape_index);

/* Appends the stated colours, as oklab. */
void recoloring_append_stated(const recoloring_input *input, GArray *colors);

/* Fails if a canonical `recolor`, which may be NULL, is a map with a key that would change nothing.
 * The error names the nearest colour that there is. */
bool recoloring_check(const recoloring_input *input, const json_t *recolor, gasket_error *error);

typedef struct recoloring recoloring;

/* `pairs` is a canonical `recolor` that is a map. The input's shapes must outlive the result. */
recoloring *recoloring_new_by_map(const recoloring_input *input, const json_t *pairs);
recoloring *recoloring_new_by_palette(const recoloring_input *input, palette_matcher *matcher);
void recoloring_free(recoloring *self);

/* The input's shapes in their new colours. */
const shape *const *recoloring_shapes(const recoloring *self);

/* What becomes of a stated colour. */
rgba recoloring_apply(const recoloring *self, rgba stated);

#endif
