/* Redraws the art of a picture in a few flat inks, so that the writers need know nothing of them.
 *
 *     for each paint step: inking_count
 *     inking_choose
 *     for each paint step: inking_redraw
 */
#ifndef RENDER_FLAT_INKING_H
#define RENDER_FLAT_INKING_H

#include "render/flat/part_inks.h"

typedef struct inking inking;

/* Layer sets have an `index` below `layer_set_count`. `is_aliased` is for a raster, which paints
 * inks without anti-aliasing. */
inking *inking_new(size_t layer_set_count, rgba background, bool is_aliased);
void inking_free(inking *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(inking, inking_free)

/* Counts the colours of a step that is painted `copy_count` times in the tile. */
void inking_count(inking *self, const inking_subject *subject, double copy_count);

/* Chooses the inks. `separation`, unless it is INK_NONE, is one of them that is redrawn in black,
 * while all the others are redrawn in white. */
ink_set inking_choose(inking *self, int max_count, int separation);

/* The colour in which an ink is redrawn. */
rgba inking_color(const inking *self, int ink);

/* The index in inking_arts of the subject's art in inks. `main_ink` gets the ink that it has most
 * of, which is to be its main colour. */
size_t inking_redraw(inking *self, const inking_subject *subject, int *main_ink);

/* A new reference to the array of all the art that was redrawn. Its layers are opaque paths, of
 * PASS_BODIES. */
GArray *inking_arts(const inking *self);

#endif
