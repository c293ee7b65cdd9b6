/* A spec that has been read and checked: its canonical JSON, and the same values as C types. It
 * does not change afterwards. The caller frees every spec that a function here returns. */
#ifndef SPEC_SPEC_H
#define SPEC_SPEC_H

#include "base/error.h"
#include "base/json.h"
#include "engine/version.h"
#include "gasket/spec.h"
#include "geometry/tiling.h"
#include "spec/compose_fields.h"

enum { SPEC_MAX_MOTIFS = 256, SPEC_MAX_REGIONS = 256 }; /* entries of `motif` and of `region` */

struct gasket_spec {
    json_t *canonical;
    char *text;      /* `canonical` as JSON text */
    char *file_root; /* the folder that file names start from, or NULL if files may not be read */

    /* Lists of canonical shapes, even where `canonical` has just one shape and no list. */
    json_t *motifs;
    json_t *regions;

    rule_spec *rules;   /* c, N and `first_area` for each region; 0 for `auto` or absent */
    double *lead_areas; /* the first motifs' shares of a region, ahead of the area rule's */
    size_t lead_count;
    stop_rules stop; /* `count`, `fill` and `min_size` */

    const symmetry_group *group; /* never NULL: `none` is a group too */
    repeat_kind repeat;
    double aspect;  /* of a wallpaper group's tile: width over height */
    double size_mm; /* the tile's real width, or 0 if the spec has no `size` */
    mirror_rule mirrors;

    uint64_t seed;      /* a seed in text is hashed */
    bool is_seed_given; /* false if the seed is a default; true in any copy of the spec */
    orientation_spec orientation;
    density_spec density;
    double gap; /* the clear margin around a motif, as a share of its size */
    compose_spec compose;
    const engine_version *engine; /* the version that is to place the motifs */

    /* These point into `canonical`, and are NULL if the field is absent. */
    const json_t *color;
    const json_t *recolor;
    const json_t *background;
    const char *webhook; /* a URL that is sent the job when it ends */
};

G_DEFINE_AUTOPTR_CLEANUP_FUNC(gasket_spec, gasket_spec_free)

/* Like gasket_spec_parse, for JSON that is decoded already. A spec with no seed gets
 * `default_seed`. */
gasket_spec *spec_from_json(const json_t *value, uint64_t default_seed,
                            const gasket_spec_options *options, gasket_error *error);

/* Refuses a spec whose text has more bytes than the limits allow. */
bool spec_check_size(size_t size, const gasket_limits *limits, gasket_error *error);

/* Reads back the `text` of a spec that was stored. No limit applies, since the limits may have
 * changed, and it may name files, although with no `file_root` they cannot be opened. */
gasket_spec *spec_restore(const char *text, gasket_error *error);

gasket_spec *spec_copy(const gasket_spec *self);

/* Reads an edited copy of the spec's canonical JSON, or returns NULL with an error. */
gasket_spec *spec_reread(const gasket_spec *self, const json_t *edited, gasket_error *error);

/* A copy that states the c and N of each region, from `rules`, in place of any `auto` or
 * `first_area`. It records what the engine chose, to the last bit. A rule of zeros stays `auto`. */
gasket_spec *spec_with_rules(const gasket_spec *self, const rule_spec *rules);

/* Whether a motif's size may differ from what the area rule gives it. */
static inline bool spec_departs_from_rule(const gasket_spec *self) {
    return self->compose.parameters.replaces_search || self->compose.parameters.pin_count > 0;
}

/* Whether the area rule and the stop rules alone say how many motifs there will be. Real sizes and
 * spacing make that depend on the outlines too. */
static inline bool spec_count_follows_from_rule(const gasket_spec *self) {
    const compose_parameters *compose = &self->compose.parameters;
    bool has_only_count = self->stop.count > 0 && self->stop.fill == 0 && self->stop.min_size == 0;
    return compose->min_span == 0 && (!compose->replaces_search || has_only_count);
}

/* The most motifs that the spec may have, in all its regions. Composing has a limit of its own. */
uint64_t spec_max_motifs(const gasket_spec *self, const gasket_limits *limits);

/* The part of the spec that the engine takes as it is. It borrows the spec's arrays. */
engine_parameters spec_engine_parameters(const gasket_spec *self);

/* The JSON pointer of entry `index` of the field `name`, which is "motif" or "region". That is
 * "/motif/2" in a list, but "/motif" if there is only one entry. The caller frees it. */
static inline char *spec_entry_pointer(const gasket_spec *self, const char *name, size_t index) {
    if (json_is_array(json_object_get(self->canonical, name))) {
        return g_strdup_printf("/%s/%zu", name, index);
    }
    return g_strdup_printf("/%s", name);
}

/* A new list of the assets that the spec names, each with the JSON pointer of its `id`:
 * [{"id": ..., "pointer": ...}]. */
json_t *spec_assets(const gasket_spec *self);

/* The same for the files that it names: [{"path": ..., "pointer": ...}]. */
json_t *spec_files(const gasket_spec *self);

#endif
