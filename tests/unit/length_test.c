/* Tests how lengths are read and written, alone and as a spec's `size`. */
#include "base/length.h"
#include "support/pictures.h"
#include "support/specs.h"

static void lengths_are_read_as_people_type_them(void **state) {
    const struct {
        const char *text, *canonical;
        double mm;
    } rows[] = {
        {"12in", "12in", 304.8},
        {" 12 Inches ", "12in", 304.8},
        {"12\"", "12in", 304.8},
        {"12\u201d", "12in", 304.8},
        {"12\u00a0in.", "12in", 304.8},
        {"1 foot", "1ft", 304.8},
        {"864pt", "864pt", 304.8},
        {"1/8 in", "0.125in", 3.175},
        {"\u215b\u2033", "0.125in", 3.175},
        {"1 1/2in", "1.5in", 38.1},
        {"1-1/2\"", "1.5in", 38.1},
        {"1\u00bd in", "1.5in", 38.1},
        {"5' 6\"", "66in", 1676.4},
        {"5'-6 1/2''", "66.5in", 1689.1},
        {"30,5 cm", "30.5cm", 305},
        {"0,125 m", "0.125m", 125},
        {".5 metres", "0.5m", 500},
        {"1e3mm", "1000mm", 1000},
        {"25e-1mm", "2.5mm", 2.5},
        {"0mm", "0mm", 0},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(rows); i++) {
        g_autoptr(json_t) value = json_string(rows[i].text);
        g_autoptr(json_t) canonical = length_read("size", 0, 1e5, value, "", NULL);
        if (!canonical) {
            fail_msg("%s was refused", rows[i].text);
        }
        assert_string_equal(json_string_value(canonical), rows[i].canonical);
        assert_true(length_mm(length_value(canonical)) == rows[i].mm);
    }
}

static void doubtful_text_is_no_length(void **state) {
    const char *const texts[] = {"",        "in",      "12",      "12px",     "-3mm",    "-0mm",
                                 "1,200mm", "1,2,3mm", "1/0 in",  "1.5/2in",  "1 2in",   "12x12in",
                                 "3mm 2mm", "5ft 6",   "5ft 6cm", "1e999 mm", "nan in",  "3\xff mm",
                                 "3mm-",    "1/2/3in", "0x10mm",  "1.200,5m", "2\u00b2m"};
    for (size_t i = 0; i < G_N_ELEMENTS(texts); i++) {
        real_length length;
        if (length_parse(texts[i], &length)) {
            fail_msg("%s was read as %g mm", texts[i], length_mm(length));
        }
    }
}

static void a_stored_size_reads_back_to_the_same_bits(void **state) {
    g_autoptr(gasket_spec) spec = specs_accept("{'size':'10 1/3 in'}");
    g_autoptr(gasket_spec) restored = spec_restore(spec->text, NULL);
    assert_between(spec->size_mm, 262.466, 262.467);
    assert_true(restored->size_mm == spec->size_mm);
    assert_string_equal(restored->text, spec->text);
}

static void messages_give_four_digits(void **state) {
    assert_string_equal(length_write(304.8, LENGTH_INCHES).text, "12in");
    assert_string_equal(length_write(100 / 3.0, LENGTH_MILLIMETERS).text, "33.33mm");
    assert_string_equal(length_write(12000, LENGTH_MILLIMETERS).text, "12000mm");
}

static void a_wrong_size_is_refused_with_advice(void **state) {
    const refused_spec rows[] = {
        {"{'size':12}", "invalid_value", "/size", "Add a unit"},
        {"{'size':'12'}", "invalid_value", "/size", "Add a unit"},
        {"{'size':'1800 PX'}", "invalid_value", "/size", "divide them by the DPI"},
        {"{'size':'1,200mm'}", "invalid_value", "/size", "no comma"},
        {"{'size':['12in']}", "invalid_value", "/size", "one of the units"},
        {"{'size':'0in'}", "invalid_value", "/size", "from 1mm to 100m"},
        {"{'size':'1e308ft'}", "invalid_value", "/size", "from 1mm to 100m"},
    };
    specs_assert_refused(rows, G_N_ELEMENTS(rows));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lengths_are_read_as_people_type_them),
        cmocka_unit_test(doubtful_text_is_no_length),
        cmocka_unit_test(a_stored_size_reads_back_to_the_same_bits),
        cmocka_unit_test(messages_give_four_digits),
        cmocka_unit_test(a_wrong_size_is_refused_with_advice),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
