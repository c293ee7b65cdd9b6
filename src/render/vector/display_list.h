/* What a vector picture paints, in order, in a form that keeps the file small.
 *
 * Repeats of the tile are not clipped and laid edge to edge, since viewers show a hairline wherever
 * two anti-aliased edges meet. Instead, every copy of a motif that reaches into the picture is
 * painted whole. To keep that short, motifs are grouped in batches. A batch is defined once, and
 * has an instance for each of the group's operations and lattice translations that brings it into
 * view. */
#ifndef RENDER_VECTOR_DISPLAY_LIST_H
#define RENDER_VECTOR_DISPLAY_LIST_H

#include "render/vector/batching.h"
#include "render/viewport.h"

typedef struct display_list {
    const scene *scene;
    GPtrArray *batches; /* of motif_batch, in the order of painting */
    /* If there are too many repeats to list, the instances cover one block (a repeat, or two if
     * alternate columns or rows are offset), and the viewer repeats that as a pattern fill. */
    bool is_pattern;
    box covered_area;    /* that block, or else the whole picture, in the tile's coordinates */
    size_t member_count; /* of all the batches; a member is one copy of a motif */
    uint64_t copy_count; /* how many motifs are painted: each batch's members times its instances */
    double pixel_size;   /* in the tile's units */
} display_list;

/* It uses a pattern fill for very many repeats, or if listing them all would paint more than
 * `max_copies` motifs. The scene must outlive it. Free it with display_list_free. */
display_list *display_list_new(const scene *source, const viewport *port, uint64_t max_copies);
void display_list_free(display_list *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(display_list, display_list_free)

/* For a motif that overlaps its own copies, the clip for the part that lies under `depth` of them,
 * in the shape's coordinates. The caller frees it. */
path *display_list_clip(const display_list *self, const paint_step *step, unsigned depth);

#endif
