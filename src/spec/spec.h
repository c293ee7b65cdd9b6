/* A checked spec, as the engine and the renderers read it. */
#ifndef SPEC_SPEC_H
#define SPEC_SPEC_H

#include "base/error.h"
#include "base/json.h"
#include "gasket/spec.h"
#include "geometry/tiling.h"

enum { SPEC_MAX_MOTIFS = 256, SPEC_MAX_REGIONS = 256, SPEC_MAX_WAVES = 16, SPEC_NEWEST_ENGINE = 1 };

/* No long search works at a higher c, so a spec that needs too many motifs there is refused. */
#define SPEC_AUTO_C_CEILING 1.6
#define SPEC_MAX_N 1e6

typedef enum mirror_rule { MIRRORS_CENTER, MIRRORS_AVOID, MIRRORS_CROSS } mirror_rule;

/* A region's share of the spec, with the top level's values where it has none of its own. */
typedef struct rule_spec {
    double c;          /* 0 for auto, or to follow from `first_area` */
    double n;          /* 0 for auto */
    double first_area; /* 0 if not given */
    bool is_own;       /* the region gives c or N itself */
} rule_spec;

/* Each is 0 if it does not apply. The defaults are filled in. They hold for each region. */
typedef struct stop_rules {
    uint64_t count;
    double fill;
    double min_size;
} stop_rules;

typedef enum orientation_kind {
    ORIENTATION_FIXED,
    ORIENTATION_RANDOM,
    ORIENTATION_CYCLE,
    ORIENTATION_RADIAL,
    ORIENTATION_FLOW,
} orientation_kind;

/* Adds amplitude * sin(360 (x u + y v) + phase) degrees at (u, v), which are measured in lattice
 * translations, or without symmetry in tile widths and heights. */
typedef struct flow_wave {
    int x, y;
    double amplitude, phase;
} flow_wave;

/* Angles are degrees, clockwise. Radial and flow point a motif's top outward or downstream, and
 * then add `angle`. */
typedef struct orientation_spec {
    orientation_kind kind;
    double angle;
    double *angles; /* for a cycle */
    size_t angle_count;
    flow_wave waves[SPEC_MAX_WAVES];
    size_t wave_count; /* with none, a flow draws its waves from `seed` */
    uint64_t seed;     /* the flow's own, or else the spec's */
} orientation_spec;

typedef enum density_kind {
    DENSITY_UNIFORM,
    DENSITY_LINEAR,
    DENSITY_RADIAL,
    DENSITY_IMAGE,
} density_kind;

/* The search's preference runs from `from` to `to`, each from 0 to 1: across the tile in the
 * direction `angle` (0 is left to right), from `center` to the farthest corner, or from an image's
 * black to its white. */
typedef struct density_spec {
    density_kind kind;
    double from, to;
    double angle;
    vec2 center;         /* from 0 to 1 across and down the tile */
    const json_t *image; /* has the `id` or `path` that asset_open takes */
} density_spec;

struct gasket_spec {
    json_t *canonical; /* owns every JSON value below, directly or not */
    char *text;        /* `clean`, written out */
    char *file_root;

    json_t *motifs;   /* always a list of canonical shapes; a reference of its own */
    json_t *regions;  /* likewise */
    rule_spec *rules; /* one for each region */
    double *lead_areas;
    size_t lead_count;
    stop_rules stop;

    const symmetry_group *group;
    repeat_kind repeat;
    double aspect; /* of a wallpaper group's tile, width over height */
    mirror_rule mirrors;

    uint64_t seed; /* a string seed is hashed */
    bool is_seed_given;
    orientation_spec orientation;
    density_spec density;
    double gap;

    const json_t *color;      /* NULL for the default */
    const json_t *background; /* NULL for the default */
    const char *webhook;      /* or NULL */
    unsigned engine;
};

G_DEFINE_AUTOPTR_CLEANUP_FUNC(gasket_spec, gasket_spec_free)

gasket_spec *spec_copy(const gasket_spec *self);

/* A copy that names the c and N of each region outright, and so has no `auto` or `first_area`.
 * Numbers keep every bit. */
gasket_spec *spec_with_rules(const gasket_spec *self, const rule_spec *rules);

/* Reads back a stored spec's `text`. No limit applies, and `file` shapes are kept unopened. */
gasket_spec *spec_restore(const char *text, gasket_error *error);

/* Reads a spec that is JSON already. `seed` stands in if it has none. */
gasket_spec *spec_from_json(const json_t *value, uint64_t seed, const gasket_spec_options *options,
                            gasket_error *error);

/* Reads a query's pairs as a spec, in which the seed defaults to 0. */
gasket_spec *spec_from_pairs(const char *const *names, const char *const *values, size_t count,
                             const gasket_spec_options *options, gasket_error *error);

/* A new list of the ids of the uploads that the spec names, each with its pointer:
 * [{"id":...,"pointer":...}]. */
json_t *spec_assets(const gasket_spec *self);

/* Likewise the files: [{"path":...,"pointer":...}]. */
json_t *spec_files(const gasket_spec *self);

/* A new object with `motifs`, `symmetries`, `palettes`, `presets` and the other families. */
json_t *spec_catalog(void);

#endif
