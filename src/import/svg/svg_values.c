/* What librsvg reads already is left as it was written. It rounds numbers in its own way, and an
 * upload's outline must not move from one release to the next. */
#include "import/svg/svg_values.h"

#include "base/number_text.h"
#include "import/svg/css/css_color_mix.h"
#include "import/svg/css/css_text.h"
#include "import/svg/css/css_transform.h"
#include "import/svg/svg_geometry.h"

#include <string.h>

static char *find_keyword(const char *keywords, const char *value) {
    if (!css_is_one_of(value, keywords)) {
        return NULL;
    }
    g_auto(GStrv) words = g_strsplit(keywords, " ", -1);
    char **word = words;
    while (g_ascii_strcasecmp(*word, value) != 0) {
        word++;
    }
    return g_strdup(*word);
}

static char *compute_color(const xmlNode *element, const char *value) {
    rgba c;
    if (!css_color_compute(value, element_inherited_or(element, "color", "black"), &c)) {
        return NULL;
    }
    return g_strdup_printf("#%02x%02x%02x%02x", c.r, c.g, c.b, c.a);
}

static char *compute_url(const char *value) {
    g_autofree char *quoted = css_arguments(value, "url");
    g_autofree char *url = quoted ? css_unquoted(quoted) : NULL;
    g_autofree char *unescaped = url ? g_uri_unescape_string(url, NULL) : NULL;
    bool is_text = unescaped && g_utf8_validate(unescaped, -1, NULL) && !strpbrk(unescaped, "\"\\");
    return is_text ? g_strdup_printf("url(\"%s\")", unescaped) : NULL;
}

/* A colour, or a url() that a fallback may follow. */
static char *compute_paint(const xmlNode *element, const svg_property *property,
                           const char *value) {
    const char *end = css_find(value, CSS_WHITESPACE);
    g_autofree char *first = css_trimmed(value, end);
    g_autofree char *url = compute_url(first);
    if (!url) {
        return compute_color(element, value);
    }
    end += strspn(end, CSS_WHITESPACE);
    g_autofree char *fallback = find_keyword(property->keywords, end);
    fallback = fallback ? fallback : compute_color(element, end);
    return g_strjoin(" ", url, fallback, NULL);
}

static char *compute_number(const svg_property *property, const char *value, css_units units) {
    double number = 0;
    if (!css_number_parse(value, &units, &number) ||
        (number < 0 && property->flags & IS_NOT_NEGATIVE)) {
        return NULL;
    }
    const char *unit = value + css_number_length(value);
    bool is_length = property->kind != VALUE_FRACTION;
    bool is_relative = css_is_one_of(unit, "% em ex") && property->kind != VALUE_FONT_SIZE;
    bool is_readable =
        !*unit || (is_length && (is_relative || css_is_one_of(unit, "px pt pc in cm mm")));
    return is_readable ? g_ascii_strdown(value, -1) : g_strdup(number_write(number).digits);
}

static char *compute_font_size(const xmlNode *element, const svg_property *property,
                               const char *value) {
    static const char *const SIZES[][2] = {
        {"xx-small", "9"},  {"x-small", "10"},     {"small", "13"},    {"medium", "16"},
        {"large", "18"},    {"x-large", "24"},     {"xx-large", "32"}, {"xxx-large", "48"},
        {"larger", "120%"}, {"smaller", "83.33%"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(SIZES); i++) {
        value = css_is_one_of(value, SIZES[i][0]) ? SIZES[i][1] : value;
    }
    css_units units = svg_units(element, AXIS_X);
    units.whole = units.em = svg_font_size(element_parent(element));
    return compute_number(property, value, units);
}

static char *compute_lengths(const svg_property *property, const char *value, css_units units) {
    g_auto(GStrv) lengths = css_split(value, CSS_WHITESPACE ",");
    for (char **length = lengths; *length; length++) {
        char *computed = compute_number(property, *length, units);
        if (!computed) {
            return NULL;
        }
        g_free(*length);
        *length = computed;
    }
    return g_strjoinv(",", lengths);
}

/* One function of a filter, of which only drop-shadow() has a colour. */
static char *compute_filter_function(const xmlNode *element, const char *call) {
    g_autofree char *shadow = css_arguments(call, "drop-shadow");
    if (shadow) {
        g_auto(GStrv) words = css_split(shadow, CSS_WHITESPACE);
        for (char **word = words; *word; word++) {
            char *color = compute_color(element, *word);
            if (color) {
                g_free(*word);
                *word = color;
            }
        }
        g_autofree char *joined = g_strjoinv(" ", words);
        return g_strdup_printf("drop-shadow(%s)", joined);
    }
    g_autofree char *name = g_strndup(call, strcspn(call, "("));
    bool is_known = css_is_one_of(
        name, "blur brightness contrast grayscale hue-rotate invert opacity saturate sepia");
    return is_known ? g_strdup(call) : compute_url(call);
}

static char *compute_filter(const xmlNode *element, const char *value) {
    g_auto(GStrv) calls = css_split(value, CSS_WHITESPACE);
    for (char **call = calls; *call; call++) {
        char *computed = compute_filter_function(element, *call);
        if (!computed) {
            return NULL;
        }
        g_free(*call);
        *call = computed;
    }
    return g_strjoinv(" ", calls);
}

char *svg_value_compute(const xmlNode *element, const svg_property *property, const char *value) {
    char *keyword = find_keyword(property->keywords, value);
    if (keyword || !*value) {
        return keyword;
    }
    switch (property->kind) {
    case VALUE_ANY:
        return g_strdup(value);
    case VALUE_COLOR:
        return compute_color(element, value);
    case VALUE_PAINT:
        return compute_paint(element, property, value);
    case VALUE_URL:
        return compute_url(value);
    case VALUE_FRACTION:
        return compute_number(property, value, *CSS_FRACTION_UNITS);
    case VALUE_LENGTH:
        return compute_number(property, value, svg_units(element, AXIS_DIAGONAL));
    case VALUE_LENGTH_X:
        return compute_number(property, value, svg_units(element, AXIS_X));
    case VALUE_LENGTH_Y:
        return compute_number(property, value, svg_units(element, AXIS_Y));
    case VALUE_LENGTHS:
        return compute_lengths(property, value, svg_units(element, AXIS_DIAGONAL));
    case VALUE_FONT_SIZE:
        return compute_font_size(element, property, value);
    case VALUE_TRANSFORM:
        return css_transform_parse(value, (vec2){0}, *CSS_FRACTION_UNITS, &(transform){0})
                   ? g_strdup(value)
                   : NULL;
    case VALUE_FILTER:
        return compute_filter(element, value);
    default:
        return NULL;
    }
}
