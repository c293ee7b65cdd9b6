/* Checks pins, finds what would mend a bad one, and edits them into a finished packing. */
#include "engine/compose/pins.h"

#include "engine/compose/arrange.h"
#include "engine/compose/insertion.h"

/* In the tile's units. A pin this near to a site is taken to be on it, since a third of the tile
 * cannot be typed exactly. */
#define PIN_SITE_TOLERANCE 1.0

/* A motif that is this many times larger or smaller than a pin is not the same one, moved. */
#define MAX_REPLACED_RATIO 2

/* A displaced motif may shrink to this share of its size, if its entry allows. One that the spec
 * promises may shrink further. */
#define DISPLACED_MIN_SHARE 0.4
#define DISPLACED_REQUIRED_MIN_SHARE 0.05

/* The search for a free place goes out in rings, a hundredth of the tile apart. */
enum { PLACE_RINGS = 70, PLACES_PER_RING = 24, SIZE_STEPS = 40 };
#define SIZE_STEP_FACTOR 0.93

static vec2 pin_position(const packing *self, vec2 at) {
    vec2 size = self->prepared->tiling->size;
    return (vec2){at.x * size.x, at.y * size.y};
}

/* The region whose outline holds the pin's origin, or else is nearest to it. */
static size_t region_of_pin(const packing *self, const pin_spec *pin) {
    size_t nearest = 0;
    double best = -INFINITY;
    for (size_t k = 0; self->exterior && k < self->prepared->input->region_count; k++) {
        double depth =
            collider_nearest(&self->prepared->exteriors[k], pin_position(self, pin->at)).distance;
        if (depth > best) {
            best = depth;
            nearest = k;
        }
    }
    return nearest;
}

static element pinned_element(const packing *self, const size_limits *limits, pin_spec pin) {
    const element_shape *shape = &self->input->entry_shapes[pin.entry];
    double scale = pin.span / shape->span;
    if (pin.span == 0) {
        bool is_filler = packing_entry(self, pin.entry)->role == ROLE_FILLER;
        scale = is_filler ? size_limits_filler(limits, pin.entry, INFINITY).max_scale
                          : size_limits_first(limits, pin.entry);
    }
    element pinned = {.id = ELEMENT_NO_ID,
                      .shape = shape,
                      .pose = {.position = pin_position(self, pin.at),
                               .rotation = vec2_from_turns(pin.angle / 360),
                               .scale = scale,
                               .stabilizer_order = 1,
                               .entry = (uint8_t)pin.entry,
                               .is_flipped = pin.is_flipped,
                               .is_pinned = true},
                      .min_scale = scale,
                      .max_scale = scale,
                      .is_required = true,
                      .is_fixed = true};
    element_move_to_site(self, &pinned, PIN_SITE_TOLERANCE);
    return pinned;
}

/* Where motifs may cross the edge, a pin need only show. */
static bool is_pin_inside(const packing *self, const element *pinned) {
    if (!self->parameters->crosses_edge) {
        return packing_is_inside(self, pinned);
    }
    box extent = box_transformed(pinned->shape->collider->outline->bounds,
                                 placement_transform(&pinned->pose));
    return box_overlaps(extent, self->bounds);
}

static bool would_fit(packing *self, const size_limits *limits, pin_spec pin, uint32_t id) {
    element pinned = pinned_element(self, limits, pin);
    pinned.id = id;
    return region_of_pin(self, &pin) == self->region && is_pin_inside(self, &pinned) &&
           !packing_find_conflict(self, &pinned);
}

/* Looks for the nearest place, and the largest size, at which a pin would fit. */
static void find_mends(packing *self, const size_limits *limits, pin_spec pin,
                       const element *pinned, compose_fault *fault) {
    uint32_t id = pinned->id;
    pin_spec moved = pin;
    for (int k = 0; k < PLACE_RINGS * PLACES_PER_RING && !fault->has_free_place; k++) {
        int ring = 1 + k / PLACES_PER_RING;
        vec2 at = vec2_add(pin.at,
                           vec2_scale(vec2_from_turns((double)k / PLACES_PER_RING), ring / 100.0));
        moved.at = (vec2){round(at.x * 1000) / 1000, round(at.y * 1000) / 1000};
        fault->free_place = moved.at;
        fault->has_free_place = box_overlaps((box){{0, 0}, {1, 1}}, (box){moved.at, moved.at}) &&
                                would_fit(self, limits, moved, id);
    }
    pin_spec smaller = pin;
    smaller.span = maths_min(pinned->pose.scale * pinned->shape->span, 2 * self->max_clearance);
    for (int k = 0; k < SIZE_STEPS && fault->fitting_span == 0; k++) {
        smaller.span *= SIZE_STEP_FACTOR;
        if (smaller.span >= self->parameters->min_span && would_fit(self, limits, smaller, id)) {
            fault->fitting_span = smaller.span;
        }
    }
}

/* The indices of the region's pins. The caller frees the list. */
static GArray *list_pins(const packing *self) {
    GArray *indices = g_array_new(false, false, sizeof(size_t));
    for (size_t k = 0; k < self->parameters->pin_count; k++) {
        if (region_of_pin(self, &self->parameters->pins[k]) == self->region) {
            g_array_append_val(indices, k);
        }
    }
    return indices;
}

bool pins_check(packing *empty, const size_limits *limits, compose_fault *fault) {
    g_autoptr(GArray) indices = list_pins(empty);
    uint32_t first = packing_count(empty);
    for (guint k = 0; k < indices->len; k++) {
        size_t index = g_array_index(indices, size_t, k);
        pin_spec pin = empty->parameters->pins[index];
        element pinned = pinned_element(empty, limits, pin);
        if (packing_is_oversized(empty, &pinned)) {
            *fault = (compose_fault){
                .kind = empty->exterior ? FAULT_PIN_OUTSIDE : FAULT_PIN_MEETS_ITSELF, .pin = index};
            find_mends(empty, limits, pin, &pinned, fault);
            return false;
        }
        packing_put(empty, &pinned);
    }
    /* Of two pins that collide, the later is the one to mend. */
    for (uint32_t id = packing_count(empty); id-- > first;) {
        const element *pinned = packing_at(empty, id);
        const element *other = packing_find_conflict(empty, pinned);
        *fault = (compose_fault){.region = empty->region,
                                 .pin = g_array_index(indices, size_t, id - first)};
        if (!is_pin_inside(empty, pinned)) {
            fault->kind = FAULT_PIN_OUTSIDE;
        } else if (!other) {
            continue;
        } else if (other == pinned) {
            fault->kind = FAULT_PIN_MEETS_ITSELF;
        } else if (other->is_keep_out) {
            fault->kind = FAULT_PIN_MEETS_KEEP_OUT;
            fault->other = other->id;
        } else {
            fault->kind = FAULT_PIN_MEETS_PIN;
            fault->other = g_array_index(indices, size_t, other->id - first);
        }
        find_mends(empty, limits, empty->parameters->pins[fault->pin], pinned, fault);
        return false;
    }
    return true;
}

/* How unlike a pin a motif is. Size counts most, since moving a motif changes only its place. */
static double mismatch(const packing *self, const element *pinned, const element *motif) {
    const placement *a = &pinned->pose;
    const placement *b = &motif->pose;
    double ratio = maths_max(a->scale / b->scale, b->scale / a->scale);
    vec2 offset = vec2_sub(a->position, b->position);
    if (tiling_repeats(self->prepared->tiling)) {
        vec2 from_middle = vec2_add(offset, vec2_scale(self->prepared->tiling->size, 0.5));
        offset = vec2_add(offset, tiling_wrap(self->prepared->tiling, from_middle));
    }
    double turn = a->is_flipped == b->is_flipped ? vec2_distance(a->rotation, b->rotation) : 1;
    return 20 * (ratio - 1) + 0.2 * turn + 0.2 * vec2_length(offset) / self->max_clearance;
}

/* The motif that a pin stands for, or ELEMENT_NO_ID. Sets `least` to their mismatch. */
static uint32_t find_replaced(const packing *self, const element *pinned, double *least) {
    /* With a `count`, a pin must replace a motif, or there would be one too many. */
    bool must_replace = self->prepared->input->parameters.stop.count > 0;
    uint32_t replaced = ELEMENT_NO_ID;
    *least = must_replace ? INFINITY : 20 * (MAX_REPLACED_RATIO - 1);
    for (uint32_t id = 0; id < packing_count(self); id++) {
        const element *motif = packing_at(self, id);
        if (packing_has_motif(self, id) && !motif->pose.is_pinned &&
            motif->pose.entry == pinned->pose.entry && mismatch(self, pinned, motif) < *least) {
            *least = mismatch(self, pinned, motif);
            replaced = id;
        }
    }
    return replaced;
}

/* Puts in the pins that match a motif to within `max_mismatch`, and takes them off the list. */
static void put_pins(packing *self, const size_limits *limits, GArray *indices,
                     double max_mismatch) {
    for (guint k = 0; k < indices->len;) {
        pin_spec pin = self->parameters->pins[g_array_index(indices, size_t, k)];
        element pinned = pinned_element(self, limits, pin);
        double least = 0;
        pinned.id = find_replaced(self, &pinned, &least);
        if (least <= max_mismatch) {
            packing_put(self, &pinned);
            g_array_remove_index(indices, k);
        } else {
            k++;
        }
    }
}

/* Lifts out every motif that is in a pin's way, and fixes the rest. Returns those that were lifted,
 * but for fillers, in a list that the caller frees. */
static GArray *lift_displaced(packing *self) {
    GArray *displaced = g_array_new(false, false, sizeof(element));
    for (uint32_t id = 0; id < packing_count(self); id++) {
        packing_at(self, id)->is_fixed = true;
    }
    for (uint32_t id = 0; id < packing_count(self); id++) {
        const element *other = NULL;
        while (packing_at(self, id)->pose.is_pinned &&
               (other = packing_find_conflict(self, packing_at(self, id))) &&
               !other->pose.is_pinned && !other->is_keep_out) {
            if (packing_entry(self, other->pose.entry)->role == ROLE_FILLER) {
                self->uses[other->pose.entry]--; /* so that filling again may replace it */
            } else {
                g_array_append_val(displaced, *other);
            }
            packing_remove(self, other->id);
        }
    }
    return displaced;
}

static int compare_ids(const void *first, const void *second) {
    uint32_t a = ((const element *)first)->id;
    uint32_t b = ((const element *)second)->id;
    return (a > b) - (a < b);
}

bool pins_apply(packing *self, const size_limits *limits, size_t *shrunk, compose_fault *fault) {
    g_autoptr(GArray) indices = list_pins(self);
    if (indices->len == 0) {
        return true;
    }
    /* Pins that hold a motif where it is go first, so that one that has moved takes its own. */
    put_pins(self, limits, indices, 0.05);
    put_pins(self, limits, indices, INFINITY);
    g_autoptr(GArray) displaced = lift_displaced(self);
    g_array_sort(displaced, compare_ids);

    g_auto(opening_queue) openings = opening_queue_make(self);
    uint32_t stuck = ELEMENT_NO_ID;
    for (guint k = 0; k < displaced->len && stuck == ELEMENT_NO_ID; k++) {
        element motif = g_array_index(displaced, element, k);
        motif.is_fixed = false;
        motif.max_scale = motif.pose.scale / sqrt(motif.pose.stabilizer_order);
        double share = motif.is_required ? DISPLACED_REQUIRED_MIN_SHARE : DISPLACED_MIN_SHARE;
        double promised = size_limits_promised(limits, motif.pose.entry).min_scale;
        motif.max_scale = maths_max(motif.max_scale, promised);
        motif.min_scale = motif.max_scale; /* so that it is offered several openings */
        bool fits = insert_at_best_opening(&openings, &motif, SITES_SAME_SIZE);
        motif.min_scale = maths_max(share * motif.max_scale, promised);
        if (fits && (motif.is_required || motif.pose.scale >= motif.min_scale)) {
            packing_put(self, &motif);
        } else if (motif.is_required) {
            stuck = motif.id;
        }
    }
    stuck = stuck == ELEMENT_NO_ID ? arrange_finish(self) : stuck;
    if (stuck != ELEMENT_NO_ID) {
        *fault = (compose_fault){.kind = FAULT_PINS_LEAVE_NO_ROOM,
                                 .region = self->region,
                                 .entry = packing_at(self, stuck)->pose.entry};
        return false;
    }
    for (guint k = 0; k < displaced->len; k++) {
        const element *before = &g_array_index(displaced, element, k);
        *shrunk += packing_at(self, before->id)->pose.scale < before->pose.scale ? 1 : 0;
    }
    return true;
}
