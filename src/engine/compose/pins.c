/* Poses and checks pins, and finds what would mend a bad one. */
#include "engine/compose/pins.h"

#include "engine/compose/insertion.h"

/* In the tile's units. A pin this near to a site is taken to be on it, since a third of the tile
 * cannot be typed exactly. */
#define PIN_SITE_TOLERANCE 1.0

#define PIN_TURN_TOLERANCE 0.02 /* in radians: how far a mirror may turn a pin from its angle */

/* The search for a free place goes out in rings, a hundredth of the tile apart. */
enum { PLACE_RINGS = 70, PLACES_PER_RING = 24, SIZE_STEPS = 40, SIZE_HALVINGS = 4 };
#define SIZE_STEP_FACTOR 0.93

vec2 pin_position(const packing *self, vec2 at) {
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

element pinned_element(const packing *self, const size_limits *limits, pin_spec pin) {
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
    /* A mirror turns a motif to lie along it, which must not undo an angle that the pin gives. */
    element centered = pinned;
    element_move_to_site(self, &centered, PIN_SITE_TOLERANCE);
    bool keeps_angle =
        vec2_is_within(centered.pose.rotation, pinned.pose.rotation, PIN_TURN_TOLERANCE);
    return keeps_angle || pin.angle == 0 ? centered : pinned;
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

static bool would_fit(packing *self, const size_limits *limits, pin_spec pin) {
    element pinned = pinned_element(self, limits, pin);
    return region_of_pin(self, &pin) == self->region && is_pin_inside(self, &pinned) &&
           !packing_find_conflict(self, &pinned);
}

/* Moves a pin to the nearest place where it fits. Returns false if none is found. */
static bool find_place(packing *self, const size_limits *limits, pin_spec *pin) {
    pin_spec moved = *pin;
    for (int k = 0; k < PLACE_RINGS * PLACES_PER_RING; k++) {
        int ring = 1 + k / PLACES_PER_RING;
        vec2 step = vec2_scale(vec2_from_turns((double)k / PLACES_PER_RING), ring / 100.0);
        vec2 at = vec2_add(pin->at, step);
        moved.at = (vec2){round(at.x * 1000) / 1000, round(at.y * 1000) / 1000};
        if (box_overlaps((box){{0, 0}, {1, 1}}, (box){moved.at, moved.at}) &&
            would_fit(self, limits, moved)) {
            *pin = moved;
            return true;
        }
    }
    return false;
}

/* Looks for the nearest place, and the largest size, at which a pin would fit. If neither is
 * enough, it looks for the two together. */
static void find_mends(packing *self, const size_limits *limits, pin_spec pin,
                       compose_fault *fault) {
    element pinned = pinned_element(self, limits, pin);
    double span = maths_min(element_span(&pinned), 2 * self->max_clearance);
    pin_spec moved = pin;
    fault->has_free_place = find_place(self, limits, &moved);
    pin_spec smaller = pin;
    smaller.span = span;
    for (int k = 0; k < SIZE_STEPS && fault->fitting_span == 0; k++) {
        smaller.span *= SIZE_STEP_FACTOR;
        if (smaller.span >= self->parameters->min_span && would_fit(self, limits, smaller)) {
            fault->fitting_span = smaller.span;
        }
    }
    for (int k = 1; k <= SIZE_HALVINGS && !fault->has_free_place && fault->fitting_span == 0; k++) {
        moved.span = span / (1 << k);
        if (moved.span >= self->parameters->min_span && find_place(self, limits, &moved)) {
            fault->has_free_place = true;
            fault->fitting_span = moved.span;
            fault->needs_both = true;
        }
    }
    fault->free_place = moved.at;
}

GArray *pins_list(const packing *self) {
    GArray *pins = g_array_new(false, false, sizeof(numbered_pin));
    for (size_t k = 0; k < self->parameters->pin_count; k++) {
        numbered_pin added = {self->parameters->pins[k], k};
        if (region_of_pin(self, &added.pin) == self->region) {
            g_array_append_val(pins, added);
        }
    }
    return pins;
}

/* What is wrong with a pin, beside those in the packing, which are the first of `pins`. */
static compose_fault find_fault(packing *self, const element *pinned, const GArray *pins) {
    const element *other = packing_find_conflict(self, pinned);
    if (!is_pin_inside(self, pinned) || (other == pinned && self->exterior)) {
        return (compose_fault){.kind = FAULT_PIN_OUTSIDE};
    }
    if (!other) {
        return (compose_fault){.kind = FAULT_NONE};
    }
    if (other == pinned) {
        return (compose_fault){.kind = FAULT_PIN_MEETS_ITSELF};
    }
    if (other->is_keep_out) {
        return (compose_fault){.kind = FAULT_PIN_MEETS_KEEP_OUT, .other = other->id};
    }
    size_t position = other->id - self->prepared->input->keep_out_count;
    return (compose_fault){.kind = FAULT_PIN_MEETS_PIN,
                           .other = g_array_index(pins, numbered_pin, position).index};
}

/* Of two pins that collide, the later is the one to mend. The sound pins after it are put in too,
 * so that its mends keep clear of them. */
bool pins_check(const size_limits *limits, const GArray *pins, compose_fault *fault) {
    g_auto(packing) packed = {0};
    packing_init(&packed, limits->packing->input, limits->packing->region);
    const numbered_pin *faulty = NULL;
    for (guint k = 0; k < pins->len; k++) {
        const numbered_pin *next = &g_array_index(pins, numbered_pin, k);
        element pinned = pinned_element(&packed, limits, next->pin);
        compose_fault found = find_fault(&packed, &pinned, pins);
        if (found.kind == FAULT_NONE) {
            packing_put(&packed, &pinned);
        } else if (!faulty) {
            faulty = next;
            *fault = found;
        }
    }
    if (faulty) {
        fault->region = packed.region;
        fault->pin = faulty->index;
        find_mends(&packed, limits, faulty->pin, fault);
    }
    return !faulty;
}
