/* Finds fonts by name, through Pango, and asks fontconfig and HarfBuzz what they hold. */
#include "shapes/builtin/text_font.h"

#include "base/names.h"

#include <hb-ot.h>
#include <pango/pangofc-fontmap.h>
#include <string.h>

#define FAMILY_PATTERN(name) \
    "<pattern><patelt name='family'><string>" name "</string></patelt></pattern>"

/* clang-format off */
static const char REJECT_NEWER_FONTS[] =
    "<fontconfig><selectfont><rejectfont>"
    FAMILY_PATTERN("Noto Color Emoji")
    FAMILY_PATTERN("WenQuanYi Micro Hei")
    FAMILY_PATTERN("WenQuanYi Micro Hei Mono")
    "</rejectfont></selectfont></fontconfig>";
/* clang-format on */

PangoFontMap *text_font_map_of_release_1(void) {
    static GPrivate map = G_PRIVATE_INIT(g_object_unref);
    if (!g_private_get(&map)) {
        FcConfig *config = FcInitLoadConfig();
        FcConfigParseAndLoadFromMemory(config, (const FcChar8 *)REJECT_NEWER_FONTS, FcTrue);
        FcConfigBuildFonts(config);
        g_private_set(&map, pango_cairo_font_map_new_for_font_type(CAIRO_FONT_TYPE_FT));
        pango_fc_font_map_set_config(g_private_get(&map), config);
        FcConfigDestroy(config);
    }
    return g_private_get(&map);
}

/* The names of the installed font families, ending with NULL. The caller frees the list, but not
 * the names. */
static const char **installed_families(PangoFontMap *fonts) {
    g_autofree PangoFontFamily **families = NULL;
    int count = 0;
    pango_font_map_list_families(fonts, &families, &count);
    const char **names = g_new0(const char *, (size_t)count + 2);
    names[0] = "sans-serif"; /* an alias that works, but that Pango may not list */
    for (int k = 0; k < count; k++) {
        names[k + 1] = pango_font_family_get_name(families[k]);
    }
    return names;
}

/* A new description of the font family `name` in a style such as "Bold Italic", or NULL if Pango
 * does not know every word of the style. Pango takes unknown words to be part of the family's name,
 * so the style is parsed after a placeholder family, which must come back unchanged. */
static PangoFontDescription *describe_font(const char *name, const char *style) {
    g_autofree char *words = g_strdup_printf("family, %s", style);
    g_autoptr(PangoFontDescription) font = pango_font_description_from_string(words);
    if (g_strcmp0(pango_font_description_get_family(font), "family") != 0) {
        return NULL;
    }
    pango_font_description_set_family(font, name);
    pango_font_description_set_absolute_size(font, TEXT_EM_PIXELS * PANGO_SCALE);
    return g_steal_pointer(&font);
}

/* The longest family name is tried first. Pango's own parser would read "Times New Roman" as a
 * style of "Times New", and would silently substitute another font for a missing one. */
PangoFontDescription *text_font_find(PangoFontMap *fonts, const char *words, const char *pointer,
                                     gasket_error *error) {
    g_autofree const char **names = installed_families(fonts);
    for (size_t length = strlen(words); length > 0; length--) {
        if (words[length] != '\0' && words[length] != ' ') {
            continue;
        }
        g_autofree char *family_name = g_strndup(words, length);
        ptrdiff_t index = name_find(family_name, names);
        if (index < 0) {
            continue;
        }
        PangoFontDescription *font = describe_font(names[index], words + length);
        if (font) {
            return font;
        }
    }
    error_set(error, GASKET_INVALID, "missing_font", pointer,
              "The font \"%s\" is not installed. The nearest family that is, is \"%s\"; `serif`, "
              "`sans-serif` and `monospace` always work. A style may follow, as in \"serif bold\".",
              words, name_nearest(words, names, NULL));
    return NULL;
}

bool text_font_has_outline(const PangoFontDescription *font, gunichar character) {
    FcConfig *config = pango_fc_font_map_get_config((PangoFcFontMap *)text_font_map_of_release_1());
    const FcFontSet *installed = FcConfigGetFonts(config, FcSetSystem);
    for (int k = 0; installed && k < installed->nfont; k++) {
        FcChar8 *name = NULL;
        FcCharSet *characters = NULL;
        FcPatternGetString(installed->fonts[k], FC_FAMILY, 0, &name);
        FcPatternGetCharSet(installed->fonts[k], FC_CHARSET, 0, &characters);
        const char *family = (const char *)name;
        if (family && FcCharSetHasChar(characters, character) &&
            (g_str_has_prefix(family, "DejaVu") || g_str_has_prefix(family, "Noto") ||
             g_str_equal(family, pango_font_description_get_family(font)))) {
            return true;
        }
    }
    return false;
}

bool text_font_has_bitmaps(PangoFont *font) {
    return font && hb_ot_color_has_png(hb_font_get_face(pango_font_get_hb_font(font)));
}
