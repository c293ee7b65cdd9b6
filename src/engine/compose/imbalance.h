/* Measures how unevenly one entry's motifs are spread over a repeat, so that the next can be put
 * where it evens them out.
 *
 * Seen from afar, a repeat shows clumps and stripes where one drawing's area gathers. Those are the
 * longest waves in the Fourier series of that area. Each motif adds to a wave's amplitude if it
 * lies on a crest, and takes from it if it lies in a trough. */
#ifndef ENGINE_COMPOSE_IMBALANCE_H
#define ENGINE_COMPOSE_IMBALANCE_H

#include "engine/compose/packing.h"

enum { IMBALANCE_MAX_WAVES = 24 };

typedef struct imbalance {
    vec2 frequencies[IMBALANCE_MAX_WAVES]; /* in crests to a unit of length, along x and y */
    vec2 amplitudes[IMBALANCE_MAX_WAVES];  /* complex, and weighted by how much each wave shows */
    size_t wave_count; /* 0 if the pattern does not repeat, or is fine-grained */
} imbalance;

/* Of the motifs that look like `subject`, which is about to be added. */
imbalance imbalance_measure(const packing *self, const element *subject);

/* From -1 to 1: how much a motif at `point` would add to the imbalance. */
double imbalance_at(const imbalance *self, vec2 point);

#endif
