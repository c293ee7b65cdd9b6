/* Groups the motifs of a scene into batches, so that a vector picture can define a batch once and
 * then show it many times, under the symmetry group's operations (its rotations and reflections)
 * and lattice translations. Each showing is an instance. */
#ifndef RENDER_VECTOR_BATCHING_H
#define RENDER_VECTOR_BATCHING_H

#include "render/scene.h"

/* One symmetric copy of a motif, in one of the scene's paint steps. */
typedef struct batch_member {
    uint32_t step_index;
    uint8_t copy_index; /* among that motif's symmetric copies */
} batch_member;

/* A batch's own coordinates are those of the tile, before any operation is applied. */
typedef struct motif_batch {
    GArray *members; /* of batch_member, in the order of painting */
    /* Where a motif overlaps its own symmetric copies, the batch paints only the part of it that
     * lies under this many of them. It is 0 for other motifs. */
    unsigned depth;
    /* How many of the group's operations apply to it: all of them, or for a batch of motifs that
     * are centred on sites only the first, which is the identity. */
    size_t operation_count;
    box bounds[TILING_MAX_COPIES]; /* of the members' paint, under each of those operations */
    uint64_t paint_order;          /* batches are painted in increasing order of this */
    /* Of transform, from the batch's coordinates to the tile's. The caller fills it. */
    GArray *instances;
} motif_batch;

/* The batches that paint a scene, in the order of painting. The caller unrefs the array, which
 * frees them. */
GPtrArray *batches_from_scene(const scene *source);

/* Fills in a member's paint step, and returns the transform from its shape to its batch. */
transform batch_member_resolve(const scene *source, batch_member member, paint_step *step);

#endif
