/* A spec goes from bytes to JSON (decode.c), over its preset (override.c), to its canonical form
 * (fields.c, checks.c), and from that alone to the struct that the engine reads. */
#include "spec/spec.h"

#include "base/field_table.h"
#include "base/json_text.h"
#include "spec/checks.h"
#include "spec/decode.h"
#include "spec/fields.h"
#include "spec/override.h"

#include <string.h>

#define DEFAULT_FILL 0.8
enum { DEFAULT_COUNT = 2000 };

gasket_spec_options gasket_spec_options_default(void) {
    return (gasket_spec_options){.limits = gasket_limits_default()};
}

static json_t *as_list(json_t *value) {
    return json_is_array(value) ? json_incref(value) : json_pack("[O]", value);
}

static rule_spec make_rule(const json_t *canonical, const json_t *region) {
    bool has_c = json_object_get(region, "c") != NULL;
    bool has_n = json_object_get(region, "N") != NULL;
    return (rule_spec){
        .c = field_number(has_c ? region : canonical, "c"),
        .n = field_number(has_n ? region : canonical, "N"),
        .first_area = has_c ? 0 : field_number(canonical, "first_area"),
        .is_own = has_c || has_n,
    };
}

static void make_geometry(gasket_spec *self) {
    self->motifs = as_list(json_object_get(self->canonical, "motif"));
    self->regions = as_list(json_object_get(self->canonical, "region"));
    self->rules = g_new(rule_spec, json_array_size(self->regions));
    for (size_t i = 0; i < json_array_size(self->regions); i++) {
        self->rules[i] = make_rule(self->canonical, json_array_get(self->regions, i));
    }
    self->lead_areas = field_numbers(self->canonical, "lead_areas", &self->lead_count);
    self->group = group_find(field_text(self->canonical, "symmetry"));
    double aspect = field_number(json_array_get(self->regions, 0), "aspect");
    self->aspect = aspect > 0 ? aspect : group_aspect(self->group);
}

/* Takes over `clean`. */
static gasket_spec *spec_new(json_t *canonical, const char *file_root) {
    gasket_spec *self = g_new(gasket_spec, 1);
    *self = (gasket_spec){
        .canonical = canonical,
        .text = json_text_write(canonical),
        .file_root = g_strdup(file_root),
        .stop = {(uint64_t)field_number(canonical, "count"), field_number(canonical, "fill"),
                 field_number(canonical, "min_size")},
        .repeat = (repeat_kind)field_index(canonical, "repeat", REPEAT_NAMES),
        .mirrors = (mirror_rule)field_index(canonical, "mirrors", MIRROR_NAMES),
        .seed = seed_value(json_object_get(canonical, "seed")),
        .is_seed_given = true,
        .density = density_make(json_object_get(canonical, "density")),
        .gap = field_number(canonical, "gap"),
        .color = json_object_get(canonical, "color"),
        .background = json_object_get(canonical, "background"),
        .webhook = field_text(canonical, "webhook"),
        .engine =
            engine_version_find(&ENGINE_VERSIONS, (unsigned)field_number(canonical, "engine")),
    };
    self->orientation = orientation_make(json_object_get(canonical, "orientation"), self->seed);
    make_geometry(self);
    return self;
}

static void fill_in(json_t *given, uint64_t seed) {
    if (!field_is_given(given, "seed")) {
        json_object_set_new(given, "seed", json_integer((json_int_t)seed));
    }
    if (!field_is_given(given, "count") && !field_is_given(given, "fill") &&
        !field_is_given(given, "min_size")) {
        json_object_set_new(given, "count", json_integer(DEFAULT_COUNT));
        json_object_set_new(given, "fill", json_real(DEFAULT_FILL));
    }
}

/* Makes sure that the spec's engine can run it. A spec that names none has the field's default so
 * far, and is given the oldest engine that can. */
static bool choose_engine(gasket_spec *self, bool is_engine_given, gasket_error *error) {
    engine_parameters parameters = spec_engine_parameters(self);
    if (self->engine->can_run(&parameters)) {
        return true;
    }
    if (is_engine_given) {
        return error_set(error, GASKET_INVALID, "conflicting_fields", "/engine",
                         "Engine %u cannot run this spec. Leave `engine` out, or set it to "
                         "`latest`.",
                         self->engine->number);
    }
    self->engine = engine_version_oldest_for(&ENGINE_VERSIONS, &parameters);
    g_assert(self->engine); /* the newest engine runs every valid spec */
    json_object_set_new(self->canonical, "engine", json_integer(self->engine->number));
    g_free(self->text);
    self->text = json_text_write(self->canonical);
    return true;
}

static gasket_spec *read_unlimited(const json_t *value, uint64_t seed, const char *file_root,
                                   gasket_error *error) {
    if (!json_is_object(value)) {
        g_autofree char *quote = field_quote(value);
        error_invalid(error, "", "A spec is an object such as {\"motif\":\"star\"}, not %s.",
                      quote);
        return NULL;
    }
    g_autoptr(json_t) named =
        spec_check_keys(value, error) ? fields_normalize_keys(value, SPEC_FIELDS, "", error) : NULL;
    g_autoptr(json_t) given = named ? preset_expand(named, error) : NULL;
    if (!given) {
        return NULL;
    }
    bool is_seed_given = field_is_given(given, "seed");
    fill_in(given, seed);
    json_t *canonical = spec_canonicalize(given, error);
    if (!canonical) {
        return NULL;
    }
    g_autoptr(gasket_spec) self = spec_new(canonical, file_root);
    self->is_seed_given = is_seed_given;
    if (!choose_engine(self, field_is_given(given, "engine"), error)) {
        return NULL;
    }
    return g_steal_pointer(&self);
}

static bool check_files(const gasket_spec *self, gasket_error *error) {
    g_autoptr(json_t) files = self->file_root ? NULL : spec_files(self);
    return json_array_size(files) == 0 ||
           error_set(error, GASKET_INVALID, "file_refused",
                     field_text(json_array_get(files, 0), "pointer"),
                     "Files are read only on the command line. Upload this one to /v1/assets and "
                     "give its `id`, as in {\"type\":\"asset\",\"id\":\"...\"}.");
}

gasket_spec *spec_from_json(const json_t *value, uint64_t seed, const gasket_spec_options *options,
                            gasket_error *error) {
    g_autoptr(gasket_spec) self = read_unlimited(value, seed, options->file_root, error);
    bool is_sound = self && check_files(self, error) && spec_check_first_area(self, error) &&
                    spec_check_count(self, options->limits.motifs, error);
    return is_sound ? g_steal_pointer(&self) : NULL;
}

/* Not from GLib's shared generator, whose state forked workers would all inherit. */
static uint64_t draw_seed(void) {
    g_autoptr(GRand) source = g_rand_new();
    return g_rand_int(source);
}

gasket_spec *gasket_spec_parse(const void *bytes, size_t size, const gasket_spec_options *options,
                               gasket_error *error) {
    gasket_spec_options chosen = options ? *options : gasket_spec_options_default();
    if (!spec_check_size(size, &chosen.limits, error)) {
        return NULL;
    }
    g_autoptr(json_t) value = decode_json(bytes, size, "", error);
    return value ? spec_from_json(value, draw_seed(), &chosen, error) : NULL;
}

gasket_spec *spec_restore(const char *text, gasket_error *error) {
    g_autoptr(json_t) value = decode_json(text, strlen(text), "", error);
    return value ? read_unlimited(value, 0, NULL, error) : NULL;
}

/* A region names a value if it did before, or if the top level's is not its own. */
static void name_in_region(json_t *region, const char *name, double value, double shared) {
    if (value != shared || json_object_get(region, name)) {
        json_object_set_new(region, name, json_real(value));
    }
}

gasket_spec *spec_copy(const gasket_spec *self) {
    return spec_new(json_deep_copy(self->canonical), self->file_root);
}

gasket_spec *spec_with_rules(const gasket_spec *self, const rule_spec *rules) {
    size_t count = json_array_size(self->regions);
    size_t first_shared = 0;
    while (first_shared < count && self->rules[first_shared].is_own) {
        first_shared++;
    }
    rule_spec shared = rules[first_shared % count];

    g_autoptr(json_t) canonical = json_deep_copy(self->canonical);
    json_object_del(canonical, "first_area");
    json_object_set_new(canonical, "c", json_real(shared.c));
    json_object_set_new(canonical, "N", json_real(shared.n));
    g_autoptr(json_t) regions = as_list(json_object_get(canonical, "region"));
    for (size_t i = 0; i < count; i++) {
        name_in_region(json_array_get(regions, i), "c", rules[i].c, shared.c);
        name_in_region(json_array_get(regions, i), "N", rules[i].n, shared.n);
    }
    json_t *ordered = spec_canonicalize(canonical, NULL); /* puts the new keys in their places */
    return spec_new(ordered ? ordered : json_incref(canonical), self->file_root);
}

engine_parameters spec_engine_parameters(const gasket_spec *self) {
    return (engine_parameters){.lead_areas = self->lead_areas,
                               .lead_count = self->lead_count,
                               .stop = self->stop,
                               .mirrors = self->mirrors,
                               .orientation = self->orientation,
                               .density = self->density,
                               .seed = self->seed};
}

char *spec_entry_pointer(const gasket_spec *self, const char *name, size_t index) {
    if (json_is_array(json_object_get(self->canonical, name))) {
        return g_strdup_printf("/%s/%zu", name, index);
    }
    return g_strdup_printf("/%s", name);
}

json_t *spec_assets(const gasket_spec *self) {
    return spec_find_members(self, "id");
}

json_t *spec_files(const gasket_spec *self) {
    return spec_find_members(self, "path");
}

const char *gasket_spec_json(const gasket_spec *spec) {
    return spec->text;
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
    g_free(spec);
}
