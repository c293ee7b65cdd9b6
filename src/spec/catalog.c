/* Builds the catalog, which lists everything that a spec may name. It is made from the same tables
 * that read a spec, so the two cannot disagree. Every function returns a new reference.
 *
 * In the formats of json_pack, s is a string, f a double, i an int, and o a value to take over. */
#include "spec/catalog.h"

#include "base/field_table.h"
#include "color/palette.h"
#include "color/scheme.h"
#include "shapes/icon.h"
#include "shapes/shape_table.h"
#include "spec/density_field.h"
#include "spec/fields.h"
#include "spec/orientation_field.h"
#include "spec/presets.h"

/* The group's symmetries, each as the six numbers of an SVG matrix(). A `tiling` is a group laid
 * out on a tile of a given size. */
static json_t *describe_operations(const tiling *tiles) {
    json_t *list = json_array();
    for (size_t i = 0; i < tiles->operation_count; i++) {
        transform operation = tiles->operations[i];
        json_array_append_new(list, json_pack("[ffffff]", operation.a, operation.b, operation.c,
                                              operation.d, operation.e, operation.f));
    }
    return list;
}

/* The mirror lines within the tile, each as its two ends. */
static json_t *describe_mirrors(const tiling *tiles) {
    json_t *list = json_array();
    for (size_t i = 0; i < tiles->mirror_count; i++) {
        mirror line = tiles->mirrors[i];
        json_array_append_new(
            list, json_pack("[[ff][ff]]", line.from.x, line.from.y, line.to.x, line.to.y));
    }
    return list;
}

static json_t *describe_rotation_points(const tiling *tiles) {
    json_t *list = json_array();
    for (size_t i = 0; i < tiles->point_count; i++) {
        rotation_point point = tiles->points[i];
        json_array_append_new(list, json_pack("{s[ff] si}", "at", point.position.x,
                                              point.position.y, "order", (int)point.order));
    }
    return list;
}

/* A group's names, and its geometry on a tile 1 wide, from which a client can make a diagram. */
static json_t *describe_group(const symmetry_group *group) {
    static const char *const TILE_SHAPE_NAMES[] = {[TILE_SHAPE_NONE] = "none",
                                                   [TILE_SHAPE_RECTANGULAR] = "rectangular",
                                                   [TILE_SHAPE_SQUARE] = "square",
                                                   [TILE_SHAPE_HEXAGONAL] = "hexagonal"};
    tiling tiles;
    tiling_init(&tiles, group, REPEAT_BASIC, (vec2){1, 1 / group_aspect(group)});
    /* clang-format off */
    return json_pack("{ss ss ss ss ss sf so so so}",
                     "name", group->name,
                     "full_name", group->full_name,
                     "orbifold", group->orbifold,
                     "summary", group->summary,
                     "cell", TILE_SHAPE_NAMES[group->tile_shape],
                     "aspect", group_aspect(group),
                     "operations", describe_operations(&tiles),
                     "mirrors", describe_mirrors(&tiles),
                     "rotations", describe_rotation_points(&tiles));
    /* clang-format on */
}

static json_t *describe_groups(void) {
    json_t *list = json_array();
    for (size_t i = 0; i < GROUP_COUNT; i++) {
        json_array_append_new(list, describe_group(&GROUPS[i]));
    }
    return list;
}

static json_t *describe_presets(void) {
    json_t *list = json_array();
    for (size_t i = 0; i < preset_count(); i++) {
        json_array_append_new(list, json_pack("{ss ss so}", "name", preset_at(i)->name, "summary",
                                              preset_at(i)->summary, "spec",
                                              preset_load(preset_at(i)->name)));
    }
    return list;
}

/* The shapes and their parameters, with an icon, for menus, for each shape that has one. */
static json_t *describe_motifs(void) {
    json_t *list = family_describe(&SHAPES);
    for (size_t i = 0; i < json_array_size(list); i++) {
        json_t *motif = json_array_get(list, i);
        json_t *icon = shape_icon(field_text(motif, "name"));
        if (icon) {
            json_object_set_new(motif, "icon", icon);
        }
    }
    return list;
}

json_t *spec_catalog(void) {
    json_t *catalog = json_object();
    json_object_set_new(catalog, "motifs", describe_motifs());
    json_object_set_new(catalog, "symmetries", describe_groups());
    json_object_set_new(catalog, "palettes", palettes_describe());
    json_object_set_new(catalog, "presets", describe_presets());
    json_object_set_new(catalog, "schemes", family_describe(&SCHEMES));
    json_object_set_new(catalog, "orientations", family_describe(&ORIENTATIONS));
    json_object_set_new(catalog, "densities", family_describe(&DENSITIES));
    json_object_set_new(catalog, "fields", fields_describe(SPEC_FIELDS));
    return catalog;
}
