/* Most shorthands give their whole value to each of their properties. Only `font` has a grammar. */
#include "import/svg/svg_shorthands.h"

#include "import/svg/css/css_text.h"
#include "import/svg/svg_properties.h"

#include <string.h>

#define FONT_STYLES "font-style font-variant font-weight font-stretch"

static const char *const SHORTHANDS[][2] = {
    {"marker", "marker-start marker-mid marker-end"},
    {"background", "background-color"},
    {"text-decoration-line", "text-decoration"},
    {"mask-image", "mask"},
    {"-webkit-clip-path", "clip-path"},
    {"-webkit-filter", "filter"},
    {"-webkit-transform", "transform"},
    {"-webkit-transform-origin", "transform-origin"},
};

static void set_each(xmlNode *element, const char *names, const char *value, property_setter *set) {
    g_auto(GStrv) list = g_strsplit(names, " ", -1);
    for (char **name = list; *name; name++) {
        set(element, *name, value);
    }
}

/* The one of FONT_STYLES that can have this word, or NULL. */
static const char *font_style_for(const char *word) {
    static const char *const NAMES[] = {"font-style", "font-variant", "font-weight",
                                        "font-stretch"};
    for (size_t i = 0; i < G_N_ELEMENTS(NAMES); i++) {
        if (css_is_one_of(word, svg_property_find(NAMES[i])->keywords)) {
            return NAMES[i];
        }
    }
    return strlen(word) == 3 && strspn(word, "0123456789") == 3 ? "font-weight" : NULL;
}

/* font: [style] [variant] [weight] [stretch] size[/line-height] family */
static bool expand_font(xmlNode *element, const char *value, property_setter *set) {
    if (css_is_one_of(value, "inherit initial unset")) {
        set_each(element, FONT_STYLES " font-size font-family", value, set);
        return true;
    }
    g_auto(GStrv) words = css_split(value, CSS_WHITESPACE "/");
    char **size = words;
    while (*size && font_style_for(*size)) {
        size++;
    }
    bool has_line_height = *css_find(value, "/") != '\0';
    if (g_strv_length(size) < (has_line_height ? 3U : 2U)) {
        return false;
    }
    set_each(element, FONT_STYLES, "normal", set);
    for (char **word = words; word < size; word++) {
        if (!css_is_one_of(*word, "normal")) {
            set(element, font_style_for(*word), *word);
        }
    }
    g_autofree char *family = g_strjoinv(" ", size + 1 + has_line_height);
    set(element, "font-size", *size);
    set(element, "font-family", family);
    return true;
}

bool svg_shorthand_expand(xmlNode *element, const char *name, const char *value,
                          property_setter *set) {
    for (size_t i = 0; i < G_N_ELEMENTS(SHORTHANDS); i++) {
        if (g_str_equal(name, SHORTHANDS[i][0])) {
            set_each(element, SHORTHANDS[i][1], value, set);
            return true;
        }
    }
    return g_str_equal(name, "font") && expand_font(element, value, set);
}
