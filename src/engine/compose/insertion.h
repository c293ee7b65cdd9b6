/* Finds a pose for one more motif: at random, or in an opening. Each function sets the pose of
 * `subject`, and leaves it to the caller to put it in the packing. */
#ifndef ENGINE_COMPOSE_INSERTION_H
#define ENGINE_COMPOSE_INSERTION_H

#include "engine/compose/openings.h"

/* Whether a motif may be centred on a site, and what happens to its size there. */
typedef enum site_policy {
    SITES_UNUSED,
    SITES_SAME_SIZE,
    SITES_ENLARGE, /* as in the area rule: its copies' areas go to the one that remains */
} site_policy;

/* The next motif of an entry, with no position yet. */
element element_for_entry(packing *self, size_t entry, double min_scale, double max_scale);

/* Centres a motif on a rotation point or mirror within `distance` of its position, if it has the
 * symmetry for one, and turns it as little as that needs. Returns false if it has not moved. */
bool element_move_to_site(const packing *self, element *subject, double distance);

/* Tries the motif at its full size at random positions, as the papers do. Returns false if a
 * limited number of trials all fail. */
bool insert_at_random(packing *self, element *subject, site_policy sites);

/* Fits the motif into an opening, as large as it can be, up to its `max_scale`. Returns false if it
 * cannot have `start_scale` there. */
bool insert_at_opening(packing *self, element *subject, opening target, double start_scale,
                       site_policy sites);

/* Fits the motif into the opening that suits it best: a large one, far from motifs like it. It may
 * end below its `min_scale`. Returns false if there is no room for even a speck. */
bool insert_at_best_opening(opening_queue *openings, element *subject, site_policy sites);

#endif
