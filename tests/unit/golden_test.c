/* Released layouts never move. Each line of the fixture is a spec, after two hashes: one of its
 * outlines, and one of its placements. If only the second differs, the engine has changed. If the
 * first does, look at the shape's code, or at the GEOS or the font that it was built with.
 *
 * Lines are only ever added. To add a new spec, put `- -` before it: the test prints its line. */
#include "shapes/shape_table.h"
#include "spec/density_field.h"
#include "spec/orientation_field.h"
#include "spec/presets.h"
#include "support/patterns.h"

#include <string.h>

#define GOLDEN_PATH "tests/unit/fixtures/golden.txt"

enum { HASH_DIGITS = 16 };

static GStrv read_lines(void) {
    g_autofree char *text = NULL;
    assert_true(g_file_get_contents(GOLDEN_PATH, &text, NULL, NULL));
    return g_strsplit(g_strchomp(text), "\n", -1);
}

static void append_point(GString *bytes, vec2 point) {
    pack_double(bytes, point.x);
    pack_double(bytes, point.y);
}

static void append_outline(GString *bytes, const outline *source) {
    pack_double(bytes, source->radius);
    append_point(bytes, source->center);
    for (size_t ring = 0; ring < source->ring_count; ring++) {
        pack_uint(bytes, source->ring_starts[ring + 1]);
    }
    for (size_t k = 0; k < outline_point_count(source); k++) {
        append_point(bytes, source->points[k]);
    }
}

static char *hash_of(const GString *bytes) {
    char *hash = g_compute_checksum_for_string(G_CHECKSUM_SHA256, bytes->str, (gssize)bytes->len);
    hash[HASH_DIGITS] = '\0';
    return hash;
}

static char *hash_outlines(const gasket_layout *layout) {
    g_autoptr(GString) bytes = g_string_new(NULL);
    for (size_t k = 0; k < layout->shape_count; k++) {
        append_outline(bytes, layout->shapes[k]->outline);
    }
    for (size_t k = 0; k < layout->region_count; k++) {
        append_outline(bytes, layout->regions[k].outline);
    }
    return hash_of(bytes);
}

static char *hash_placements(const gasket_layout *layout) {
    g_autoptr(GString) bytes = g_string_new(NULL);
    for (size_t k = 0; k < layout->region_count; k++) {
        append_point(bytes, (vec2){layout->regions[k].rule.c, layout->regions[k].rule.n});
        pack_uint(bytes, layout->regions[k].count);
    }
    for (size_t i = 0; i < layout->placement_count; i++) {
        const placement *motif = layout->placements + i;
        append_point(bytes, motif->position);
        append_point(bytes, motif->rotation);
        pack_double(bytes, motif->scale);
        pack_uint(bytes, motif->shape);
        pack_uint(bytes, motif->site_order);
        pack_uint(bytes, motif->stabilizer_order);
        g_string_append(bytes, motif->is_flipped ? "flipped" : "");
    }
    pack_double(bytes, layout->result.trials);
    pack_uint(bytes, layout->result.restarts);
    return hash_of(bytes);
}

/* The fixture's line for a spec, as this build would write it. */
static char *golden_line(const char *json) {
    gasket_error error = {0};
    gasket_spec_options options = gasket_spec_options_default();
    options.file_root = ".";
    g_autoptr(gasket_spec) spec = gasket_spec_parse(json, strlen(json), &options, &error);
    if (!spec) {
        return g_strdup_printf("%s: %s", json, error.detail);
    }
    g_autoptr(gasket_layout) layout = gasket_layout_create(spec, NULL, &error);
    if (!layout) {
        return g_strdup_printf("%s: %s", json, error.detail);
    }
    g_autofree char *outlines = hash_outlines(layout);
    g_autofree char *placements = hash_placements(layout);
    return g_strjoin(" ", outlines, placements, json, NULL);
}

static void every_golden_spec_keeps_its_outlines_and_placements(void **state) {
    g_auto(GStrv) lines = read_lines();
    int moved = 0;
    for (char **golden = lines; *golden; golden++) {
        g_autofree char *line = golden_line(strchr(*golden, '{'));
        if (!g_str_equal(line, *golden)) {
            print_error("golden: %s\n   now: %s\n", *golden, line);
            moved++;
        }
    }
    assert_int_equal(moved, 0);
}

/* Some golden spec must have the field set to `name`, or to an object of that type. */
static void assert_listed(GStrv lines, const char *field_name, const char *name) {
    g_autofree char *plain = g_strdup_printf("\"%s\":\"%s\"", field_name, name);
    g_autofree char *typed = g_strdup_printf("\"%s\":{\"type\":\"%s\"", field_name, name);
    for (char **golden = lines; *golden; golden++) {
        if (strstr(*golden, plain) || strstr(*golden, typed)) {
            return;
        }
    }
    fail_msg("Add a spec with %s to " GOLDEN_PATH, plain);
}

static void assert_family_listed(GStrv lines, const char *field_name, const family *rows) {
    g_autofree const char **names = family_names(rows);
    for (const char **name = names; *name; name++) {
        /* An `asset` needs a server, and is built by the same code as a `file`. */
        if (!g_str_equal(*name, "asset")) {
            assert_listed(lines, field_name, *name);
        }
    }
}

static void every_shape_group_orientation_density_and_preset_has_a_golden_hash(void **state) {
    g_auto(GStrv) lines = read_lines();
    assert_family_listed(lines, "motif", &SHAPES);
    assert_family_listed(lines, "region", &SHAPES);
    assert_family_listed(lines, "orientation", &ORIENTATIONS);
    assert_family_listed(lines, "density", &DENSITIES);
    for (size_t k = 0; k < GROUP_COUNT; k++) {
        assert_listed(lines, "symmetry", GROUPS[k].name);
    }
    for (size_t k = 0; k < preset_count(); k++) {
        assert_listed(lines, "preset", preset_at(k)->name);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_golden_spec_keeps_its_outlines_and_placements),
        cmocka_unit_test(every_shape_group_orientation_density_and_preset_has_a_golden_hash),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
