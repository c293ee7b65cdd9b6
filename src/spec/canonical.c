/* Turns a spec's JSON into its canonical form. The table SPEC_FIELDS reads each field on its own,
 * and the checks here refuse fields that are each valid but contradict one another. */
#include "spec/canonical.h"

#include "base/field_table.h"
#include "geometry/tiling.h"
#include "spec/fields.h"
#include "spec/symmetry_field.h"

/* A region's `aspect` is its width over its height. One within this share of what the group
 * requires is taken to be that value rounded, as 0.577 is for a hexagonal group's 1 / sqrt(3). */
#define TILE_ASPECT_TOLERANCE 1e-3

/* Allows for rounding in the sum of `lead_areas`, so that 0.7 + 0.2 + 0.1 counts as 1. */
#define LEAD_AREA_SUM_TOLERANCE 1e-9

/* People often put a picture's options in the spec. That gets a message of its own. */
static bool check_no_picture_options(const json_t *object, gasket_error *error) {
    static const char *const PICTURE_OPTION_NAMES[] = {"width",      "height",   "dpi",    "tiles",
                                                       "tile_width", "seamless", "indexed"};
    for (size_t i = 0; i < G_N_ELEMENTS(PICTURE_OPTION_NAMES); i++) {
        const char *name = PICTURE_OPTION_NAMES[i];
        if (!json_object_get(object, name)) {
            continue;
        }
        g_autofree char *pointer = field_pointer("", name);
        const char *hint = g_str_equal(name, "seamless") ? " For a repeat, set `symmetry`." : "";
        return error_set(error, GASKET_INVALID, "unknown_field", pointer,
                         "`%s` is a picture option, not a field of the spec. Put it in the "
                         "picture's URL, as ?%s=..., or give it as a flag.%s",
                         name, name, hint);
    }
    return true;
}

json_t *spec_normalize_keys(const json_t *value, gasket_error *error) {
    if (!json_is_object(value)) {
        g_autofree char *quote = field_quote(value);
        error_invalid(error, "", "A spec is an object such as {\"motif\":\"star\"}, not %s.",
                      quote);
        return NULL;
    }
    if (!check_no_picture_options(value, error)) {
        return NULL;
    }
    return fields_normalize_keys(value, SPEC_FIELDS, "", error);
}

/* Whether a canonical `region` is one square or rectangle that takes up the whole tile. `box`,
 * `row` and `margin` each put a region in only a part of it. */
static bool is_whole_tile(const json_t *region) {
    if (json_is_array(region) || json_object_get(region, "box") || json_object_get(region, "row") ||
        json_object_get(region, "margin")) {
        return false;
    }
    const char *type = field_text(region, "type");
    return g_str_equal(type, "square") || g_str_equal(type, "rectangle");
}

/* With a wallpaper group, the region must be the group's tile. Some groups fix the tile's
 * proportions; with those, an `aspect` must agree, and is then removed from `region`. */
static bool canonicalize_tile(json_t *region, const symmetry_group *group, gasket_error *error) {
    if (group->tile_shape == TILE_SHAPE_NONE) { /* `symmetry` is `none` */
        return true;
    }
    if (!is_whole_tile(region)) {
        return error_conflicting_fields(
            error, "/region",
            "With the symmetry `%s` the region is the tile, which is one `square` or "
            "`rectangle` with no `box`, `row` or `margin`. Leave `region` out, or set "
            "`symmetry` to `none`.",
            group->name);
    }
    double aspect = field_number(region, "aspect"); /* 0 if it is absent */
    if (aspect == 0 || group->tile_shape == TILE_SHAPE_RECTANGULAR) {
        return true;
    }
    if (fabs(aspect / group_aspect(group) - 1) >= TILE_ASPECT_TOLERANCE) {
        return error_conflicting_fields(
            error, "/region/aspect",
            "The tile of `%s` is always %s. Leave `aspect` out, or use a group that "
            "takes any: p1, p2, pm, pg, cm, pmm, pmg, pgg or cmm.",
            group->name,
            group->tile_shape == TILE_SHAPE_SQUARE ? "square" : "1 wide by 1.732 high");
    }
    json_object_del(region, "aspect");
    return true;
}

/* Only p1, which has translations alone, can have its rows or columns of tiles staggered. */
static bool check_repeat(const json_t *canonical, const symmetry_group *group,
                         gasket_error *error) {
    bool is_staggered = field_index(canonical, "repeat", REPEAT_NAMES) != REPEAT_BASIC;
    if (is_staggered && !g_str_equal(group->name, "p1")) {
        return error_conflicting_fields(
            error, "/repeat",
            "A %s repeat needs \"symmetry\":\"p1\", not `%s`. Change `symmetry`, or "
            "leave `repeat` out.",
            field_text(canonical, "repeat"), group->name);
    }
    return true;
}

/* Motifs can run off only the straight edges of a picture that is one region and does not repeat.
 */
static bool check_edge(const json_t *canonical, const symmetry_group *group, gasket_error *error) {
    if (g_strcmp0(field_text(canonical, "edge"), "cross") != 0) {
        return true;
    }
    if (group->tile_shape != TILE_SHAPE_NONE) {
        return error_conflicting_fields(
            error, "/edge",
            "With the symmetry `%s`, motifs cross the tile's edges already, and come in again on "
            "the other side. Leave `edge` out, or set `symmetry` to `none`.",
            group->name);
    }
    if (!is_whole_tile(json_object_get(canonical, "region"))) {
        return error_conflicting_fields(
            error, "/edge",
            "Motifs can run off the picture only if the region is all of it: one `square` or "
            "`rectangle` with no `box`, `row` or `margin`. Change `region`, or leave `edge` out.");
    }
    return true;
}

/* `first_area` sizes the first motif by deciding the area rule's exponent c. So it cannot go with a
 * number for `c`, or with `lead_areas`, which lists the first few motifs' areas outright. */
static bool check_first_area(const json_t *canonical, gasket_error *error) {
    if (!json_object_get(canonical, "first_area")) {
        return true;
    }
    if (json_is_number(json_object_get(canonical, "c"))) {
        return error_conflicting_fields(error, "/first_area",
                                        "`first_area` decides `c`, so give only one of them.");
    }
    if (json_object_get(canonical, "lead_areas")) {
        return error_conflicting_fields(
            error, "/first_area",
            "`first_area` and `lead_areas` both size the first motif, so give only one of them.");
    }
    return true;
}

static bool check_lead_areas(const json_t *canonical, gasket_error *error) {
    const json_t *areas = json_object_get(canonical, "lead_areas");
    double sum = 0;
    for (size_t i = 0; i < json_array_size(areas); i++) {
        sum += json_number_value(json_array_get(areas, i));
    }
    if (sum >= 1 - LEAD_AREA_SUM_TOLERANCE) {
        return error_invalid(error, "/lead_areas",
                             "`lead_areas` add up to %.6g of the region. They must add up to less "
                             "than 1, to leave room for the other motifs.",
                             sum);
    }
    return true;
}

json_t *spec_canonicalize(const json_t *object, gasket_error *error) {
    g_autoptr(json_t) canonical = fields_read(object, SPEC_FIELDS, "", error);
    if (!canonical) {
        return NULL;
    }
    const symmetry_group *group = symmetry_value(json_object_get(canonical, "symmetry"));
    if (!canonicalize_tile(json_object_get(canonical, "region"), group, error)) {
        return NULL;
    }
    if (!check_repeat(canonical, group, error) || !check_edge(canonical, group, error) ||
        !check_first_area(canonical, error) || !check_lead_areas(canonical, error)) {
        return NULL;
    }
    return g_steal_pointer(&canonical);
}
