/* Reading specs as people save, type and mistype them: encodings, spellings, errors and queries. */
#include "base/number_text.h"
#include "base/random.h"
#include "spec/spec_query.h"
#include "support/specs.h"

#include <setjmp.h>
#include <stdarg.h>
#include <string.h>

#include <cmocka.h>

static const char REFERENCE_SPEC[] = "{\n \"motif\": {\"type\": \"text\", \"text\": \"é🦋\"},\n"
                                     " \"c\": 1.29,\n \"seed\": 5\n}\n";

static void assert_reads_as_reference(const char *bytes, size_t size) {
    g_autoptr(gasket_spec) expected = specs_accept(REFERENCE_SPEC);
    g_autoptr(gasket_spec) spec = gasket_spec_parse(bytes, size, NULL, NULL);
    assert_non_null(spec);
    assert_string_equal(spec->text, expected->text);
}

static void every_unicode_encoding_reads_alike_with_or_without_its_mark(void **state) {
    const char *const encodings[] = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"};
    const char *const marks[] = {"", "\xef\xbb\xbf"};
    for (size_t i = 0; i < G_N_ELEMENTS(encodings); i++) {
        for (size_t k = 0; k < G_N_ELEMENTS(marks); k++) {
            g_autofree char *text = g_strconcat(marks[k], REFERENCE_SPEC, NULL);
            size_t size = 0;
            g_autofree char *bytes = g_convert(text, -1, encodings[i], "UTF-8", NULL, &size, NULL);
            assert_reads_as_reference(bytes, size);
        }
    }
}

static void every_line_ending_reads_alike(void **state) {
    g_auto(GStrv) lines = g_strsplit(REFERENCE_SPEC, "\n", 0);
    const char *const endings[] = {"\r\n", "\r", "\r\r\n", " \t\n\n"};
    for (size_t i = 0; i < G_N_ELEMENTS(endings); i++) {
        g_autofree char *text = g_strjoinv(endings[i], lines);
        assert_reads_as_reference(text, strlen(text));
    }
}

static void a_number_may_be_real_quoted_or_padded(void **state) {
    const char *const fives[] = {"5.0", "'5'", "'5.0'", "' 5 '", "5e0", "'+5'", "0.5E1"};
    for (size_t i = 0; i < G_N_ELEMENTS(fives); i++) {
        const char *five = fives[i];
        g_autofree char *text =
            g_strdup_printf("{'count':%s,'N':%s,'seed':%s,'motif':{'type':'star','points':%s},"
                            "'orientation':{'type':'cycle','angles':[%s]}}",
                            five, five, five, five, five);
        specs_assert_same(text, "{'count':5,'N':5,'seed':5,'motif':{'type':'star','points':5},"
                                "'orientation':{'type':'cycle','angles':[5]}}");
    }
}

static void names_read_in_any_case_and_with_spaces_around_them(void **state) {
    specs_assert_same("{' Motif ':' YIN_YANG\\u00a0','SYMMETRY':' P1 ','repeat':'Half Drop',"
                      "'Mirrors':'AVOID','C':' Auto ',' N ':3,'Min-Size':0.1,'color':' RED ',"
                      "'orientation':{' TYPE':'Radial ','ANGLE':3},'density':'\\tLinear'}",
                      "{'motif':'yin-yang','symmetry':'p1','repeat':'half-drop','mirrors':'avoid',"
                      "'N':3,'min_size':0.1,'color':'#f00','density':'linear',"
                      "'orientation':{'type':'radial','angle':3}}");
    specs_assert_same("{'preset':' Hearts '}", "{'preset':'hearts'}");
}

static void a_name_an_object_and_a_list_of_one_are_the_same_choice(void **state) {
    specs_assert_same("{'motif':'star'}", "{'motif':{'type':'star'}}");
    specs_assert_same("{'motif':'star','region':'heart','color':'red'}",
                      "{'motif':['star'],'region':[{'type':'heart'}],'color':['red']}");
}

static void null_is_the_default(void **state) {
    specs_assert_same("{'motif':null,'c':null,'seed':null,'count':null,'preset':null}", "{}");
}

static void a_group_has_three_names(void **state) {
    for (size_t i = 0; i < GROUP_COUNT; i++) {
        const char *const names[] = {GROUPS[i].name, GROUPS[i].full_name, GROUPS[i].orbifold};
        for (size_t k = 0; k < G_N_ELEMENTS(names); k++) {
            g_autofree char *text = g_strdup_printf("{'symmetry':'%s'}", names[k]);
            g_autoptr(gasket_spec) spec = specs_accept(text);
            assert_ptr_equal(spec->group, &GROUPS[i]);
        }
    }
    specs_assert_same("{'symmetry':632}", "{'symmetry':'p6'}");
    specs_assert_same("{'symmetry':'22×'}", "{'symmetry':'pgg'}");
    specs_assert_same("{'symmetry':'∗442'}", "{'symmetry':'p4m'}");
}

static void an_unknown_field_is_named_with_the_nearest(void **state) {
    const refused_spec rows[] = {
        {"{'symetry':'p4'}", "unknown_field", "/symetry", "\"symetry\". Did you mean `symmetry`?"},
        {"{'colour':'red'}", "unknown_field", "/colour", "`color`?"},
        {"{'palette':'madder'}", "unknown_field", "/palette", "`color`?"},
        {"{'n':5}", "unknown_field", "/n", "`N` or `count`"},
        {"{' n':5,'N':2}", "unknown_field", "/ n", "`N` or `count`"},
        {"{'region':{'type':'heart','n':5}}", "unknown_field", "/region/n", "`N`?"},
        {"{'motif':['circle',{'type':'star','pionts':5}]}", "unknown_field", "/motif/1/pionts",
         "`points`?"},
        {"{'density':{'type':'uniform','angle':5}}", "unknown_field", "/density/angle",
         "Leave it out"},
        {"{'width':500}", "unknown_field", "/width", "picture option"},
        {"{'a/b~':1}", "unknown_field", "/a~1b~0", "The nearest is"},
        {"{'':1}", "unknown_field", "/", "`motif`"},
    };
    specs_assert_refused(rows, G_N_ELEMENTS(rows));
}

static void a_repeated_field_is_named_wherever_it_is(void **state) {
    const refused_spec rows[] = {
        {"{'c':1.2,'c':1.2}", "repeated_field", "/c", "\"c\" is given twice"},
        {"{'seed':1,' Seed':2}", "repeated_field", "/ Seed", "`seed` is given twice"},
        {"{'seed':'a,[{\\'','motif':['star',{'type':'star','points':5,'p\\u006fints':6}]}",
         "repeated_field", "/motif/1/points", "\"points\""},
        {"{'motif':{'type':'star','TYPE':'star'}}", "repeated_field", "/motif/TYPE", "`type`"},
    };
    specs_assert_refused(rows, G_N_ELEMENTS(rows));
    assert_int_equal(specs_refuse(rows[0].spec).failure, GASKET_INVALID);
}

static void a_syntax_error_gives_its_line_column_and_cure(void **state) {
    const refused_spec rows[] = {
        {"{\r\n  'seed': 'é',\r\n}", "invalid_json", "", "line 3, column 1"},
        {"{'seed':'é' 'c':1}", "invalid_json", "", "line 1, column 15"},
        {"{'c':1.3,}", "invalid_json", "", "Remove the comma"},
        {"{“c”:1.3}", "invalid_json", "", "straight double quotes"},
        {"{'c':1.3 // dense\n}", "invalid_json", "", "no comments"},
        {"{'c':1,3}", "invalid_json", "", "like 0.5"},
        {"{'c':1e999}", "invalid_json", "", "overflow"},
        {"{motif:star}", "invalid_json", "", "names in double quotes"},
        {"{'motif':'star'", "invalid_json", "", "ends too soon"},
        {"{}{}", "invalid_json", "", "nothing after"},
        {"{'seed':'a\\u0000'}", "invalid_json", "", "\\u0000"},
        {"", "invalid_json", "", "empty"},
        {"{\n'seed':'caf\xe9'}", "bad_encoding", "", "(0xe9) at line 2, column 12"},
        {"\xff\xfe{", "bad_encoding", "", "UTF-16LE"},
    };
    specs_assert_refused(rows, G_N_ELEMENTS(rows));
    for (size_t i = 0; i < G_N_ELEMENTS(rows); i++) {
        assert_int_equal(specs_refuse(rows[i].spec).failure, GASKET_UNREADABLE);
    }
}

static void no_value_is_ignored_or_clamped(void **state) {
    const refused_spec rows[] = {
        {"[]", "invalid_value", "", "A spec is an object"},
        {"{'c':1}", "invalid_value", "/c", "above 1"},
        {"{'c':'1,3'}", "invalid_value", "/c", "not \"1,3\""},
        {"{'c':'nan'}", "invalid_value", "/c", "`auto` or a number"},
        {"{'N':0.5}", "invalid_value", "/N", "from 1"},
        {"{'N':'0x10'}", "invalid_value", "/N", "0x10"},
        {"{'count':5.5}", "invalid_value", "/count", "whole number"},
        {"{'count':0}", "invalid_value", "/count", "at least 1"},
        {"{'count':true}", "invalid_value", "/count", "not true"},
        {"{'fill':80}", "invalid_value", "/fill", "below 1"},
        {"{'fill':1}", "invalid_value", "/fill", "below 1"},
        {"{'gap':-0.1}", "invalid_value", "/gap", "from 0 to 1"},
        {"{'seed':-1}", "invalid_value", "/seed", "9007199254740991"},
        {"{'seed':9007199254740992}", "invalid_value", "/seed", "in quotes"},
        {"{'seed':18446744073709551616}", "invalid_value", "/seed", "in quotes"},
        {"{'seed':1.5}", "invalid_value", "/seed", "whole"},
        {"{'engine':2}", "invalid_value", "/engine", "newest is 1"},
        {"{'motif':'hart'}", "invalid_value", "/motif", "`heart`?"},
        {"{'motif':[]}", "invalid_value", "/motif", "from 1 to 256"},
        {"{'motif':{'points':5}}", "missing_field", "/motif/type", "`type`"},
        {"{'preset':'peper'}", "invalid_value", "/preset", "`peppers`?"},
        {"{'symmetry':'p5'}", "invalid_value", "/symmetry", "`p6m`"},
        {"{'mirrors':'centre'}", "invalid_value", "/mirrors", "`center`?"},
        {"{'orientation':45}", "invalid_value", "/orientation", "`fixed`"},
        {"{'lead_areas':[0.1,0]}", "invalid_value", "/lead_areas/1", "above 0"},
        {"{'density':{'type':'radial','center':[1]}}", "invalid_value", "/density/center", "two"},
        {"{'webhook':'file:///a'}", "invalid_value", "/webhook", "http or https"},
    };
    specs_assert_refused(rows, G_N_ELEMENTS(rows));
}

static void a_spec_may_be_exactly_as_long_as_the_limit(void **state) {
    size_t limit = gasket_limits_default().spec_bytes;
    g_autofree char *text = g_strdup_printf("{}%*s", (int)limit - 1, "");
    gasket_error error = specs_refuse(text);
    assert_int_equal(error.failure, GASKET_TOO_LARGE);
    assert_non_null(strstr(error.detail, "1048576"));
    text[limit] = '\0';
    gasket_spec_free(specs_accept(text));
}

static void huge_and_deep_values_get_short_valid_messages(void **state) {
    /* Each row is a start, a middle that is repeated many times, and an end. */
    const char *const parts[][3] = {{"{'", "é", "':1}"},
                                    {"{'motif':'", "é", "'}"},
                                    {"{'color':'", ",", "'}"},
                                    {"{'color':'rgb(", "1 ", ")'}"},
                                    {"{'c':", "[", ""},
                                    {"", "{'a':", ""},
                                    {"{'lead_areas':[", "1,", "1]}"},
                                    {"{'symmetry':'", "×", "'}"}};
    for (size_t i = 0; i < G_N_ELEMENTS(parts); i++) {
        g_autoptr(GString) text = g_string_new(parts[i][0]);
        while (text->len < 200000) {
            g_string_append(text, parts[i][1]);
        }
        gasket_error error = specs_refuse(g_string_append(text, parts[i][2])->str);
        assert_true(g_utf8_validate(error.detail, -1, NULL));
        assert_true(g_str_has_suffix(error.detail, "."));
    }
}

static void numbers_are_written_short_and_read_back_exactly(void **state) {
    assert_string_equal(number_write(1.29).digits, "1.29");
    assert_string_equal(number_write(5).digits, "5");
    assert_string_equal(number_write(0.1 + 0.2).digits, "0.30000000000000004");
    random_stream random = {1};
    for (int i = 0; i < 5000; i++) {
        double value = ldexp(random_uniform(&random) - 0.5, i % 600 - 300);
        double back = 0;
        assert_true(number_read(number_write(value).digits, &back));
        assert_true(back == value);
    }
}

/* Reads "a=1&b=2". */
static gasket_spec *read_query(const char *query, gasket_error *error) {
    g_autofree char *text = specs_requote(query);
    g_auto(GStrv) names = g_strsplit(text, "&", 0);
    const char *values[16] = {0};
    for (size_t i = 0; names[i]; i++) {
        char *equals = strchr(names[i], '=');
        *equals = '\0';
        values[i] = equals + 1;
    }
    gasket_spec_options options = gasket_spec_options_default();
    return spec_from_query((const char *const *)names, values, g_strv_length(names), &options,
                           error);
}

static void a_query_reads_as_its_json_with_seed_0(void **state) {
    const char *const rows[][2] = {
        {"", "{'seed':0}"},
        {"motif=heart&symmetry=p4&seed=3&c=1.25",
         "{'motif':'heart','symmetry':'p4','seed':3,'c':1.25}"},
        {"motif=heart, star&color=f00,rgb(0,0,255)&lead_areas=0.1,0.05",
         "{'motif':['heart','star'],'color':['red','blue'],'lead_areas':[0.1,0.05],'seed':0}"},
        {"motif={'type':'star','points':7}", "{'motif':{'type':'star','points':7},'seed':0}"},
        {"motif.points=7&Motif=star", "{'motif':{'type':'star','points':7},'seed':0}"},
        {"motif=text&motif.text=[a,b]&seed={x",
         "{'motif':{'type':'text','text':'[a,b]'},'seed':'{x'}"},
        {"motif=circle&motif.decoration=star&motif.decoration.points=6",
         "{'motif':{'type':'circle','decoration':{'type':'star','points':6}},'seed':0}"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(rows); i++) {
        g_autoptr(gasket_spec) spec = read_query(rows[i][0], NULL);
        g_autoptr(gasket_spec) expected = specs_accept(rows[i][1]);
        assert_non_null(spec);
        assert_string_equal(spec->text, expected->text);
    }
}

static void a_wrong_query_is_refused_like_a_wrong_spec(void **state) {
    const refused_spec rows[] = {
        {"seed=1&seed=1", "repeated_field", "/seed", "twice"},
        {"n=5", "unknown_field", "/n", "`N` or `count`"},
        {"motif={star", "invalid_json", "/motif", "column"},
        {"motif=heart,star&motif.points=5", "invalid_value", "/motif", "as JSON"},
        {"seed=caf\xe9", "bad_encoding", "", "UTF-8"},
        {"motif=file&motif.path=a.svg", "file_refused", "/motif/path", "command line"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(rows); i++) {
        gasket_error error = {0};
        assert_null(read_query(rows[i].spec, &error));
        specs_assert_refusal(&rows[i], &error);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_unicode_encoding_reads_alike_with_or_without_its_mark),
        cmocka_unit_test(every_line_ending_reads_alike),
        cmocka_unit_test(a_number_may_be_real_quoted_or_padded),
        cmocka_unit_test(names_read_in_any_case_and_with_spaces_around_them),
        cmocka_unit_test(a_name_an_object_and_a_list_of_one_are_the_same_choice),
        cmocka_unit_test(null_is_the_default),
        cmocka_unit_test(a_group_has_three_names),
        cmocka_unit_test(an_unknown_field_is_named_with_the_nearest),
        cmocka_unit_test(a_repeated_field_is_named_wherever_it_is),
        cmocka_unit_test(a_syntax_error_gives_its_line_column_and_cure),
        cmocka_unit_test(no_value_is_ignored_or_clamped),
        cmocka_unit_test(a_spec_may_be_exactly_as_long_as_the_limit),
        cmocka_unit_test(huge_and_deep_values_get_short_valid_messages),
        cmocka_unit_test(numbers_are_written_short_and_read_back_exactly),
        cmocka_unit_test(a_query_reads_as_its_json_with_seed_0),
        cmocka_unit_test(a_wrong_query_is_refused_like_a_wrong_spec),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
