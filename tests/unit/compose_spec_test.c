/* Reading the fields that compose a print, and refusing those that are wrong before any placing. */
#include "support/prints.h"
#include "support/specs.h"

#include <string.h>

static void a_length_with_no_size_is_refused_by_name(void **state) {
    static const refused_spec rows[] = {
        {"{'spacing':'3mm'}", "missing_field", "/spacing", "\"size\":\"12in\""},
        {"{'min_size':'4mm'}", "missing_field", "/min_size", "`size`"},
        {"{'motif':{'type':'star','max_size':'2in'}}", "missing_field", "/motif/max_size",
         "`size`"},
        {"{'motif':['eye',{'type':'star','min_size':'1cm'}]}", "missing_field", "/motif/1/min_size",
         "`size`"},
        {"{'pins':[{'at':[0.5,0.5],'size':'3in'}]}", "missing_field", "/pins/0/size", "`size`"},
    };
    specs_assert_refused(rows, G_N_ELEMENTS(rows));
    for (size_t k = 0; k < G_N_ELEMENTS(rows); k++) {
        g_autofree char *sized = g_strdup_printf("{'size':'12in',%s", rows[k].spec + 1);
        gasket_spec_free(specs_accept(sized));
    }
}

static void fields_that_cannot_go_together_are_refused_with_a_value_that_can(void **state) {
    static const refused_spec rows[] = {
        {"{'motif':{'type':'star','min_size':0.2,'max_size':0.1}}", "conflicting_fields",
         "/motif/max_size", "0.2 or more"},
        {"{'size':'1ft','min_size':'1in','motif':{'type':'star','max_size':'2cm'}}",
         "conflicting_fields", "/motif/max_size", "1in or more"},
        {"{'size':'1ft','min_size':'1in','pins':[{'at':[0,0],'size':'2cm'}]}", "conflicting_fields",
         "/pins/0/size", "1in"},
        {"{'size':'10cm','spacing':'11cm'}", "conflicting_fields", "/spacing", "0.1cm"},
        {"{'count':1,'motif':[{'type':'star','role':'hero'},{'type':'eye','role':'hero'}]}",
         "conflicting_fields", "/count", "at least 2"},
        {"{'motif':{'type':'star','role':'hero','count':3}}", "conflicting_fields", "/motif/count",
         "filler"},
        {"{'count':9,'motif':{'type':'star','role':'filler'}}", "conflicting_fields", "/count",
         "of its own"},
        {"{'fill':0.3,'motif':{'type':'star','role':'filler'}}", "conflicting_fields", "/fill",
         "of its own"},
        {"{'symmetry':'p1','edge':'cross'}", "conflicting_fields", "/edge", "symmetry"},
    };
    specs_assert_refused(rows, G_N_ELEMENTS(rows));
}

static void a_wrong_value_is_refused_where_it_is(void **state) {
    static const refused_spec rows[] = {
        {"{'spacing':-0.1}", "invalid_value", "/spacing", "3mm"},
        {"{'spacing':3}", "invalid_value", "/spacing", "unit"},
        {"{'size':'1m','spacing':'3 furlongs'}", "invalid_value", "/spacing", "unit"},
        {"{'size':'1m','min_size':'0mm'}", "invalid_value", "/min_size", "min_size"},
        {"{'arrange':'evn'}", "invalid_value", "/arrange", "even"},
        {"{'edge':'bleed'}", "invalid_value", "/edge", "cross"},
        {"{'flip':'sometimes'}", "invalid_value", "/flip", "true"},
        {"{'orientation':{'type':'random','range':181}}", "invalid_value", "/orientation/range",
         "180"},
        {"{'motif':{'type':'star','role':'heroes'}}", "invalid_value", "/motif/role", "hero"},
        {"{'motif':['eye',{'type':'star','weight':0}]}", "invalid_value", "/motif/1/weight",
         "0.001"},
        {"{'motif':{'type':'star','role':'filler','count':0}}", "invalid_value", "/motif/count",
         "1"},
        {"{'motif':{'type':'star','size':0.1}}", "unknown_field", "/motif/size", "max_size"},
        {"{'region':{'type':'star','role':'hero'}}", "unknown_field", "/region/role", "role"},
        {"{'pins':[{'motif':0}]}", "missing_field", "/pins/0/at", "at"},
        {"{'pins':[{'at':[0.5]}]}", "invalid_value", "/pins/0/at", "[x, y]"},
        {"{'pins':[{'at':[300,600]}]}", "invalid_value", "/pins/0/at", "shares"},
        {"{'pins':[{'at':[0,0]},{'motif':1,'at':[1,1]}]}", "invalid_value", "/pins/1/motif",
         "counted from 0"},
        {"{'pins':[{'at':[0,0],'rotation':5}]}", "unknown_field", "/pins/0/rotation", "angle"},
        {"{'keep_out':[{'type':'circle'}]}", "missing_field", "/keep_out/0/box", "box"},
        {"{'keep_out':[{'box':[0,0,1]}]}", "invalid_value", "/keep_out/0/box", "width, height"},
        {"{'keep_out':[{'box':[0,0,0,1]}]}", "invalid_value", "/keep_out/0/box", "width"},
        {"{'keep_out':[{'box':[0,0,1,1],'color':'bleu'}]}", "invalid_value", "/keep_out/0/color",
         "bleu"},
    };
    specs_assert_refused(rows, G_N_ELEMENTS(rows));
}

/* A spec whose field `name` lists `item` so many times. The caller frees it. */
static char *spec_with_list(const char *name, const char *item, int count) {
    GString *text = g_string_new(NULL);
    g_string_printf(text, "{'%s':[%s", name, item);
    for (int k = 1; k < count; k++) {
        g_string_append_printf(text, ",%s", item);
    }
    return g_string_free(g_string_append(text, "]}"), false);
}

static void assert_list_limit(const char *name, const char *item, int limit) {
    g_autofree char *at_limit = spec_with_list(name, item, limit);
    g_autofree char *over_limit = spec_with_list(name, item, limit + 1);
    g_autofree char *digits = g_strdup_printf("%d", limit);
    gasket_spec_free(specs_accept(at_limit));
    assert_non_null(strstr(specs_refuse(over_limit).detail, digits));
}

static void pins_and_keep_outs_have_stated_limits(void **state) {
    assert_list_limit("pins", "{'at':[0,0]}", 1000);
    assert_list_limit("keep_out", "{'box':[0,0,1,1]}", 64);
}

static void a_composed_print_has_at_most_30000_motifs(void **state) {
    gasket_spec_free(specs_accept("{'spacing':0.001,'count':30000}"));
    gasket_spec_free(specs_accept("{'flip':true,'count':30001}"));
    static const refused_spec rows[] = {
        {"{'spacing':0.001,'count':30001}", "too_many_motifs", "/count", "30000"},
        {"{'arrange':'even','count':30001}", "too_many_motifs", "/count", "30000"},
        {"{'pins':[{'at':[0.5,0.5]}],'count':30001}", "too_many_motifs", "/count", "30000"},
    };
    specs_assert_refused(rows, G_N_ELEMENTS(rows));
}

static void fields_as_people_type_them_are_read_as_clean_ones(void **state) {
    specs_assert_same("{'size':'12in','Spacing':' 3 MM ','Min Size':'4 mm','arrange':'Even',"
                      "'flip':'true','motif':{'type':'star','Role':'HERO','max-size':'0.25'}}",
                      "{'size':'12in','spacing':'3mm','min_size':'4mm','arrange':'even',"
                      "'flip':true,'motif':{'type':'star','role':'hero','max_size':0.25}}");
    specs_assert_same("{'pins':{'at':['0.5','0.25'],'size':null}}",
                      "{'pins':[{'motif':0,'at':[0.5,0.25],'angle':0,'flip':false}]}");
}

static void a_distance_is_the_same_in_any_unit(void **state) {
    const char *const spacings[] = {"'0.5in'", "'1/2 in'", "'12.7mm'", "'1,27cm'", "0.05"};
    for (size_t k = 0; k < G_N_ELEMENTS(spacings); k++) {
        g_autofree char *text = g_strdup_printf("{'size':'10in','spacing':%s}", spacings[k]);
        g_autoptr(gasket_spec) spec = specs_accept(text);
        assert_near(spec->compose.parameters.spacing, 50, 1e-9);
    }
}

static void the_clean_form_reads_as_itself(void **state) {
    g_autofree char *text = g_strdup_printf(
        "{%s,'pins':[{'motif':1,'at':[0.3,0.6],'size':'3in','angle':20}],"
        "'keep_out':[{'box':[0,0,0.1,0.1]},{'type':'text','text':'Ada','box':[0.5,0.5,0.3,0.1],"
        "'color':'navy'}],'seed':1}",
        PRINT_COMMISSION);
    g_autoptr(gasket_spec) spec = specs_accept(text);
    specs_assert_same(text, gasket_spec_json(spec));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_length_with_no_size_is_refused_by_name),
        cmocka_unit_test(fields_that_cannot_go_together_are_refused_with_a_value_that_can),
        cmocka_unit_test(a_wrong_value_is_refused_where_it_is),
        cmocka_unit_test(pins_and_keep_outs_have_stated_limits),
        cmocka_unit_test(a_composed_print_has_at_most_30000_motifs),
        cmocka_unit_test(fields_as_people_type_them_are_read_as_clean_ones),
        cmocka_unit_test(a_distance_is_the_same_in_any_unit),
        cmocka_unit_test(the_clean_form_reads_as_itself),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
