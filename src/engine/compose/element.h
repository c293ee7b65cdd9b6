/* An element is one thing in a print while it is being composed: a motif that can still move, turn
 * and grow, or a keep-out. Like a placement, it stands for all its symmetric copies. */
#ifndef ENGINE_COMPOSE_ELEMENT_H
#define ENGINE_COMPOSE_ELEMENT_H

#include "engine/compose/element_shape.h"
#include "engine/placement.h"

/* The id of an element that is only being tried, and is in no packing. */
#define ELEMENT_NO_ID UINT32_MAX

typedef struct element {
    uint32_t id; /* its index in the packing */
    const element_shape *shape;
    placement pose; /* its `shape` is set only when composing ends */
    size_t number;  /* how many motifs took its orientation before it, which steps a cycle */
    /* It grows toward `max_scale`. If it ends below `min_scale` it is dropped, unless it is
     * required, in which case composing has failed. */
    double min_scale, max_scale;
    bool is_required;
    bool is_fixed; /* it neither moves nor grows */
    bool is_keep_out;
    bool is_removed;
    vec2 mirror_axis; /* if it is centred on a mirror, the unit vector along which it may slide */
    /* Where motifs run off the tile: how far beyond the edge the centre of its inscribed disc may
     * go, in radii of that disc. It varies, so that the edge cuts motifs at every depth. */
    double overhang;
    double travel;  /* at most how far any point of it has moved since packing_take_travel */
    double horizon; /* how far around itself it looks for neighbours while it is relaxed */
} element;

static inline vec2 element_center(const element *self) {
    return transform_point(placement_transform(&self->pose),
                           self->shape->collider->outline->center);
}

static inline double element_radius(const element *self) {
    return self->shape->radius * self->pose.scale;
}

static inline double element_span(const element *self) {
    return self->shape->span * self->pose.scale;
}

#endif
