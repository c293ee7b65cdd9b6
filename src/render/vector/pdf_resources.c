/* Collects the names that a PDF's content uses, and writes its resource dictionaries:
 *
 *     /X12          the form that is object 12
 *     /A128         a graphics state whose fill opacity is 128/255
 *     /DefaultRGB   makes plain RGB colours mean sRGB
 *     /Repeat       the pattern that fills the page, if there is one
 */
#include "render/vector/pdf_resources.h"

#include "render/srgb.h"
#include "render/text_append.h"
#include "render/vector/pdf_syntax.h"

void pdf_resources_init(pdf_resources *self, pdf_file *file) {
    *self = (pdf_resources){.file = file};
    for (int tier = 0; tier < PDF_TIER_COUNT; tier++) {
        self->dictionaries[tier] = pdf_file_reserve(file);
        self->form_entries[tier] = g_string_new(NULL);
    }
    self->srgb_profile = pdf_file_reserve(file);
    g_autoptr(GString) profile = srgb_profile();
    GString *content = pdf_file_open_stream(file, self->srgb_profile, "/N 3"); /* 3 channels */
    g_string_append_len(content, profile->str, (gssize)profile->len);
    pdf_file_close_stream(file);
}

void pdf_resources_clear(pdf_resources *self) {
    for (int tier = 0; tier < PDF_TIER_COUNT; tier++) {
        g_string_free(self->form_entries[tier], TRUE);
    }
}

void pdf_resources_add_form(pdf_resources *self, pdf_tier tier, unsigned number) {
    g_string_append_printf(self->form_entries[tier], "/X%u %u 0 R", number, number);
}

void pdf_resources_set_fill(pdf_resources *self, GString *out, rgba color, uint8_t *current_alpha) {
    /* `gs` sets a graphics state, and `rg` an RGB fill colour. */
    if (color.a != *current_alpha) {
        self->uses_alpha[color.a] = true;
        g_string_append_printf(out, "/A%u gs ", color.a);
        *current_alpha = color.a;
    }
    pdf_append_color(out, color, "rg");
}

/* Writes object `number` as a dictionary that names the forms of `top_tier` and below. */
static void write_dictionary(const pdf_resources *self, unsigned number, int top_tier,
                             unsigned pattern) {
    g_autoptr(GString) body = g_string_new("<</ExtGState<<");
    for (unsigned alpha = 0; alpha < G_N_ELEMENTS(self->uses_alpha); alpha++) {
        if (self->uses_alpha[alpha]) {
            g_string_append_printf(body, "/A%u<</ca ", alpha);
            append_number(body, alpha / 255.0, PDF_COLOR_DECIMALS);
            g_string_append(body, ">>");
        }
    }
    g_string_append(body, ">>");
    g_string_append_printf(body, "/ColorSpace<</DefaultRGB[/ICCBased %u 0 R]>>",
                           self->srgb_profile);
    g_string_append(body, "/XObject<<");
    for (int tier = 0; tier <= top_tier; tier++) {
        g_string_append(body, self->form_entries[tier]->str);
    }
    g_string_append(body, ">>");
    if (pattern) {
        g_string_append_printf(body, "/Pattern<</Repeat %u 0 R>>", pattern);
    }
    g_string_append(body, ">>");
    pdf_file_put(self->file, number, body);
}

unsigned pdf_resources_write(pdf_resources *self, unsigned pattern) {
    unsigned page_dictionary = pdf_file_reserve(self->file);
    write_dictionary(self, page_dictionary, PDF_TIER_BATCHES, pattern);
    for (int tier = 0; tier < PDF_TIER_COUNT; tier++) {
        write_dictionary(self, self->dictionaries[tier], tier, 0);
    }
    return page_dictionary;
}
