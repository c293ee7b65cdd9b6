/* The choices that steer the engine, as plain data. A spec is read into these types, and the engine
 * reads nothing else of it. docs/spec.md describes the same choices as a user writes them. */
#ifndef ENGINE_PARAMETERS_H
#define ENGINE_PARAMETERS_H

#include "geometry/plane.h"

#include <stddef.h>
#include <stdint.h>

/* The highest N that a spec may give, or that the engine may choose if the spec says `auto`. */
#define ENGINE_MAX_N 1e6

enum { FLOW_MAX_WAVES = 16 };

/* What happens to a motif that meets a mirror or a rotation point. */
typedef enum mirror_rule {
    MIRRORS_CENTER, /* it is centred there if it has that symmetry itself, and else rejected */
    MIRRORS_AVOID,  /* it is rejected */
    MIRRORS_CROSS,  /* it stays, and overlaps its own images */
} mirror_rule;

/* What a spec says about one region's area rule. The engine chooses whatever is left at 0. */
typedef struct rule_spec {
    double c;          /* 0 for `auto`, or to follow from `first_area` */
    double n;          /* 0 for `auto` */
    double first_area; /* the first motif's share of the region; 0 if not given */
    bool is_own;       /* the region gives c or N itself, instead of using the spec's */
} rule_spec;

/* When a region has enough motifs. The first rule to be reached decides, and 0 switches one off. */
typedef struct stop_rules {
    uint64_t count;
    double fill;     /* the share of the region that is covered */
    double min_size; /* a motif's length, as a share of the first motif's */
} stop_rules;

typedef enum orientation_kind {
    ORIENTATION_FIXED,
    ORIENTATION_RANDOM,
    ORIENTATION_CYCLE,
    ORIENTATION_RADIAL,
    ORIENTATION_FLOW,
} orientation_kind;

/* A flow is a smooth field of directions: straight up, turned by a sum of these waves. Each adds
 * amplitude * sin(360 (x u + y v) + phase) degrees at (u, v), which are measured in lattice
 * translations, or without symmetry in tile widths and heights. */
typedef struct flow_wave {
    int x, y;
    double amplitude, phase;
} flow_wave;

/* How motifs are rotated. Angles are degrees, clockwise. Radial and flow point a motif's top
 * outward or downstream, and then add `angle`. */
typedef struct orientation_spec {
    orientation_kind kind;
    double angle;
    double range;   /* for ORIENTATION_RANDOM: how far either side of `angle`, up to 180 */
    double *angles; /* for ORIENTATION_CYCLE: motifs take these in turn */
    size_t angle_count;
    flow_wave waves[FLOW_MAX_WAVES];
    size_t wave_count; /* with none, a flow samples its waves from `seed` */
    uint64_t seed;     /* the flow's own, or else the spec's */
} orientation_spec;

typedef enum density_kind {
    DENSITY_UNIFORM,
    DENSITY_LINEAR,
    DENSITY_RADIAL,
    DENSITY_IMAGE,
} density_kind;

/* Where the search prefers to put motifs. The preference runs from `from` to `to`, each from 0 to
 * 1: across the tile in the direction `angle`, from `center` to the farthest corner, or from an
 * image's black to its white. */
typedef struct density_spec {
    density_kind kind;
    double from, to;
    double angle; /* degrees, clockwise; 0 is left to right */
    vec2 center;  /* from 0 to 1 across and down the tile */
} density_spec;

typedef enum motif_role {
    ROLE_NONE,      /* no entry of the list has a role */
    ROLE_HERO,      /* takes the largest sizes */
    ROLE_SECONDARY, /* takes the next */
    ROLE_FILLER,    /* goes into the space that the others leave */
} motif_role;

/* The choices for one entry of the list of motifs. Here and below, lengths are in the tile's units,
 * and a span is the distance between an outline's two farthest points. */
typedef struct entry_parameters {
    const orientation_spec *orientation; /* its own, or NULL for the shared one */
    bool flips;                          /* about half its motifs are mirrored */
    motif_role role;
    double weight;             /* how often it is used, beside the others of its role */
    double min_span, max_span; /* its own limits, or 0 */
    uint64_t count;            /* the most that a filler is used in a region; 0 for no limit */
} entry_parameters;

/* A motif that is placed by hand. */
typedef struct pin_spec {
    size_t entry;
    vec2 at;      /* of its origin, from 0 to 1 across and down the tile */
    double span;  /* 0 for the largest size that the entry would have */
    double angle; /* degrees, clockwise */
    bool is_flipped;
} pin_spec;

/* The choices that make a print of the papers' fractal. All zeros leave it as it is. */
typedef struct compose_parameters {
    /* The composer sizes and places the motifs, in place of the papers' search. That is so if any
     * of the next two is set, or there are keep-outs, or an entry has a role, weight or span. */
    bool replaces_search;
    double spacing;    /* the least distance between two motifs */
    bool crosses_edge; /* motifs may run off a tile that does not repeat */
    double min_span;   /* of any entry that has none of its own, or 0; it stops the search too */
    bool is_even;      /* motifs are moved until the space between them is even */
    const pin_spec *pins;
    size_t pin_count;
} compose_parameters;

/* The choices that hold for every region. The arrays are borrowed. */
typedef struct engine_parameters {
    const double *lead_areas; /* the first motifs' shares of a region, ahead of the power law */
    size_t lead_count;
    stop_rules stop;
    mirror_rule mirrors;
    orientation_spec orientation;
    density_spec density;
    compose_parameters compose;
    uint64_t seed;
} engine_parameters;

#endif
