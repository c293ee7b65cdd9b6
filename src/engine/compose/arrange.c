/* An even arrangement is built from the largest motifs down, in tiers. Each motif goes into the
 * opening that suits it best, and after each tier the whole packing is relaxed. So the largest
 * motifs are spread evenly among themselves before the next go between them, and the print is even
 * at every scale. Relaxing a finished random layout could not do that: motifs cannot pass each
 * other, so a clump of large ones would stay a clump. */
#include "engine/compose/arrange.h"

#include "engine/compose/filling.h"
#include "engine/compose/insertion.h"
#include "engine/compose/relax.h"

/* Each tier makes the packing this many times as numerous. */
#define TIER_GROWTH 1.5
enum { FIRST_TIER = 4, TIER_SWEEPS = 5, FINAL_SWEEPS = 24, GROWTH_ROUNDS = 4, EXTRA_ROUNDS = 2 };

/* The first margin, as a share of the region's area over its perimeter, and the share of the motifs
 * that have been placed when it has closed. */
#define EDGE_MARGIN 0.5
#define EDGE_MARGIN_END 0.75

/* Beyond this many motifs, sweeps are cut in proportion, down to a quarter. */
enum { FULL_EFFORT_COUNT = 300 };

/* A search's motifs that cover more than this are too tight to lift out and put back. */
#define MAX_REARRANGED_FILL 0.7

static unsigned scaled_sweeps(const packing *self, unsigned sweeps) {
    unsigned scaled = sweeps * FULL_EFFORT_COUNT / MAX(packing_count(self), FULL_EFFORT_COUNT);
    return MAX(scaled, (sweeps + 3) / 4);
}

static bool is_undersized(const packing *self, uint32_t id) {
    const element *motif = packing_at(self, id);
    return packing_has_motif(self, id) && motif->pose.scale < motif->min_scale;
}

static uint32_t find_undersized_required(const packing *self) {
    for (uint32_t id = 0; id < packing_count(self); id++) {
        if (is_undersized(self, id) && packing_at(self, id)->is_required) {
            return id;
        }
    }
    return ELEMENT_NO_ID;
}

/* Relaxes for as long as that may help a required motif to reach its size. Returns one that has
 * not, or ELEMENT_NO_ID. */
static uint32_t grow_required(packing *self) {
    for (int round = 0; round < GROWTH_ROUNDS; round++) {
        if (find_undersized_required(self) != ELEMENT_NO_ID) {
            relax_packing(self, scaled_sweeps(self, FINAL_SWEEPS / 2));
        }
    }
    return find_undersized_required(self);
}

uint32_t arrange_finish(packing *self) {
    relax_packing(self, scaled_sweeps(self, FINAL_SWEEPS / 2));
    uint32_t stuck = grow_required(self);
    if (stuck != ELEMENT_NO_ID) {
        return stuck;
    }
    for (uint32_t id = 0; id < packing_count(self); id++) {
        if (is_undersized(self, id)) {
            packing_remove(self, id);
        }
    }
    relax_packing(self, scaled_sweeps(self, FINAL_SWEEPS / 2));
    return ELEMENT_NO_ID;
}

/* Where the next motif comes from: an element that was lifted out, or else a plan. */
static element next_element(packing *self, const size_plan *plan, uint32_t id) {
    if (!plan) {
        return *packing_at(self, id);
    }
    size_t index = id - self->prepared->input->keep_out_count;
    planned_motif planned = g_array_index(plan->motifs, planned_motif, index);
    size_range sizes = planned.sizes;
    element added = element_for_entry(self, sizes.entry, sizes.min_scale, sizes.max_scale);
    added.is_required = planned.is_required;
    return added;
}

/* Inserts the elements from `first` up to `end` that are not in the packing. A planned motif that
 * finds no room still takes its id, so that ids follow the plan. Returns the id of a required one
 * that finds none, or ELEMENT_NO_ID. */
static uint32_t insert_range(packing *self, const size_plan *plan, uint32_t first, uint32_t end,
                             uint32_t total) {
    bool is_even = self->parameters->is_even;
    site_policy sites = !plan ? SITES_UNUSED : plan->is_firm ? SITES_ENLARGE : SITES_SAME_SIZE;
    g_auto(opening_queue) openings = opening_queue_make(self);
    for (uint32_t id = first; id < end; id++) {
        if (!plan && !packing_at(self, id)->is_removed) {
            continue;
        }
        element next = next_element(self, plan, id);
        bool fits = (!is_even && insert_at_random(self, &next, sites)) ||
                    insert_at_best_opening(&openings, &next, sites);
        /* Only relaxing can make room for a motif that is still too small. */
        fits = fits && (is_even || next.pose.scale >= next.min_scale);
        if ((!fits && next.is_required) || !packing_report(self, 0.7 * id / total)) {
            return id;
        }
        packing_put(self, &next);
        if (!fits) {
            packing_remove(self, id);
        }
    }
    return ELEMENT_NO_ID;
}

/* Large motifs would end up along a region's edge and in its corners, pushed there by the later
 * ones. So the first tiers are steered clear of it, by a margin that closes as `progress` goes
 * to 1. Where motifs cross the edge, that also lets the large ones be seen nearly whole. */
static double edge_margin(const packing *self, double progress) {
    if (!self->exterior) {
        return 0;
    }
    const outline *region = self->exterior->outline;
    return EDGE_MARGIN * region->area / region->perimeter *
           maths_max(1 - progress / EDGE_MARGIN_END, 0);
}

bool arrange_may_stop_early(const packing *self) {
    return self->prepared->input->is_status_only && self->parameters->pin_count == 0;
}

/* How many of a plan's first motifs need be placed. */
static uint32_t count_needed(const packing *self, const size_plan *plan) {
    uint32_t count = plan->motifs->len;
    while (arrange_may_stop_early(self) && count > 0 &&
           !g_array_index(plan->motifs, planned_motif, count - 1).is_required) {
        count--;
    }
    return count;
}

/* Returns the id of a required motif that finds no room, or ELEMENT_NO_ID. */
static uint32_t insert_in_tiers(packing *self, const size_plan *plan, uint32_t count) {
    uint32_t first = (uint32_t)self->prepared->input->keep_out_count;
    for (uint32_t done = 0; done < count;) {
        uint32_t goal = MIN(MAX((uint32_t)(done * TIER_GROWTH), FIRST_TIER), count);
        self->edge_margin = edge_margin(self, (double)goal / count);
        uint32_t stuck = insert_range(self, plan, first + done, first + goal, first + count);
        if (stuck == ELEMENT_NO_ID) {
            relax_packing(self, scaled_sweeps(self, TIER_SWEEPS));
        }
        self->edge_margin = 0;
        stuck = stuck == ELEMENT_NO_ID ? grow_required(self) : stuck;
        if (stuck != ELEMENT_NO_ID) {
            return stuck;
        }
        done = goal;
        if (plan && arrange_may_stop_early(self) && done >= count_needed(self, plan)) {
            return ELEMENT_NO_ID;
        }
    }
    return arrange_finish(self);
}

void add_extras(packing *self, const GArray *extras) {
    for (int round = 0; self->parameters->is_even && round < EXTRA_ROUNDS; round++) {
        g_auto(opening_queue) openings = opening_queue_make(self);
        if (fill_openings(&openings, extras) == 0) {
            return;
        }
        relax_packing(self, scaled_sweeps(self, FINAL_SWEEPS / 2));
    }
}

bool arrange_plan(packing *self, const size_plan *plan, size_t *stuck) {
    uint32_t first = packing_count(self);
    uint32_t count = plan->motifs->len;
    bool is_even = self->parameters->is_even;
    uint32_t id =
        is_even ? insert_in_tiers(self, plan, count)
                : insert_range(self, plan, first, first + count_needed(self, plan), first + count);
    if (id != ELEMENT_NO_ID) {
        *stuck = id - first;
        return false;
    }
    if (!arrange_may_stop_early(self)) {
        add_extras(self, plan->extras);
    }
    return !self->is_canceled;
}

static void put_searched(packing *self, const placement *pose, uint32_t id) {
    element added = {.id = id,
                     .shape = &self->input->entry_shapes[pose->entry],
                     .pose = *pose,
                     .number = id == ELEMENT_NO_ID ? packing_next_number(self, pose->entry)
                                                   : packing_at(self, id)->number,
                     .min_scale = pose->scale,
                     .max_scale = pose->scale,
                     .is_required = true};
    /* The search does not say which mirror it chose, so the same site is found again. */
    element located = added;
    if (pose->site_order == SITE_MIRROR && element_move_to_site(self, &located, 1e-6)) {
        added.mirror_axis = located.mirror_axis;
    }
    added.is_fixed =
        pose->site_order == SITE_MIRROR && added.mirror_axis.x == 0 && added.mirror_axis.y == 0;
    packing_put(self, &added);
}

/* Lifts out the motifs that are on no site, and puts them back evenly. */
static bool rearrange(packing *self) {
    for (uint32_t id = 0; id < packing_count(self); id++) {
        if (packing_at(self, id)->pose.site_order == SITE_NONE) {
            packing_remove(self, id);
        }
    }
    return insert_in_tiers(self, NULL, packing_count(self)) == ELEMENT_NO_ID;
}

void arrange_searched(packing *self, const placement *placements, size_t count) {
    double area = 0;
    for (size_t k = 0; k < count; k++) {
        const placement *pose = &placements[k];
        put_searched(self, pose, ELEMENT_NO_ID);
        area += self->input->entry_shapes[pose->entry].collider->outline->area * pose->scale *
                pose->scale / pose->stabilizer_order;
    }
    if (!self->parameters->is_even) {
        return;
    }
    const engine_input *input = self->prepared->input;
    double fill = area / placement_total_area(input->regions[self->region].outline, input->tiling);
    if (fill > MAX_REARRANGED_FILL || !rearrange(self)) {
        for (uint32_t id = 0; id < count; id++) {
            put_searched(self, &placements[id], id);
        }
    }
    relax_packing(self, scaled_sweeps(self, FINAL_SWEEPS));
}
