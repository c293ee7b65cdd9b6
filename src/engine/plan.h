/* What every run of the search for one spec shares: its motifs, its symmetry and its fields. */
#ifndef ENGINE_PLAN_H
#define ENGINE_PLAN_H

#include "engine/search/density.h"
#include "engine/search/motif.h"
#include "engine/search/orientation.h"
#include "geometry/domain.h"
#include "layout/layout.h"

/* One entry of the spec's list of motifs. */
typedef struct plan_entry {
    size_t decorated_turns; /* after this many turns of its own, it is shape `plain` instead */
    size_t plain;
} plan_entry;

typedef struct plan {
    const gasket_spec *spec;
    const tiling *tiles;
    transform inverses[TILING_MAX_COPIES]; /* of the tiling's operations */
    domain domain;                         /* has no sides without symmetry */
    plan_entry *entries;
    size_t entry_count;
    motif *motifs; /* one for each of the layout's shapes */
    size_t motif_count;
    collider *surroundings; /* of each region; NULL with symmetry */
    size_t region_count;
    orientation orientation;
    density density;

    /* Over all motifs, each at an area of 1. */
    double least_pivot_inner;
    double least_anchor_inner; /* of those with a mirror */
    double most_outer;
    bool has_only_discs;
    bool has_uploaded_outline;
    bool centers_on_mirrors;
    bool centers_on_points;
} plan;

/* Builds the layout's tiling, shapes and regions too. The layout must outlive the plan. */
plan *plan_new(gasket_layout *layout, const shape_context *context, gasket_error *error);
void plan_free(plan *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(plan, plan_free)

/* The shape of motif `index` of a sequence. */
static inline size_t plan_shape_at(const plan *self, size_t index) {
    const plan_entry *entry = self->entries + index % self->entry_count;
    return index / self->entry_count < entry->decorated_turns ? index % self->entry_count
                                                              : entry->plain;
}

/* Writes the JSON pointer of entry `index` of the spec's `motif` or `region`. */
void plan_pointer(const plan *self, const char *name, size_t index, char pointer[32]);

#endif
