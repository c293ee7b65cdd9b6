/* Fuzzes all that is done to an SVG before librsvg has it: parsing, the style sheets, setting text
 * and rewriting. Any bytes must either be refused with a proper error, or give well-formed XML. */
#include "fuzz/fuzz.h"
#include "import/svg/svg_check.h"
#include "import/svg/svg_parse.h"
#include "import/svg/svg_prepare.h"
#include "import/svg/svg_repair.h"

static void check_well_formed(xmlDoc *document) {
    xmlBuffer *text = xmlBufferCreate();
    xmlNodeDump(text, document, xmlDocGetRootElement(document), 0, 0);
    gasket_error error = {0};
    g_autoptr(xmlDoc) again =
        svg_parse(xmlBufferContent(text), (size_t)xmlBufferLength(text), &error);
    if (!again) {
        g_error("%s: %s", error.detail, xmlBufferContent(text));
    }
    xmlBufferFree(text);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    gasket_error error = {0};
    g_autoptr(xmlDoc) document = svg_parse(data, size, &error);
    if (!document) {
        return check_refusal(&error);
    }
    svg_repair(document);
    gasket_limits limits = gasket_limits_default();
    g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
    g_auto(svg_findings) findings = {0};
    if (!svg_check(document, warnings, &error) ||
        !svg_prepare(document, &limits, &findings, warnings, &error)) {
        return check_refusal(&error);
    }
    for (guint k = 0; k < warnings->len; k++) {
        g_assert_true(g_utf8_validate(warnings->pdata[k], -1, NULL));
    }
    check_well_formed(document);
    return 0;
}
