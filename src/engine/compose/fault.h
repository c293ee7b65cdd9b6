/* Why a print could not be composed, as plain data. */
#ifndef ENGINE_COMPOSE_FAULT_H
#define ENGINE_COMPOSE_FAULT_H

#include "geometry/plane.h"

#include <stddef.h>

/* The most motifs that can be composed, evened out or pinned among, in all regions together. */
enum { COMPOSE_MAX_MOTIFS = 30000 };

typedef enum compose_fault_kind {
    FAULT_NONE,
    FAULT_NO_ROOM,          /* for a motif of `entry` that the spec promises */
    FAULT_RUNS_OUT,         /* sizes dwindle to nothing before the `count` or `fill` */
    FAULT_OVER_COUNT,       /* the `count` of motifs cannot fit, however small they are */
    FAULT_STARTS_TOO_SMALL, /* the search's first motif is below the least span already */
    FAULT_TOO_MANY_MOTIFS,  /* of those that are not fillers */
    FAULT_TOO_MANY_FILLERS,
    FAULT_PINS_LEAVE_NO_ROOM, /* for a promised motif of `entry` that they have displaced */
    /* The rest are about `pin`. */
    FAULT_PIN_MEETS_PIN,      /* `other` */
    FAULT_PIN_MEETS_ITSELF,   /* a symmetric copy, or one in the next tile */
    FAULT_PIN_MEETS_KEEP_OUT, /* `other` */
    FAULT_PIN_OUTSIDE,
} compose_fault_kind;

typedef struct compose_fault {
    compose_fault_kind kind;
    size_t region;
    size_t entry;
    size_t placed; /* how many motifs there were before the one that failed */
    size_t pin, other;
    /* Either this size or this place would mend a pin. Each is 0 or false if none was found. */
    double fitting_span;
    bool has_free_place;
    vec2 free_place; /* from 0 to 1 across and down the tile, in thousandths */
    bool needs_both; /* only the size and the place together would mend it */
} compose_fault;

/* How many motifs, of those that pins displaced, found less room or none. */
typedef struct pin_losses {
    size_t shrunk, left_out;
    bool are_heroes; /* others were not counted, since their sizes were only aims */
} pin_losses;

#endif
