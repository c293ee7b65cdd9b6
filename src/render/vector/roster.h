/* What a vector picture draws, in order, with as little said twice as may be.
 *
 * Repeats are never clipped and butted together, since viewers show a hairline wherever two soft
 * edges meet. Every copy that reaches into the picture is drawn whole. To keep that short, motifs
 * that lie near each other form a batch, which is defined once and placed under each of the group's
 * operations and lattice translations that brings it into view. */
#ifndef RENDER_VECTOR_ROSTER_H
#define RENDER_VECTOR_ROSTER_H

#include "drawing/curve.h"
#include "render/scene.h"
#include "render/viewport.h"

typedef struct batch {
    GArray *members;  /* of member, in the order of painting */
    GArray *placings; /* of transform: from the members' coordinates to the tile's */
    box bounds;       /* of the members' paint */
    unsigned depth;   /* which part of fused members it paints */
} batch;

typedef struct member {
    uint32_t step;
    uint8_t copy;
} member;

typedef struct roster {
    const scene *scene;
    /* With too many repeats to list, the batches cover one block of them, which the viewer
     * repeats as a pattern. */
    bool is_pattern;
    box window; /* what the batches cover, in the tile's coordinates */
    GPtrArray *batches;
    size_t member_count;
    uint64_t copy_count; /* members times their placings */
    double pixel;        /* in the tile's coordinates */
} roster;

/* Repeats are listed while they come to no more than `most_copies`. */
roster *roster_new(const scene *source, const viewport *sheet, uint64_t most_copies);
void roster_free(roster *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(roster, roster_free)

/* Gives a member's step, and returns the map from its shape to its batch's coordinates. */
transform roster_member(const roster *self, member which, step *motif);

/* The part of a fused member that a batch paints, in the shape's coordinates. */
path *roster_clip(const roster *self, const step *motif, unsigned depth);

/* How many decimals place a motif this large to a small part of its size. */
int roster_decimals(double scale);

/* For a batch's placings, whose turns magnify any rounding by the size of the tile. */
enum { ROSTER_PLACING_DECIMALS = 7 };

/* A step's points, in a shape's coordinates, with spaces between. */
void append_step_points(GString *out, const path_step *next);

#endif
