/* Reads a spec, step by step, and holds the result.
 *
 *     bytes
 *       | decode_json            any Unicode encoding, to JSON
 *       | spec_normalize_keys    "Min-Size" becomes "min_size"; unknown keys are refused
 *       | preset_expand          the preset's fields are merged in
 *       | add_stop_rule          if it has none; likewise a seed
 *       | spec_canonicalize      each field is read; conflicts between fields are refused
 *     canonical JSON
 *       | spec_new               the same values as C types
 *       | spec_check_composing   what a print's fields require of each other
 *       | choose_engine          the version that will place the motifs
 *       | check_files, spec_check_feasible     the caller's options and limits
 *     gasket_spec
 *
 * The struct is made from the canonical JSON alone, and reading canonical JSON changes nothing. So
 * a spec that is stored as text and read back is the same spec, and gives the same layout.
 *
 * After the reading come the functions that use a spec: copying it with the c and N that the engine
 * chose, and listing the uploads and files that it names. */
#include "spec/spec.h"

#include "base/json_text.h"
#include "base/length.h"
#include "engine/compose/fault.h"
#include "spec/canonical.h"
#include "spec/compose_check.h"
#include "spec/decode.h"
#include "spec/density_field.h"
#include "spec/feasibility.h"
#include "spec/fields.h"
#include "spec/orientation_field.h"
#include "spec/preset_expand.h"
#include "spec/seed_field.h"
#include "spec/symmetry_field.h"

#include <inttypes.h>
#include <string.h>

/* A spec with no `count`, `fill` or `min_size` stops at whichever of these it reaches first. */
#define DEFAULT_STOP_COUNT 2000
#define DEFAULT_STOP_FILL 0.8

gasket_spec_options gasket_spec_options_default(void) {
    return (gasket_spec_options){.limits = gasket_limits_default()};
}

/* A new reference to the member `name` if it is a list, and otherwise to a list that holds it. */
static json_t *get_as_list(const json_t *canonical, const char *name) {
    json_t *value = json_object_get(canonical, name);
    return json_is_array(value) ? json_incref(value) : json_pack("[O]", value);
}

/* A region uses its own c and N where it has them, and otherwise the spec's. "auto", or an absent
 * field, reads as 0, which leaves the choice to the engine. */
static rule_spec make_region_rule(const json_t *canonical, const json_t *region) {
    bool has_own_c = json_object_get(region, "c") != NULL;
    bool has_own_n = json_object_get(region, "N") != NULL;
    return (rule_spec){
        .c = field_number(has_own_c ? region : canonical, "c"),
        .n = field_number(has_own_n ? region : canonical, "N"),
        .first_area = has_own_c ? 0 : field_number(canonical, "first_area"),
        .is_own = has_own_c || has_own_n,
    };
}

/* Steals the reference to `canonical`. */
static gasket_spec *spec_new(json_t *canonical, const char *file_root) {
    uint64_t seed = seed_value(json_object_get(canonical, "seed"));
    unsigned engine_number = (unsigned)field_number(canonical, "engine");
    gasket_spec *self = g_new(gasket_spec, 1);
    *self = (gasket_spec){
        .canonical = canonical,
        .text = json_text_write(canonical),
        .file_root = g_strdup(file_root),
        .motifs = get_as_list(canonical, "motif"),
        .regions = get_as_list(canonical, "region"),
        .stop.count = (uint64_t)field_number(canonical, "count"),
        .stop.fill = field_number(canonical, "fill"),
        .stop.min_size = field_number(canonical, "min_size"),
        .group = symmetry_value(json_object_get(canonical, "symmetry")),
        .repeat = (repeat_kind)field_index(canonical, "repeat", REPEAT_NAMES),
        .size_mm = length_mm(length_value(json_object_get(canonical, "size"))),
        .mirrors = (mirror_rule)field_index(canonical, "mirrors", MIRROR_NAMES),
        .seed = seed,
        .is_seed_given = true,
        .orientation = orientation_value(json_object_get(canonical, "orientation"), seed),
        .density = density_value(json_object_get(canonical, "density")),
        .gap = field_number(canonical, "gap"),
        .engine = engine_version_find(&ENGINE_VERSIONS, engine_number),
        .color = json_object_get(canonical, "color"),
        .recolor = json_object_get(canonical, "recolor"),
        .background = json_object_get(canonical, "background"),
        .webhook = field_text(canonical, "webhook"),
    };
    g_assert(self->engine);
    self->compose = compose_spec_make(canonical, self->motifs, seed);
    self->lead_areas = field_numbers(canonical, "lead_areas", &self->lead_count);

    size_t region_count = json_array_size(self->regions);
    g_assert(region_count > 0);
    self->rules = g_new(rule_spec, region_count);
    for (size_t i = 0; i < region_count; i++) {
        self->rules[i] = make_region_rule(canonical, json_array_get(self->regions, i));
    }
    /* With a wallpaper group, the one region is the tile. Its `aspect` is width over height. */
    double aspect = field_number(json_array_get(self->regions, 0), "aspect");
    self->aspect = aspect > 0 ? aspect : group_aspect(self->group);
    return self;
}

void gasket_spec_free(gasket_spec *spec) {
    if (!spec) {
        return;
    }
    json_decref(spec->canonical);
    json_decref(spec->motifs);
    json_decref(spec->regions);
    g_free(spec->text);
    g_free(spec->file_root);
    g_free(spec->rules);
    g_free(spec->lead_areas);
    g_free(spec->orientation.angles);
    compose_spec_clear(&spec->compose);
    g_free(spec);
}

/* Gives a spec that has no stop rule the default ones, and returns whether it did. */
static bool add_stop_rule(json_t *object) {
    if (field_is_given(object, "count") || field_is_given(object, "fill") ||
        field_is_given(object, "min_size")) {
        return false;
    }
    json_object_set_new(object, "count", json_integer(DEFAULT_STOP_COUNT));
    json_object_set_new(object, "fill", json_real(DEFAULT_STOP_FILL));
    return true;
}

/* The default stop rules are for the papers' fractal. The composer stops by size instead. */
static void remove_stop_rule(gasket_spec *self) {
    json_object_del(self->canonical, "count");
    json_object_del(self->canonical, "fill");
    self->stop = (stop_rules){0};
    g_free(self->text);
    self->text = json_text_write(self->canonical);
}

/* Makes sure that the spec's version of the engine can run it. A spec that names none has version 1
 * so far, and is given the oldest that can, so that adding a version changes no existing
 * picture. */
static bool choose_engine(gasket_spec *self, bool is_engine_given, gasket_error *error) {
    engine_parameters parameters = spec_engine_parameters(self);
    if (self->engine->can_run(&parameters)) {
        return true;
    }
    if (is_engine_given) {
        return error_conflicting_fields(
            error, "/engine",
            "Engine %u cannot run this spec. Leave `engine` out, or set it to `latest`.",
            self->engine->number);
    }
    self->engine = engine_version_oldest_for(&ENGINE_VERSIONS, &parameters);
    g_assert(self->engine); /* the newest engine runs every valid spec */
    json_object_set_new(self->canonical, "engine", json_integer(self->engine->number));
    g_free(self->text);
    self->text = json_text_write(self->canonical);
    return true;
}

/* Every step from JSON to a spec, except the checks against the caller's options and limits. */
static gasket_spec *read_without_limits(const json_t *value, uint64_t default_seed,
                                        const char *file_root, gasket_error *error) {
    g_autoptr(json_t) normalized = spec_normalize_keys(value, error);
    if (!normalized) {
        return NULL;
    }
    g_autoptr(json_t) expanded = preset_expand(normalized, error);
    if (!expanded) {
        return NULL;
    }
    bool is_seed_given = field_is_given(expanded, "seed");
    if (!is_seed_given) {
        json_object_set_new(expanded, "seed", json_integer((json_int_t)default_seed));
    }
    bool has_default_stop = add_stop_rule(expanded);
    json_t *canonical = spec_canonicalize(expanded, error);
    if (!canonical) {
        return NULL;
    }
    g_autoptr(gasket_spec) self = spec_new(canonical, file_root);
    if (has_default_stop && self->compose.parameters.replaces_search) {
        remove_stop_rule(self);
    }
    self->is_seed_given = is_seed_given;
    if (!spec_check_composing(self, error) ||
        !choose_engine(self, field_is_given(expanded, "engine"), error)) {
        return NULL;
    }
    return g_steal_pointer(&self);
}

/* Only a caller that gives a `file_root` may name files. The service gives none, so that a request
 * cannot read the server's disk. */
static bool check_files(const gasket_spec *self, gasket_error *error) {
    if (self->file_root) {
        return true;
    }
    g_autoptr(json_t) files = spec_files(self);
    if (json_array_size(files) > 0) {
        return error_set(error, GASKET_INVALID, "file_refused",
                         field_text(json_array_get(files, 0), "pointer"),
                         "Files are read only on the command line. Upload this one to /v1/assets "
                         "and give its `id`, as in {\"type\":\"asset\",\"id\":\"...\"}.");
    }
    return true;
}

gasket_spec *spec_from_json(const json_t *value, uint64_t default_seed,
                            const gasket_spec_options *options, gasket_error *error) {
    g_autoptr(gasket_spec) self =
        read_without_limits(value, default_seed, options->file_root, error);
    if (!self) {
        return NULL;
    }
    uint64_t max_motifs = spec_max_motifs(self, &options->limits);
    if (!check_files(self, error) || !spec_check_feasible(self, max_motifs, error)) {
        return NULL;
    }
    return g_steal_pointer(&self);
}

/* `asset`, `file` and `path` in the message are types of shape. The last holds SVG path data in the
 * spec itself. */
bool spec_check_size(size_t size, const gasket_limits *limits, gasket_error *error) {
    if (size > limits->spec_bytes) {
        return error_set(error, GASKET_TOO_LARGE, "spec_too_large", NULL,
                         "The spec is longer than the limit of %" PRIu64
                         " bytes. Give large art as an `asset` or a `file`, not as a `path`.",
                         limits->spec_bytes);
    }
    return true;
}

/* Uses a fresh generator. Forked processes would all inherit the state of GLib's shared one, and so
 * would all get the same seeds. */
static uint64_t sample_seed(void) {
    g_autoptr(GRand) generator = g_rand_new();
    return g_rand_int(generator);
}

gasket_spec *gasket_spec_parse(const void *bytes, size_t size, const gasket_spec_options *options,
                               gasket_error *error) {
    gasket_spec_options default_options = gasket_spec_options_default();
    if (!options) {
        options = &default_options;
    }
    if (!spec_check_size(size, &options->limits, error)) {
        return NULL;
    }
    g_autoptr(json_t) value = decode_json(bytes, size, "", error);
    if (!value) {
        return NULL;
    }
    return spec_from_json(value, sample_seed(), options, error);
}

gasket_spec *spec_restore(const char *text, gasket_error *error) {
    g_autoptr(json_t) value = decode_json(text, strlen(text), "", error);
    if (!value) {
        return NULL;
    }
    return read_without_limits(value, 0, NULL, error);
}

gasket_spec *spec_copy(const gasket_spec *self) {
    return spec_new(json_deep_copy(self->canonical), self->file_root);
}

gasket_spec *spec_reread(const gasket_spec *self, const json_t *edited, gasket_error *error) {
    return read_without_limits(edited, 0, self->file_root, error);
}

/* The first region that has no c or N of its own, or region 0 if they all have. */
static size_t find_region_with_shared_rule(const gasket_spec *self) {
    for (size_t i = 0; i < json_array_size(self->regions); i++) {
        if (!self->rules[i].is_own) {
            return i;
        }
    }
    return 0;
}

static json_t *number_or_auto(double value) {
    return value > 0 ? json_real(value) : json_string("auto");
}

/* Sets a region's c or N, if it had one of its own before or if the top level's would be wrong. */
static void set_region_parameter(json_t *region, const char *name, double value,
                                 double top_level_value) {
    if (json_object_get(region, name) || value != top_level_value) {
        json_object_set_new(region, name, number_or_auto(value));
    }
}

gasket_spec *spec_with_rules(const gasket_spec *self, const rule_spec *rules) {
    rule_spec top_level = rules[find_region_with_shared_rule(self)];
    g_autoptr(json_t) edited = json_deep_copy(self->canonical);
    json_object_del(edited, "first_area");
    json_object_set_new(edited, "c", number_or_auto(top_level.c));
    json_object_set_new(edited, "N", number_or_auto(top_level.n));
    g_autoptr(json_t) regions = get_as_list(edited, "region");
    for (size_t i = 0; i < json_array_size(regions); i++) {
        set_region_parameter(json_array_get(regions, i), "c", rules[i].c, top_level.c);
        set_region_parameter(json_array_get(regions, i), "N", rules[i].n, top_level.n);
    }
    /* Reading it again puts the added keys in their canonical order. That fails only if a c or N is
     * outside its field's range, and then the keys stay as they are. */
    json_t *canonical = spec_canonicalize(edited, NULL);
    if (!canonical) {
        canonical = json_incref(edited);
    }
    return spec_new(canonical, self->file_root);
}

const char *gasket_spec_json(const gasket_spec *spec) {
    return spec->text;
}

uint64_t spec_max_motifs(const gasket_spec *self, const gasket_limits *limits) {
    bool is_composed = spec_departs_from_rule(self) || self->compose.parameters.is_even;
    return is_composed ? MIN(limits->motifs, COMPOSE_MAX_MOTIFS) : limits->motifs;
}

engine_parameters spec_engine_parameters(const gasket_spec *self) {
    return (engine_parameters){
        .lead_areas = self->lead_areas,
        .lead_count = self->lead_count,
        .stop = self->stop,
        .mirrors = self->mirrors,
        .orientation = self->orientation,
        .density = self->density,
        .compose = self->compose.parameters,
        .seed = self->seed,
    };
}

/* Appends {name: ..., "pointer": ...} to `results` for each string member called `name`, at any
 * depth within `value`, whose own JSON pointer is `pointer`. */
static void collect_members(const json_t *value, const char *name, const char *pointer,
                            json_t *results) {
    const char *key = NULL;
    json_t *member = NULL;
    json_object_foreach((json_t *)value, key, member) {
        g_autofree char *member_pointer = field_pointer(pointer, key);
        if (json_is_string(member) && g_str_equal(key, name)) {
            json_array_append_new(results,
                                  json_pack("{sO ss}", name, member, "pointer", member_pointer));
        }
        collect_members(member, name, member_pointer, results);
    }
    for (size_t i = 0; i < json_array_size(value); i++) {
        const json_t *item = json_array_get(value, i);
        if (json_is_object(item)) {
            g_autofree char *item_pointer = field_item_pointer(pointer, i);
            collect_members(item, name, item_pointer, results);
        }
    }
}

/* Throughout a canonical spec, the key `id` always names an asset, and the key `path` a file. */
json_t *spec_assets(const gasket_spec *self) {
    json_t *assets = json_array();
    collect_members(self->canonical, "id", "", assets);
    return assets;
}

json_t *spec_files(const gasket_spec *self) {
    json_t *files = json_array();
    collect_members(self->canonical, "path", "", files);
    return files;
}
