/* The fonts for East Asian text and for emoji change no text that release 1.0 drew. */
#include "shapes/builtin/text_layout.h"
#include "support/patterns.h"

#include <fontconfig/fontconfig.h>
#include <string.h>

/* Whether a glyph of the text comes from a font that release 1.0 did not install. */
static bool uses_newer_font(const char *text, const char *font) {
    g_autoptr(json_t) parameters = json_pack("{s:s,s:s}", "text", text, "font", font);
    shape_context context = {0};
    shape_builder builder = {.parameters = parameters, .context = &context};
    g_autoptr(PangoLayout) lines = text_lay_out(&builder);
    assert_non_null(lines);
    for (GSList *run = pango_layout_get_line_readonly(lines, 0)->runs; run; run = run->next) {
        PangoFont *used = ((PangoLayoutRun *)run->data)->item->analysis.font;
        g_autoptr(PangoFontDescription) description = pango_font_describe(used);
        const char *name = pango_font_description_get_family(description);
        if (g_str_has_prefix(name, "WenQuanYi") || g_str_equal(name, "Noto Color Emoji")) {
            return true;
        }
    }
    return false;
}

/* A new set of the characters that both the older and the newer fonts have. */
static FcCharSet *find_shared_characters(void) {
    FcCharSet *older = FcCharSetCreate();
    FcCharSet *newer = FcCharSetCreate();
    const FcFontSet *fonts = FcConfigGetFonts(NULL, FcSetSystem);
    for (int k = 0; k < fonts->nfont; k++) {
        char *file = NULL;
        FcCharSet *characters = NULL;
        FcPatternGetString(fonts->fonts[k], FC_FILE, 0, (FcChar8 **)&file);
        FcPatternGetCharSet(fonts->fonts[k], FC_CHARSET, 0, &characters);
        if (strstr(file, "wqy-microhei") || strstr(file, "NotoColorEmoji")) {
            FcCharSetMerge(newer, characters, NULL);
        } else if (strstr(file, "/DejaVu") || strstr(file, "/Noto")) {
            FcCharSetMerge(older, characters, NULL);
        }
    }
    FcCharSet *shared = FcCharSetIntersect(older, newer);
    FcCharSetDestroy(older);
    FcCharSetDestroy(newer);
    return shared;
}

static void newer_fonts_take_over_no_character_that_release_1_drew(void **state) {
    assert_true(uses_newer_font("사", "serif") && uses_newer_font("🌸", "serif"));
    FcCharSet *shared = find_shared_characters();
    assert_true(FcCharSetCount(shared) > 1500);
    for (gunichar character = '!'; character < 0x20000; character++) {
        if (FcCharSetHasChar(shared, character) && g_unichar_isgraph(character)) {
            char text[16] = {0};
            g_unichar_to_utf8(character, text);
            assert_false(uses_newer_font(text, "monospace"));
            g_strlcat(text, "\ufe0f", sizeof text);
            assert_false(uses_newer_font(text, "DejaVu Sans Bold"));
        }
    }
    FcCharSetDestroy(shared);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(newer_fonts_take_over_no_character_that_release_1_drew),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
