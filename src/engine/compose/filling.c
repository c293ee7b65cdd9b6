/* Each opening is offered to the entries in turn, starting with the one that is furthest behind its
 * weight and least like its neighbours. An opening that none can use is deferred. */
#include "engine/compose/filling.h"

#include "engine/compose/insertion.h"
#include "engine/compose/narrowing.h"
#include "engine/compose/relax.h"

/* How finely openings are searched, as a share of the smallest motif's bounding radius. A disc fits
 * wherever the clearance says so, and so is worth a fine search. */
#define DISC_SEARCH_STEP 0.002
#define OUTLINE_SEARCH_STEP 0.2

/* A neighbour of the same entry puts an entry back by this many turns. */
#define LIKENESS_DELAY 3

enum { FILLER_ROUNDS = 2, FILLER_SWEEPS = 6, NARROWING_ROUNDS = 8, MAX_ENTRIES_OFFERED = 8 };

/* As shares of the clearance that the smallest dot needs: the least that is a near miss, and how
 * far a motif is moved to narrow one. */
#define NEAR_MISS 0.88
#define NARROWING_STEP 0.15

/* The footprints of very small fillers cover at least this share of the region. */
#define MIN_FILLER_COVER 0.15

typedef struct filler_offer {
    size_range sizes;
    double turn; /* the lowest goes first */
} filler_offer;

static int compare_turns(const void *first, const void *second) {
    double a = ((const filler_offer *)first)->turn;
    double b = ((const filler_offer *)second)->turn;
    return (a > b) - (a < b);
}

static bool is_used_up(const packing *self, size_t entry) {
    uint64_t count = packing_entry(self, entry)->count;
    return count > 0 && self->uses[entry] >= count;
}

/* A filler of thin strokes has a tiny inscribed disc, and would be tried in vain in every sliver.
 * So it needs at least half the radius of the disc that has its area. */
static double needed_clearance(const packing *self, size_range sizes) {
    const prepared_shape *shape = packing_prepared_shape(self, sizes.entry);
    double by_area = sqrt(shape->source->outline->area / MATHS_PI) / 2;
    return maths_max(shape->incenter.inscribed_radius, by_area) * sizes.min_scale;
}

static bool fill_opening(packing *self, const GArray *ranges, opening target) {
    g_autoptr(GArray) offers = g_array_new(false, false, sizeof(filler_offer));
    for (guint k = 0; k < ranges->len; k++) {
        size_range sizes = g_array_index(ranges, size_range, k);
        if (is_used_up(self, sizes.entry) || needed_clearance(self, sizes) > target.clearance) {
            continue;
        }
        double turn = (double)self->uses[sizes.entry] / packing_entry(self, sizes.entry)->weight;
        if (ranges->len > 1) {
            element trial = element_for_entry(self, sizes.entry, sizes.min_scale, sizes.max_scale);
            double reach = 2 * (target.clearance + self->spacing + element_radius(&trial));
            turn += LIKENESS_DELAY * packing_likeness_near(self, &trial, target.center, reach);
        }
        filler_offer offer = {sizes, turn};
        g_array_append_val(offers, offer);
    }
    g_array_sort(offers, compare_turns);
    for (guint k = 0; k < MIN(offers->len, MAX_ENTRIES_OFFERED); k++) {
        size_range sizes = g_array_index(offers, filler_offer, k).sizes;
        element added = element_for_entry(self, sizes.entry, sizes.min_scale, sizes.max_scale);
        if (insert_at_opening(self, &added, target, sizes.min_scale, SITES_SAME_SIZE)) {
            packing_put(self, &added);
            return true;
        }
    }
    return false;
}

/* The least clearance that some entry might fill, which is infinite once all are used up. */
static double least_clearance(const packing *self, const GArray *ranges) {
    double least = INFINITY;
    for (guint k = 0; k < ranges->len; k++) {
        size_range sizes = g_array_index(ranges, size_range, k);
        if (!is_used_up(self, sizes.entry)) {
            least = maths_min(least, needed_clearance(self, sizes));
        }
    }
    return least;
}

/* Those of the ranges whose entries are discs. The caller frees the array. */
static GArray *list_dots(const packing *self, const GArray *ranges) {
    GArray *dots = g_array_new(false, false, sizeof(size_range));
    for (guint k = 0; k < ranges->len; k++) {
        size_range sizes = g_array_index(ranges, size_range, k);
        if (outline_is_disc(self->input->entry_shapes[sizes.entry].collider->outline)) {
            g_array_append_val(dots, sizes);
        }
    }
    return dots;
}

static size_t fill_to_step(opening_queue *openings, const GArray *ranges, double step) {
    packing *self = openings->packing;
    double radius = INFINITY;
    for (guint k = 0; k < ranges->len; k++) {
        size_range sizes = g_array_index(ranges, size_range, k);
        radius = maths_min(radius, self->input->entry_shapes[sizes.entry].radius * sizes.min_scale);
    }
    size_t added = 0;
    opening next;
    opening_queue_refresh(openings);
    while (!packing_is_overfull(self) && packing_report(self, 0.8) &&
           opening_queue_take(openings, least_clearance(self, ranges), step * radius, &next)) {
        if (fill_opening(self, ranges, next)) {
            opening_queue_put(openings, next);
            added++;
        } else {
            opening_queue_defer(openings, next);
        }
    }
    return added;
}

size_t fill_openings(opening_queue *openings, const GArray *ranges) {
    g_autoptr(GArray) dots = list_dots(openings->packing, ranges);
    size_t added =
        dots->len < ranges->len ? fill_to_step(openings, ranges, OUTLINE_SEARCH_STEP) : 0;
    return added + fill_to_step(openings, dots, DISC_SEARCH_STEP);
}

GArray *filler_sizes(const packing *self, const size_limits *limits) {
    double smallest_span = INFINITY;
    for (uint32_t id = 0; id < packing_count(self); id++) {
        const element *motif = packing_at(self, id);
        if (packing_has_motif(self, id)) {
            smallest_span = maths_min(smallest_span, element_span(motif));
        }
    }
    GArray *ranges = g_array_new(false, false, sizeof(size_range));
    for (size_t entry = 0; entry < self->prepared->input->sequence_length; entry++) {
        if (packing_entry(self, entry)->role == ROLE_FILLER) {
            size_range sizes = size_limits_filler(limits, entry, smallest_span);
            g_array_append_val(ranges, sizes);
        }
    }
    return ranges;
}

bool fillers_are_too_many(const packing *self, const size_limits *limits, const GArray *ranges) {
    for (guint k = 0; k < ranges->len; k++) {
        size_range sizes = g_array_index(ranges, size_range, k);
        double share = size_limits_share(limits, sizes.entry, sizes.max_scale);
        uint64_t count = packing_entry(self, sizes.entry)->count;
        bool is_unlimited = count == 0 || count > self->max_motifs;
        if (is_unlimited && MIN_FILLER_COVER / ranges->len > share * (double)self->max_motifs) {
            return true;
        }
    }
    return false;
}

/* An opening that is only just too small for a dot looks as if the dot were missing. This narrows
 * each such one, and puts dots in any that the moves open. */
static void narrow_near_misses(opening_queue *openings, const GArray *ranges) {
    g_autoptr(GArray) dots = list_dots(openings->packing, ranges);
    double needed = least_clearance(openings->packing, dots);
    for (int round = 0; round < NARROWING_ROUNDS; round++) {
        if (!narrow_openings(openings, NEAR_MISS * needed, needed, NARROWING_STEP * needed)) {
            return;
        }
        fill_openings(openings, dots);
    }
}

void add_fillers(packing *self, const GArray *ranges) {
    uint32_t first = packing_count(self);
    g_auto(opening_queue) openings = opening_queue_make(self);
    /* Moving motifs opens room for a few more, so the last word is always the filling's. */
    bool has_changed = fill_openings(&openings, ranges) > 0;
    if (!self->parameters->is_even || packing_is_overfull(self)) {
        return;
    }
    for (int round = 0; has_changed && round < FILLER_ROUNDS; round++) {
        relax_packing_from(self, first, FILLER_SWEEPS);
        has_changed = fill_openings(&openings, ranges) > 0;
    }
    narrow_near_misses(&openings, ranges);
}
