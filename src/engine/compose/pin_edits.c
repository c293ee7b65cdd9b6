/* Decides which motif each pin stands for, and finds new places for those in its way. */
#include "engine/compose/pin_edits.h"

#include "engine/compose/arrange.h"
#include "engine/compose/filling.h"
#include "engine/compose/insertion.h"
#include "engine/compose/pins.h"
#include "engine/compose/relax.h"

/* The first pins are edits one after another, so that a later one leaves an earlier one's outcome
 * alone. Each takes a search of the whole region, so any more are made together. */
enum { MAX_SEPARATE_EDITS = 12 };

/* Sizes within this ratio, and angles within this many radians, differ only by being typed. */
#define SAME_SIZE_RATIO 1.004
#define SAME_TURN 0.02

/* A motif that is this many times larger or smaller than a pin is not the same one, moved. */
#define MAX_REPLACED_RATIO 2

/* A displaced motif may shrink to this share of its size, if its entry allows. One that the spec
 * promises may shrink further. */
#define DISPLACED_MIN_SHARE 0.4
#define DISPLACED_REQUIRED_MIN_SHARE 0.05

/* A displaced hero that would be below NOTICED_SHARE of its size displaces others in its turn:
 * those that are no heroes, and have less than YIELDING_SHARE of its span. */
#define NOTICED_SHARE 0.85
#define YIELDING_SHARE 0.75
enum { GROWING_STEPS = 24 };

/* A motif lies under a pin if their origins are within the first share of its radius, and is
 * centred under it within the second. */
#define UNDER_DISTANCE 0.5
#define CENTERED_DISTANCE 0.05

/* The kinds of match between a pin and a motif, best first. */
enum {
    MATCH_HELD,    /* the same place, size and angle */
    MATCH_RESIZED, /* the same place */
    MATCH_MOVED,   /* the same size and angle */
    MATCH_NUDGED,  /* it lies under the pin */
    MATCH_ALIKE,   /* within MAX_REPLACED_RATIO of its size */
    MATCH_UNLIKE,
};

typedef struct editor {
    packing *packing;
    const size_limits *limits;
    const size_plan *plan;
    GArray *displaced; /* of element, each as it was before */
    pin_losses *losses;
} editor;

static motif_role role_of(const packing *self, const element *motif) {
    return packing_entry(self, motif->pose.entry)->role;
}

/* The distance from a pin to the nearest copy of a motif, or `limit` if that is less. */
static double distance_to_copies(const packing *self, vec2 pin, vec2 motif, double limit) {
    orbit_iterator orbit =
        tiling_orbit(self->prepared->tiling, motif, box_grow((box){pin, pin}, limit));
    for (transform symmetry; orbit_iterator_next(&orbit, &symmetry);) {
        limit = maths_min(limit, vec2_distance(transform_point(symmetry, motif), pin));
    }
    return limit;
}

/* How unlike a pin a motif is: the kind of match, plus a fraction that ranks those of one kind.
 * Size counts most in that, since moving a motif changes only its place. */
static double mismatch(const packing *self, const element *pinned, const element *motif) {
    const placement *a = &pinned->pose;
    const placement *b = &motif->pose;
    double ratio = maths_max(a->scale / b->scale, b->scale / a->scale);
    double turn = a->is_flipped == b->is_flipped ? vec2_distance(a->rotation, b->rotation) : 1;
    double distance = distance_to_copies(self, a->position, b->position, self->max_clearance);
    double difference = 20 * (ratio - 1) + 0.2 * turn + 0.2 * distance / self->max_clearance;
    int kind = ratio < MAX_REPLACED_RATIO ? MATCH_ALIKE : MATCH_UNLIKE;
    bool is_same = ratio < SAME_SIZE_RATIO && turn < SAME_TURN;
    if (distance < CENTERED_DISTANCE * element_radius(motif)) {
        kind = is_same ? MATCH_HELD : MATCH_RESIZED;
    } else if (is_same) {
        kind = MATCH_MOVED;
    } else if (distance < UNDER_DISTANCE * element_radius(motif)) {
        kind = MATCH_NUDGED;
    }
    return kind + difference / (1 + difference);
}

/* Gives a pin the id of the motif that it stands for, if there is one. Returns their mismatch. */
static double find_replaced(const packing *self, element *pinned) {
    /* With a `count`, a pin must replace a motif, or there would be one too many. */
    bool must_replace = role_of(self, pinned) == ROLE_FILLER
                            ? packing_entry(self, pinned->pose.entry)->count > 0
                            : self->prepared->input->parameters.stop.count > 0;
    double least = must_replace ? MATCH_UNLIKE + 1 : MATCH_UNLIKE;
    for (uint32_t id = 0; id < packing_count(self); id++) {
        const element *motif = packing_at(self, id);
        if (!packing_has_motif(self, id) || motif->pose.is_pinned ||
            motif->pose.entry != pinned->pose.entry) {
            continue;
        }
        double found = mismatch(self, pinned, motif);
        if (found < least) {
            least = found;
            pinned->id = id;
        }
    }
    return least;
}

/* With a `count`, a pin that has no motif of its entry to replace takes the place of the last that
 * is neither hero nor filler. Returns its id, or ELEMENT_NO_ID. */
static uint32_t find_spare(const packing *self) {
    bool is_counted = self->prepared->input->parameters.stop.count > 0;
    for (uint32_t id = packing_count(self); is_counted && id-- > 0;) {
        const element *motif = packing_at(self, id);
        if (packing_has_motif(self, id) && !motif->pose.is_pinned &&
            role_of(self, motif) != ROLE_HERO && role_of(self, motif) != ROLE_FILLER) {
            return id;
        }
    }
    return ELEMENT_NO_ID;
}

/* Gives a pin that has no size the span of a motif of its entry that lies under it. */
static void lend_size(const packing *self, pin_spec *pin) {
    vec2 at = pin_position(self, pin->at);
    for (uint32_t id = 0; id < packing_count(self) && pin->span == 0; id++) {
        const element *motif = packing_at(self, id);
        double reach = UNDER_DISTANCE * element_radius(motif);
        if (packing_has_motif(self, id) && motif->pose.entry == pin->entry &&
            distance_to_copies(self, at, motif->pose.position, reach) < reach) {
            pin->span = element_span(motif);
        }
    }
}

/* Puts in a pin, unless its mismatch is `max_mismatch` or more. */
static bool put_pin(const editor *self, pin_spec pin, double max_mismatch) {
    element pinned = pinned_element(self->packing, self->limits, pin);
    if (find_replaced(self->packing, &pinned) >= max_mismatch) {
        return false;
    }
    if (pinned.id == ELEMENT_NO_ID && role_of(self->packing, &pinned) != ROLE_FILLER) {
        pinned.id = find_spare(self->packing);
    }
    packing_put(self->packing, &pinned);
    return true;
}

/* Lifts out every motif that is in the way of the one with this id. */
static void lift_conflicts(editor *self, uint32_t id) {
    packing *packed = self->packing;
    const element *other = NULL;
    while ((other = packing_find_conflict(packed, packing_at(packed, id))) && other->id != id &&
           !other->pose.is_pinned && !other->is_keep_out) {
        if (role_of(packed, other) == ROLE_FILLER) {
            packed->uses[other->pose.entry]--; /* so that filling again may replace it */
        } else {
            g_array_append_val(self->displaced, *other);
        }
        packing_remove(packed, other->id);
    }
}

static bool has_motif_of_entry(const packing *self, size_t entry) {
    for (uint32_t id = 0; id < packing_count(self); id++) {
        if (packing_has_motif(self, id) && packing_at(self, id)->pose.entry == entry) {
            return true;
        }
    }
    return false;
}

/* Grows a hero toward its size where it is, as if motifs below `span` were not there. */
static void grow_over_smaller(packing *self, element *hero, double span) {
    self->yielding_span = span;
    for (int step = 0; step < GROWING_STEPS && hero->pose.scale < hero->max_scale; step++) {
        element grown = *hero;
        grown.pose.scale = hero->max_scale;
        if (packing_admits(self, &grown)) {
            *hero = grown;
        } else {
            relax_element(self, hero);
        }
    }
    self->yielding_span = 0;
}

/* The last resort of a hero that would be lost: a place as if there were only heroes. */
static bool insert_among_heroes(packing *self, element *hero) {
    self->yielding_span = INFINITY;
    g_auto(opening_queue) openings = opening_queue_make(self);
    bool fits = insert_at_best_opening(&openings, hero, SITES_SAME_SIZE);
    if (fits) {
        grow_over_smaller(self, hero, INFINITY);
    }
    self->yielding_span = 0;
    return fits;
}

/* Finds a new place for a displaced motif. Returns false if it is promised, and there is none. */
static bool place_displaced(editor *self, opening_queue *openings, element motif) {
    packing *packed = self->packing;
    bool is_counted = self->plan->is_firm || packed->prepared->input->parameters.stop.count > 0;
    double promised = size_limits_promised(self->limits, motif.pose.entry).min_scale;
    motif.is_required =
        (is_counted && motif.is_required) || !has_motif_of_entry(packed, motif.pose.entry);
    motif.is_fixed = false;
    motif.max_scale = motif.pose.scale;
    motif.max_scale /= self->plan->is_firm ? sqrt(motif.pose.stabilizer_order) : 1;
    motif.max_scale = maths_max(motif.max_scale, promised);
    motif.min_scale = motif.max_scale; /* so that it is offered several openings */
    bool fits = insert_at_best_opening(openings, &motif, SITES_SAME_SIZE);
    bool displaces =
        role_of(packed, &motif) == ROLE_HERO &&
        (!fits || motif.pose.scale < maths_max(NOTICED_SHARE * motif.max_scale, promised));
    if (displaces && fits) {
        grow_over_smaller(packed, &motif, YIELDING_SHARE * motif.shape->span * motif.max_scale);
    }
    if (displaces && (!fits || motif.pose.scale < promised)) {
        fits = insert_among_heroes(packed, &motif);
    }
    double share = motif.is_required ? DISPLACED_REQUIRED_MIN_SHARE : DISPLACED_MIN_SHARE;
    motif.min_scale = maths_max(share * motif.max_scale, promised);
    if (!fits || (!motif.is_required && motif.pose.scale < motif.min_scale)) {
        return !motif.is_required;
    }
    packing_put(packed, &motif);
    if (displaces) {
        lift_conflicts(self, motif.id);
        opening_queue_clear(openings);
        *openings = opening_queue_make(packed);
    }
    return true;
}

static int compare_ids(const void *first, const void *second) {
    uint32_t a = ((const element *)first)->id;
    uint32_t b = ((const element *)second)->id;
    return (a > b) - (a < b);
}

/* Returns the id of a promised motif that finds no room, or ELEMENT_NO_ID. The list of displaced
 * motifs may grow meanwhile. */
static uint32_t place_all_displaced(editor *self) {
    g_array_sort(self->displaced, compare_ids);
    g_auto(opening_queue) openings = opening_queue_make(self->packing);
    for (guint k = 0; k < self->displaced->len; k++) {
        element motif = g_array_index(self->displaced, element, k);
        if (!packing_report(self->packing, 0) || !place_displaced(self, &openings, motif)) {
            return motif.id;
        }
    }
    return arrange_finish(self->packing);
}

/* Heroes are missed, and so is any motif whose size is the area rule's. */
static void count_losses(const editor *self) {
    self->losses->are_heroes = !self->plan->is_firm;
    for (guint k = 0; k < self->displaced->len; k++) {
        const element *before = &g_array_index(self->displaced, element, k);
        const element *now = packing_at(self->packing, before->id);
        double noticed = before->pose.scale * (self->plan->is_firm ? 1 : NOTICED_SHARE);
        if (self->plan->is_firm || role_of(self->packing, before) == ROLE_HERO) {
            self->losses->left_out += now->is_removed ? 1 : 0;
            self->losses->shrunk += !now->is_removed && now->pose.scale < noticed ? 1 : 0;
        }
    }
}

/* Makes room for the pins that have been put in. Fillers are no obstacle to a displaced motif, so
 * they are passed over, and then lifted out from under it. Returns as place_all_displaced does. */
static uint32_t make_room(editor *self) {
    packing *packed = self->packing;
    g_array_set_size(self->displaced, 0);
    for (uint32_t id = 0; id < packing_count(packed); id++) {
        packing_at(packed, id)->is_fixed = true;
    }
    for (uint32_t id = 0; id < packing_count(packed); id++) {
        if (packing_at(packed, id)->pose.is_pinned) {
            lift_conflicts(self, id);
        }
    }
    packed->do_fillers_yield = true;
    uint32_t stuck = self->displaced->len > 0 ? place_all_displaced(self) : ELEMENT_NO_ID;
    packed->do_fillers_yield = false;
    for (guint k = 0; k < self->displaced->len; k++) {
        uint32_t id = g_array_index(self->displaced, element, k).id;
        if (packing_has_motif(packed, id)) {
            lift_conflicts(self, id);
        }
    }
    count_losses(self);
    return stuck;
}

bool pin_edits_apply(packing *self, const size_limits *limits, const size_plan *plan,
                     const GArray *fillers, pin_losses *losses, compose_fault *fault) {
    g_autoptr(GArray) displaced = g_array_new(false, false, sizeof(element));
    editor state = {self, limits, plan, displaced, losses};
    g_autoptr(GArray) pins = pins_list(self);
    if (pins->len == 0) {
        return true;
    }
    for (guint k = 0; k < pins->len; k++) {
        lend_size(self, &g_array_index(pins, numbered_pin, k).pin);
    }
    if (!pins_check(limits, pins, fault)) {
        return false;
    }
    /* Pins that hold a motif where it is go first, so that one that has moved takes its own. */
    g_autoptr(GArray) edits = g_array_new(false, false, sizeof(pin_spec));
    for (guint k = 0; k < pins->len; k++) {
        pin_spec pin = g_array_index(pins, numbered_pin, k).pin;
        if (!put_pin(&state, pin, MATCH_RESIZED)) {
            g_array_append_val(edits, pin);
        }
    }
    /* There is a first step even with no edits, since those pins too may need room. */
    for (guint done = 0, step = 0; step == 0 || done < edits->len; step++) {
        guint end = step < MAX_SEPARATE_EDITS ? MIN(done + 1, edits->len) : edits->len;
        for (; done < end; done++) {
            put_pin(&state, g_array_index(edits, pin_spec, done), INFINITY);
        }
        uint32_t stuck = make_room(&state);
        if (stuck != ELEMENT_NO_ID) {
            *fault = (compose_fault){.kind = FAULT_PINS_LEAVE_NO_ROOM,
                                     .region = self->region,
                                     .entry = packing_at(self, stuck)->pose.entry};
            return false;
        }
        if (plan->extras) {
            add_extras(self, plan->extras);
        }
        add_fillers(self, fillers);
    }
    return true;
}
