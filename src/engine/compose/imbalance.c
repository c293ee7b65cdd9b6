/* The waves that fit a repeat have the frequencies of its reciprocal lattice. */
#include "engine/compose/imbalance.h"

/* Waves with up to this many crests across the side of a square with the tile's area are counted.
 * Shorter ones are the motifs themselves. */
#define MAX_CRESTS 2.3
enum { MAX_WAVE_INDEX = 3 };

/* The eye finds level and upright stripes first. */
#define AXIS_WAVE_WEIGHT 2

/* Motifs of other entries count for this much, since large ones clump whatever they show. */
#define UNLIKE_WEIGHT 0.15

/* Later motifs are too small to matter, and measuring takes time in proportion. */
enum { MAX_MEASURED_COPIES = 300 };

static void list_waves(imbalance *self, const tiling *tiles) {
    vec2 u = tiles->lattice[0];
    vec2 v = tiles->lattice[1];
    double area = vec2_cross(u, v);
    for (int m = 0; m <= MAX_WAVE_INDEX; m++) {
        /* A wave and its opposite are the same, so only half of them are listed. */
        for (int n = m == 0 ? 1 : -MAX_WAVE_INDEX; n <= MAX_WAVE_INDEX; n++) {
            vec2 frequency = {(m * v.y - n * u.y) / area, (n * u.x - m * v.x) / area};
            if (vec2_length(frequency) * sqrt(area) <= MAX_CRESTS) {
                g_assert(self->wave_count < IMBALANCE_MAX_WAVES);
                self->frequencies[self->wave_count++] = frequency;
            }
        }
    }
}

imbalance imbalance_measure(const packing *self, const element *subject) {
    const tiling *tiles = self->prepared->tiling;
    imbalance measured = {0};
    if (!tiling_repeats(tiles) ||
        packing_count(self) * tiles->operation_count > MAX_MEASURED_COPIES) {
        return measured;
    }
    list_waves(&measured, tiles);
    double total =
        subject->shape->collider->outline->area * subject->max_scale * subject->max_scale;
    for (uint32_t id = 0; id < packing_count(self); id++) {
        const element *other = packing_at(self, id);
        if (!packing_has_motif(self, id)) {
            continue;
        }
        double weight = maths_max(element_likeness(subject, other), UNLIKE_WEIGHT) *
                        other->shape->collider->outline->area * other->pose.scale *
                        other->pose.scale;
        for (size_t op = 0; op < tiles->operation_count; op++) {
            vec2 position = transform_point(tiles->operations[op], other->pose.position);
            for (size_t k = 0; k < measured.wave_count; k++) {
                vec2 phase = vec2_from_turns(vec2_dot(measured.frequencies[k], position));
                measured.amplitudes[k] =
                    vec2_add(measured.amplitudes[k], vec2_scale(phase, weight));
            }
            total += weight;
        }
    }
    for (size_t k = 0; k < measured.wave_count; k++) {
        vec2 frequency = measured.frequencies[k];
        double weight = frequency.x == 0 || frequency.y == 0 ? AXIS_WAVE_WEIGHT : 1;
        double divisor = total * AXIS_WAVE_WEIGHT * (double)measured.wave_count;
        measured.amplitudes[k] = vec2_scale(measured.amplitudes[k], weight / divisor);
    }
    return measured;
}

double imbalance_at(const imbalance *self, vec2 point) {
    double sum = 0;
    for (size_t k = 0; k < self->wave_count; k++) {
        sum +=
            vec2_dot(self->amplitudes[k], vec2_from_turns(vec2_dot(self->frequencies[k], point)));
    }
    return sum;
}
