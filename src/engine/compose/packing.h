/* A packing is the elements of one region, and the questions that can be asked of them: what lies
 * near a point, how much room there is, and whether a motif would keep its spacing.
 *
 * It is always valid. No element is added or moved until packing_admits has accepted it, so every
 * stage of composing keeps the spacing, and may stop at any step. The exception is while pins are
 * put in, until what is in their way has been lifted out. */
#ifndef ENGINE_COMPOSE_PACKING_H
#define ENGINE_COMPOSE_PACKING_H

#include "engine/compose/element.h"
#include "engine/search/search.h"
#include "geometry/disc_grid.h"

/* What the packings of all regions share. Everything is borrowed. */
typedef struct packing_input {
    const prepared_input *prepared;
    const element_shape *entry_shapes;    /* one for each entry of the list of motifs */
    const element_shape *keep_out_shapes; /* one for each of the input's keep-outs */
    search_progress *progress;
} packing_input;

/* One copy of an element, somewhere in the plane. */
typedef struct neighbor {
    const element *element;
    transform to_tile, to_shape;
    vec2 center; /* of its bounding disc */
    double radius;
} neighbor;

/* A list that is valid until the packing is next asked or changed. */
typedef struct neighbor_list {
    const neighbor *items;
    size_t count;
} neighbor_list;

typedef struct packing {
    const packing_input *input;
    const prepared_input *prepared;
    const compose_parameters *parameters;
    size_t region;
    const collider *exterior; /* all that is outside the region; NULL if the tiling repeats */
    box bounds;               /* of the region, or of a fundamental domain */
    double spacing;           /* the spec's, and a trifle more for rounding */
    double max_clearance;     /* clearances are not measured beyond this */
    double usual_ray;         /* kept by relax.c: half the usual width of the free space */
    /* Openings and relaxing take the edge to be this much nearer. packing_admits does not. */
    double edge_margin;
    random_stream random;
    uint64_t max_motifs;
    uint64_t tests; /* how many poses have been tested */
    bool is_canceled;

    /* While `do_fillers_yield` is set, some motifs are passed over as if they were not there:
     * fillers, and others below `yielding_span` that are neither heroes nor pins. The caller must
     * then lift out those that are too near to what it has put in. */
    bool do_fillers_yield;
    double yielding_span;

    GArray *elements; /* keep-outs first; a removed element keeps its place */
    size_t *uses;     /* for each entry of the list, how many motifs have been added */
    uint64_t changes; /* counts them, so that a clearance can be known to be stale */

    /* Each element is indexed by one copy, whose centre is within `bounds`. */
    disc_grid grid;
    double max_radius;      /* of any element so far */
    GArray *indexed_copies; /* of transform, by id: from the shape to that copy */
    neighbor *found;        /* the latest list of neighbours */
    size_t found_count, found_capacity;
} packing;

/* A packing that holds only the keep-outs. */
void packing_init(packing *self, const packing_input *input, size_t region);
void packing_clear(packing *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(packing, packing_clear)

static inline uint32_t packing_count(const packing *self) {
    return self->elements->len;
}

/* The pointer is valid until an element is added. Change an element's pose with packing_put. */
static inline element *packing_at(const packing *self, uint32_t id) {
    return &g_array_index(self->elements, element, id);
}

/* Removed motifs count too, but there are never many. */
static inline bool packing_is_overfull(const packing *self) {
    return packing_count(self) - self->prepared->input->keep_out_count > self->max_motifs;
}

static inline bool packing_has_motif(const packing *self, uint32_t id) {
    return !packing_at(self, id)->is_keep_out && !packing_at(self, id)->is_removed;
}

static inline const entry_parameters *packing_entry(const packing *self, size_t entry) {
    return &self->prepared->input->sequence[entry].parameters;
}

/* The `number` of an entry's next motif. An entry with its own orientation counts by itself. */
static inline size_t packing_next_number(const packing *self, size_t entry) {
    return packing_entry(self, entry)->orientation
               ? self->uses[entry]
               : packing_count(self) - self->prepared->input->keep_out_count;
}

/* The papers' search's measurements of an entry's shape, such as its inscribed disc. */
static inline const prepared_shape *packing_prepared_shape(const packing *self, size_t entry) {
    return &self->prepared->shapes[self->prepared->input->sequence[entry].early_shape];
}

/* Adds an element that has no id, and otherwise replaces the one that has its id. */
void packing_put(packing *self, const element *added);
void packing_remove(packing *self, uint32_t id);

/* At most how far any point of any element has moved since this was last called. */
double packing_take_travel(packing *self);

/* A symmetry that takes `point` within the packing's `bounds`. */
transform packing_to_bounds(const packing *self, vec2 point);

/* Every copy of an element whose bounding disc is within `distance` of `point`. */
neighbor_list packing_copies_near(packing *self, vec2 point, double distance);

/* Every copy of another element, and every other copy of `subject`, whose bounding disc is within
 * `distance` of the subject's. */
neighbor_list packing_neighbors(packing *self, const element *subject, double distance);

/* Whether `subject` is far too large for the tile. It then counts as meeting its own copies, which
 * would be too many to list, and must not be put in the packing. */
bool packing_is_oversized(const packing *self, const element *subject);

/* The first neighbour that `subject` is too near to, which may be itself, or NULL. */
const element *packing_find_conflict(packing *self, const element *subject);

/* Where motifs may cross the region's edge: how much farther `subject` may, and the way back. */
separation packing_overhang_left(const packing *self, const element *subject);

/* Whether `subject` keeps half the spacing from the region's edge, so that motifs in regions that
 * touch keep all of it. Where motifs may cross the edge, whether it keeps within its overhang. */
bool packing_is_inside(const packing *self, const element *subject);

/* Whether `subject` is inside and has no conflict. The test is exact. */
bool packing_admits(packing *self, const element *subject);

/* The radius of the largest disc about `point` that keeps the spacing from every element and from
 * an edge that may not be crossed, or `limit` if that is less. It is negative where no motif may
 * lie. */
double packing_clearance(packing *self, vec2 point, double limit);

/* Likewise, but from the disc's own symmetric copies. */
double packing_own_clearance(const packing *self, vec2 point, double limit);

/* How alike two motifs look: 1 if they are of one entry, 1/2 if they only share an outline. */
double element_likeness(const element *first, const element *second);

/* The greatest likeness of `subject` to a motif near `point`, fading to 0 at `distance`. */
double packing_likeness_near(packing *self, const element *subject, vec2 point, double distance);

/* Tells the monitor that `done` of this region's work is done. Returns false, now and from now on,
 * if it cancels the work. */
bool packing_report(packing *self, double done);

#endif
