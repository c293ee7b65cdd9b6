/* A checked spec, as the engine and the renderers read it. */
#ifndef SPEC_SPEC_H
#define SPEC_SPEC_H

#include "base/error.h"
#include "base/json.h"
#include "engine/version.h"
#include "gasket/spec.h"
#include "geometry/tiling.h"

enum { SPEC_MAX_MOTIFS = 256, SPEC_MAX_REGIONS = 256 };

/* No long search works at a higher c, so a spec that needs too many motifs there is refused. */
#define SPEC_AUTO_C_CEILING 1.6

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
    const engine_version *engine;
};

G_DEFINE_AUTOPTR_CLEANUP_FUNC(gasket_spec, gasket_spec_free)

gasket_spec *spec_copy(const gasket_spec *self);

/* The part of the spec that the engine takes as it is. It borrows the spec's arrays. */
engine_parameters spec_engine_parameters(const gasket_spec *self);

/* The JSON pointer of entry `index` of the field `name`, which is "motif" or "region". That is
 * "/motif/2" in a list, but "/motif" if there is only one entry. The caller frees it. */
char *spec_entry_pointer(const gasket_spec *self, const char *name, size_t index);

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
