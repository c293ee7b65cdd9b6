/* What a spec means: defaults, presets, fields that bear on each other, limits and the catalog. */
#include "base/field.h"
#include "rule/area_rule.h"
#include "spec/catalog.h"
#include "spec/presets.h"
#include "support/specs.h"

#include <setjmp.h>
#include <stdarg.h>
#include <string.h>

#include <cmocka.h>

/* The canonical text must read back as itself. */
static void assert_reads_back(const gasket_spec *spec) {
    g_autoptr(gasket_spec) again = spec_restore(spec->text, NULL);
    assert_non_null(again);
    assert_string_equal(again->text, spec->text);
}

static void the_canonical_form_spells_out_every_default(void **state) {
    g_autoptr(gasket_spec) spec = specs_accept("{'seed':1,'c':1.29}");
    g_autofree char *expected = specs_requote(
        "{'motif':{'type':'circle'},'region':{'type':'square'},'symmetry':'none','repeat':'basic',"
        "'mirrors':'center','c':1.29,'N':'auto','seed':1,'count':2000,'fill':0.8,"
        "'orientation':{'type':'fixed','angle':0},'density':{'type':'uniform'},'gap':0,"
        "'engine':1}");
    assert_string_equal(gasket_spec_json(spec), expected);
}

static void every_field_reaches_the_engine(void **state) {
    g_autoptr(gasket_spec) spec = specs_accept(
        "{'motif':['star','heart'],'symmetry':'p1','repeat':'half-brick','mirrors':'cross',"
        "'region':{'type':'rectangle','aspect':2},'c':1.2,'N':4,'lead_areas':[0.1,0.05],"
        "'seed':9007199254740991,'min_size':0.02,'gap':0.1,'webhook':' https://example.com/a ',"
        "'orientation':{'type':'flow','angle':9,'waves':{'x':-2,'amplitude':30,'phase':5}},"
        "'density':{'type':'radial','center':[0.25,1],'from':0.2,'to':0.9}}");
    assert_int_equal(json_array_size(spec->motifs), 2);
    assert_true(spec->repeat == REPEAT_HALF_BRICK && spec->mirrors == MIRRORS_CROSS);
    assert_true(spec->aspect == 2 && spec->rules[0].c == 1.2 && spec->rules[0].n == 4);
    assert_true(spec->lead_count == 2 && spec->lead_areas[1] == 0.05 && spec->gap == 0.1);
    assert_true(spec->seed == UINT64_C(9007199254740991) && spec->orientation.seed == spec->seed);
    assert_true(spec->stop.count == 0 && spec->stop.fill == 0 && spec->stop.min_size == 0.02);
    assert_true(spec->orientation.kind == ORIENTATION_FLOW && spec->orientation.angle == 9);
    flow_wave wave = spec->orientation.waves[0];
    assert_true(wave.x == -2 && wave.y == 0 && wave.amplitude == 30 && wave.phase == 5);
    assert_true(spec->density.kind == DENSITY_RADIAL && spec->density.center.x == 0.25);
    assert_true(spec->density.from == 0.2 && spec->density.to == 0.9);
    assert_string_equal(spec->webhook, "https://example.com/a");
    assert_reads_back(spec);
}

static void any_text_is_a_seed_and_stays_text(void **state) {
    /* The first 16 digits of `printf abc | sha256sum`. */
    g_autoptr(gasket_spec) abc = specs_accept("{'seed':'abc'}");
    assert_true(abc->seed == UINT64_C(0xba7816bf8f01cfea));
    g_autoptr(gasket_spec) composed = specs_accept("{'seed':'caf\\u00e9'}");
    g_autoptr(gasket_spec) decomposed = specs_accept("{'seed':'cafe\\u0301'}");
    assert_true(composed->seed == decomposed->seed);
    /* Normalising a megabyte of accents would take quadratic time. */
    g_autoptr(GString) accents = g_string_new("{'seed':'a");
    while (accents->len < 1000000) {
        g_string_append(accents, "\u0301\u0316");
    }
    gasket_spec_free(specs_accept(g_string_append(accents, "'}")->str));
    g_autoptr(gasket_spec) odd = specs_accept("{'seed':' \\'\\\\\\n\\u0001</svg>'}");
    assert_string_equal(field_text(odd->canonical, "seed"), " \"\\\n\x01</svg>");
    assert_reads_back(odd);
}

static void a_missing_seed_is_chosen_at_random_and_recorded(void **state) {
    bool differ = false;
    g_autoptr(gasket_spec) first = specs_accept("{}");
    for (int i = 0; i < 3; i++) {
        g_autoptr(gasket_spec) next = specs_accept("{}");
        differ = differ || next->seed != first->seed;
    }
    assert_true(differ);
    assert_true(field_number(first->canonical, "seed") == (double)first->seed);
}

static void a_square_or_rectangle_with_no_aspect_is_the_groups_own_tile(void **state) {
    const char *const regions[] = {"null", "'square'", "'rectangle'", "[{'type':'rectangle'}]"};
    for (size_t i = 1; i < GROUP_COUNT; i++) {
        for (size_t k = 0; k < G_N_ELEMENTS(regions); k++) {
            g_autofree char *text =
                g_strdup_printf("{'symmetry':'%s','region':%s}", GROUPS[i].name, regions[k]);
            g_autoptr(gasket_spec) spec = specs_accept(text);
            assert_float_equal(spec->aspect,
                               GROUPS[i].tile_shape == TILE_SHAPE_HEXAGONAL ? 0.57735 : 1, 1e-5);
            assert_reads_back(spec);
        }
    }
    specs_assert_same("{'symmetry':'p6','region':{'type':'rectangle','aspect':0.577}}",
                      "{'symmetry':'p6','region':'rectangle'}");
}

static void fields_that_conflict_say_what_would_work(void **state) {
    const char *conflict = "conflicting_fields";
    const refused_spec rows[] = {
        {"{'symmetry':'p4','region':'heart'}", conflict, "/region", "`symmetry` to `none`"},
        {"{'symmetry':'p1','region':['square','square']}", conflict, "/region", "one `square`"},
        {"{'symmetry':'p4','region':{'type':'rectangle','aspect':2}}", conflict, "/region/aspect",
         "pmm"},
        {"{'repeat':'half-drop'}", conflict, "/repeat", "\"symmetry\":\"p1\""},
        {"{'repeat':'half-brick','symmetry':'p2'}", conflict, "/repeat", "not `p2`"},
        {"{'c':1.3,'first_area':0.1}", conflict, "/first_area", "only one"},
        {"{'N':1000,'first_area':0.5}", conflict, "/first_area", "leave `N` out"},
        {"{'lead_areas':0.1,'first_area':0.1}", conflict, "/first_area", "only one"},
        {"{'orientation':{'type':'flow','seed':1,'waves':{}}}", conflict, "/orientation/seed",
         "out"},
        {"{'lead_areas':[0.7,0.2,0.1]}", "invalid_value", "/lead_areas", "less than 1"},
        {"{'density':{'type':'linear','from':0}}", "invalid_value", "/density/from", "nowhere"},
        {"{'density':'image'}", "missing_field", "/density/id", "/v1/assets"},
    };
    specs_assert_refused(rows, G_N_ELEMENTS(rows));
}

static void too_many_motifs_are_refused_before_any_search(void **state) {
    const char *code = "too_many_motifs";
    const refused_spec rows[] = {
        {"{'count':5000001}", code, "/count", "limit is 5000000"},
        {"{'count':3000000,'region':['star','heart']}", code, "/count", "to 2500000"},
        {"{'c':1.1,'N':1,'fill':0.9}", code, "/fill", "limit is 5000000"},
        {"{'c':1.1,'fill':0.9}", code, "/fill", "raise `c`"},
        {"{'fill':0.99999}", code, "/fill", "limit is 5000000"},
        {"{'first_area':0.01,'N':1,'fill':0.5}", code, "/fill", "limit is 5000000"},
        {"{'c':1.3,'N':2,'min_size':1e-9}", code, "/min_size", "limit is 5000000"},
    };
    specs_assert_refused(rows, G_N_ELEMENTS(rows));
    gasket_spec_free(specs_accept("{'count':5000000}"));
    gasket_spec_free(specs_accept("{'c':1.1,'N':1,'fill':0.9,'count':100}"));
    gasket_spec_free(specs_accept("{'c':1.3,'N':1,'fill':0.5,'count':9000000}"));
}

static void the_stop_rule_that_an_error_suggests_is_accepted(void **state) {
    const char *const templates[] = {"{'c':1.1,'N':1,'fill':%s}", "{'c':1.3,'N':2,'min_size':%s}"};
    const char *const excessive_values[] = {"0.9", "1e-9"};
    for (size_t i = 0; i < G_N_ELEMENTS(templates); i++) {
        g_autofree char *excessive_spec = g_strdup_printf(templates[i], excessive_values[i]);
        gasket_error error = specs_refuse(excessive_spec);
        g_auto(GStrv) words = g_strsplit_set(strstr(error.detail, "Ask for "), " ,", 4);
        g_autofree char *suggested_spec = g_strdup_printf(templates[i], words[2]);
        g_autoptr(gasket_spec) spec = specs_accept(suggested_spec);
        area_rule rule = area_rule_make(spec->rules[0].c, spec->rules[0].n, NULL, 0);
        assert_in_range(area_rule_count(&rule, 0, spec->stop.fill, spec->stop.min_size), 4000000,
                        5000000);
    }
}

static void only_a_caller_with_a_folder_may_name_files(void **state) {
    const refused_spec rows[] = {
        {"{'motif':{'type':'file','path':'a.svg'}}", "file_refused", "/motif/path", "/v1/assets"},
        {"{'motif':['star',{'type':'circle','decoration':{'type':' FILE','Path':'a'}}]}",
         "file_refused", "/motif/1/decoration/path", "command line"},
        {"{'region':{'type':'file','path':5}}", "file_refused", "/region/path", ""},
        {"{'density':{'type':'image','path':'a'}}", "file_refused", "/density/path", ""},
        {"{'color':{'type':'image','path':'a'}}", "file_refused", "/color/path", ""},
    };
    specs_assert_refused(rows, G_N_ELEMENTS(rows));
    gasket_spec_options options = {.limits = gasket_limits_default(), .file_root = "art"};
    for (size_t i = 0; i < G_N_ELEMENTS(rows); i++) {
        g_autofree char *text = specs_requote(rows[i].spec);
        g_autoptr(gasket_spec) spec = gasket_spec_parse(text, strlen(text), &options, NULL);
        assert_non_null(spec);
        assert_reads_back(spec);
    }
}

static void uploads_are_listed_wherever_they_are_named(void **state) {
    g_autoptr(gasket_spec) spec =
        specs_accept("{'motif':['star',{'type':'circle','decoration':{'type':'asset','id':'a'}}],"
                     "'region':{'type':'asset','id':'b'},'density':{'type':'image','id':'c'},"
                     "'color':{'type':'image','id':'d'}}");
    const char *const pointers[] = {"/motif/1/decoration/id", "/region/id", "/density/id",
                                    "/color/id"};
    g_autoptr(json_t) assets = spec_assets(spec);
    assert_int_equal(json_array_size(assets), G_N_ELEMENTS(pointers));
    for (size_t i = 0; i < G_N_ELEMENTS(pointers); i++) {
        assert_int_equal(*field_text(json_array_get(assets, i), "id"), 'a' + i);
        assert_string_equal(field_text(json_array_get(assets, i), "pointer"), pointers[i]);
    }
}

static void chosen_rules_keep_every_bit_and_read_back(void **state) {
    g_autoptr(gasket_spec) spec = specs_accept(
        "{'first_area':0.1,'region':[{'type':'star','N':7},'heart',{'type':'circle','c':1.2}]}");
    assert_true(spec->rules[0].is_own && spec->rules[0].first_area == 0.1);
    assert_true(!spec->rules[1].is_own && spec->rules[1].n == 0);
    assert_true(spec->rules[2].c == 1.2 && spec->rules[2].first_area == 0);

    const rule_spec rules[] = {
        {.c = 4.0 / 3, .n = 7}, {.c = 1.1 * 1.1, .n = 2}, {.c = 1.2, .n = 5}};
    g_autoptr(gasket_spec) with_rules = spec_with_rules(spec, rules);
    g_autoptr(gasket_spec) again = specs_accept(with_rules->text);
    assert_string_equal(again->text, with_rules->text);
    assert_true(field_number(again->canonical, "c") == rules[1].c);
    for (size_t i = 0; i < G_N_ELEMENTS(rules); i++) {
        assert_true(again->rules[i].c == rules[i].c && again->rules[i].n == rules[i].n);
        assert_true(again->rules[i].first_area == 0);
    }
}

static void a_rule_added_to_a_region_keeps_the_canonical_order(void **state) {
    g_autoptr(gasket_spec) spec =
        specs_accept("{'region':[{'type':'star','row':2},{'type':'star','N':3,'row':1}]}");
    const rule_spec rules[] = {{.c = 1.2, .n = 2}, {.c = 1.3, .n = 3}};
    g_autoptr(gasket_spec) with_rules = spec_with_rules(spec, rules);
    assert_reads_back(with_rules);
}

static void a_preset_is_its_own_spec_and_goes_with_every_group(void **state) {
    for (size_t i = 0; i < preset_count(); i++) {
        g_autofree char *text = g_strdup_printf("{'preset':'%s'}", preset_at(i)->name);
        specs_assert_same(text, preset_at(i)->json);
        for (size_t k = 0; k < GROUP_COUNT; k++) {
            g_autofree char *varied = g_strdup_printf("{'preset':'%s','symmetry':'%s'}",
                                                      preset_at(i)->name, GROUPS[k].name);
            g_autoptr(gasket_spec) spec = specs_accept(varied);
            assert_ptr_equal(spec->group, &GROUPS[k]);
            assert_reads_back(spec);
        }
    }
}

static void an_override_removes_the_preset_fields_that_compete_with_it(void **state) {
    g_autoptr(gasket_spec) filled = specs_accept("{'preset':'peppers','Fill':0.9}");
    assert_true(filled->stop.fill == 0.9 && filled->stop.count == 0 && filled->rules[0].c == 1.26);

    g_autoptr(gasket_spec) sized = specs_accept("{'preset':'peppers','first_area':0.1,'N':null}");
    assert_true(sized->rules[0].c == 0 && sized->rules[0].n == 0 && sized->stop.count == 1200);

    g_autoptr(gasket_spec) shaped = specs_accept("{'preset':'peppers','region':'heart'}");
    assert_string_equal(shaped->group->name, "none");

    g_autoptr(gasket_spec) wide =
        specs_accept("{'preset':'peppers','region':{'type':'rectangle','aspect':2}}");
    assert_string_equal(wide->group->name, "p1");

    g_autoptr(gasket_spec) words = specs_accept("{'preset':'yin-yang-words','N':20}");
    for (size_t i = 0; i < json_array_size(words->regions); i++) {
        assert_true(words->rules[i].n == 20);
    }
    g_autoptr(gasket_spec) round = specs_accept("{'preset':'mural','region':'circle'}");
    assert_false(round->compose.parameters.crosses_edge);
    g_autoptr(gasket_spec) cut = specs_accept("{'preset':'hearts','edge':'cross'}");
    assert_true(cut->compose.parameters.crosses_edge);
    assert_string_equal(specs_refuse("{'preset':'hearts','region':'star','symmetry':'p4'}").code,
                        "conflicting_fields");
}

static void every_name_in_the_catalog_is_accepted(void **state) {
    /* Each list of the catalog, and the field that takes its names. */
    const char *const lists[][2] = {{"symmetries", "symmetry"},      {"palettes", "color"},
                                    {"presets", "preset"},           {"schemes", "color"},
                                    {"orientations", "orientation"}, {"densities", "density"}};
    g_autoptr(json_t) catalog = spec_catalog();
    for (size_t i = 0; i < G_N_ELEMENTS(lists); i++) {
        const json_t *list = json_object_get(catalog, lists[i][0]);
        assert_true(json_array_size(list) >= 4);
        for (size_t k = 0; k < json_array_size(list); k++) {
            const char *name = field_text(json_array_get(list, k), "name");
            g_autofree char *text = g_strdup_printf(
                g_str_equal(name, "image") ? "{'%s':{'type':'%s','id':'a'}}" : "{'%s':'%s'}",
                lists[i][1], name);
            g_autoptr(gasket_spec) spec = specs_accept(text);
            assert_reads_back(spec);
        }
    }
}

static void the_catalog_lists_each_groups_mirrors_and_rotation_points(void **state) {
    g_autoptr(json_t) catalog = spec_catalog();
    const json_t *p4m = json_array_get(json_object_get(catalog, "symmetries"), 11);
    assert_string_equal(field_text(p4m, "orbifold"), "*442");
    assert_int_equal(json_array_size(json_object_get(p4m, "operations")), 8);
    assert_int_equal(json_array_size(json_object_get(p4m, "mirrors")), 6);
    const json_t *rotations = json_object_get(p4m, "rotations");
    double orders = 0;
    for (size_t i = 0; i < json_array_size(rotations); i++) {
        orders += field_number(json_array_get(rotations, i), "order");
    }
    assert_true(orders == 4 + 4 + 2 + 2);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_canonical_form_spells_out_every_default),
        cmocka_unit_test(every_field_reaches_the_engine),
        cmocka_unit_test(any_text_is_a_seed_and_stays_text),
        cmocka_unit_test(a_missing_seed_is_chosen_at_random_and_recorded),
        cmocka_unit_test(a_square_or_rectangle_with_no_aspect_is_the_groups_own_tile),
        cmocka_unit_test(fields_that_conflict_say_what_would_work),
        cmocka_unit_test(too_many_motifs_are_refused_before_any_search),
        cmocka_unit_test(the_stop_rule_that_an_error_suggests_is_accepted),
        cmocka_unit_test(only_a_caller_with_a_folder_may_name_files),
        cmocka_unit_test(uploads_are_listed_wherever_they_are_named),
        cmocka_unit_test(chosen_rules_keep_every_bit_and_read_back),
        cmocka_unit_test(a_rule_added_to_a_region_keeps_the_canonical_order),
        cmocka_unit_test(a_preset_is_its_own_spec_and_goes_with_every_group),
        cmocka_unit_test(an_override_removes_the_preset_fields_that_compete_with_it),
        cmocka_unit_test(every_name_in_the_catalog_is_accepted),
        cmocka_unit_test(the_catalog_lists_each_groups_mirrors_and_rotation_points),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
