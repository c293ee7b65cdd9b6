/* Parses colours written as in CSS (names, hex, and functions such as rgb() and oklch()), and reads
 * them from a spec's JSON, with an error that suggests what a wrong one was meant to be. */
#include "color/css_color.h"

#include "base/maths.h"
#include "base/names.h"
#include "base/number_text.h"
#include "color/css_color_names.h"
#include "color/oklab.h"

#include <string.h>

enum {
    MAX_COLOR_TEXT_BYTES = 120,
    CSS_COMPONENT_COUNT = 3, /* the arguments of a colour function, before its optional alpha */
};

/* What one argument of a colour function accepts. */
typedef struct css_argument {
    double min;
    double max;  /* also the value of 100% */
    bool is_hue; /* an angle, which has no bounds */
} css_argument;

typedef struct css_function {
    const char *name;
    const css_argument *arguments[CSS_COMPONENT_COUNT];
    /* Converts the arguments to a colour, whose alpha the caller sets. A hue comes in turns. */
    rgba (*convert)(const double *values);
} css_function;

static rgba convert_rgb(const double *values) {
    return (rgba){
        .r = channel_to_byte(values[0] / 255),
        .g = channel_to_byte(values[1] / 255),
        .b = channel_to_byte(values[2] / 255),
    };
}

/* The colour of this hue whose lowest channel is `min` and whose highest is `max`, each from 0
 * to 1. Red, green and blue lie a third of a turn apart. A channel is at its highest within a sixth
 * of a turn of its own hue, and falls linearly to its lowest at a third of a turn. */
static rgba color_from_hue(double turns, double min, double max) {
    double channels[3];
    for (int i = 0; i < 3; i++) {
        double distance = fabs(turns - i / 3.0);
        double strength = maths_clamp(2 - 6 * maths_min(distance, 1 - distance), 0, 1);
        channels[i] = (min + (max - min) * strength) * 255;
    }
    return convert_rgb(channels);
}

/* Hue, saturation and lightness. */
static rgba convert_hsl(const double *values) {
    double lightness = values[2] / 100;
    double half_chroma = values[1] / 100 * maths_min(lightness, 1 - lightness);
    return color_from_hue(values[0], lightness - half_chroma, lightness + half_chroma);
}

/* Hue, whiteness and blackness. If the last two add up to over 100%, they are scaled down to it. */
static rgba convert_hwb(const double *values) {
    double total = maths_max(values[1] + values[2], 100);
    return color_from_hue(values[0], values[1] / total, 1 - values[2] / total);
}

static rgba convert_oklab(const double *values) {
    return oklab_to_rgba(
        (oklab){.lightness = values[0], .a = values[1], .b = values[2], .alpha = 1});
}

/* Lightness, chroma and hue: Oklab in polar coordinates. */
static rgba convert_oklch(const double *values) {
    double sine = 0;
    double cosine = 0;
    maths_sincos_turns(values[2], &sine, &cosine);
    return convert_oklab((double[]){values[0], values[1] * cosine, values[1] * sine});
}

static const css_argument CSS_BYTE = {.min = 0, .max = 255};
static const css_argument CSS_PERCENT = {.min = 0, .max = 100};
static const css_argument CSS_FRACTION = {.min = 0, .max = 1};
static const css_argument CSS_OKLAB_AXIS = {.min = -0.4, .max = 0.4};
static const css_argument CSS_CHROMA = {.min = 0, .max = 0.4};
static const css_argument CSS_HUE = {.is_hue = true};

static const css_function CSS_FUNCTIONS[] = {
    {"rgb", {&CSS_BYTE, &CSS_BYTE, &CSS_BYTE}, convert_rgb},
    {"rgba", {&CSS_BYTE, &CSS_BYTE, &CSS_BYTE}, convert_rgb},
    {"hsl", {&CSS_HUE, &CSS_PERCENT, &CSS_PERCENT}, convert_hsl},
    {"hsla", {&CSS_HUE, &CSS_PERCENT, &CSS_PERCENT}, convert_hsl},
    {"hwb", {&CSS_HUE, &CSS_PERCENT, &CSS_PERCENT}, convert_hwb},
    {"oklab", {&CSS_FRACTION, &CSS_OKLAB_AXIS, &CSS_OKLAB_AXIS}, convert_oklab},
    {"oklch", {&CSS_FRACTION, &CSS_CHROMA, &CSS_HUE}, convert_oklch},
};

/* Removes `suffix` from the end of `text`, and returns whether it was there. */
static bool remove_suffix(char *text, const char *suffix) {
    if (!g_str_has_suffix(text, suffix)) {
        return false;
    }
    text[strlen(text) - strlen(suffix)] = '\0';
    return true;
}

/* Removes an angle's unit from `text`, and returns how many of that unit make a turn. */
static double remove_angle_unit(char *text) {
    if (remove_suffix(text, "deg")) {
        return 360;
    }
    if (remove_suffix(text, "grad")) { /* before "rad", which it ends with */
        return 400;
    }
    if (remove_suffix(text, "rad")) {
        return MATHS_TAU;
    }
    if (remove_suffix(text, "turn")) {
        return 1;
    }
    return 360; /* a bare number is in degrees */
}

/* The parse_ functions take text in lower case, and overwrite it unless it is const. */

/* Gives the hue in turns, from 0 to 1. */
static bool parse_hue(char *text, double *turns) {
    double units_per_turn = remove_angle_unit(text);
    if (!number_read(text, turns)) {
        return false;
    }
    *turns /= units_per_turn;
    *turns -= floor(*turns);
    return true;
}

static bool parse_argument(char *text, const css_argument *argument, double *value) {
    if (strcmp(text, "none") == 0) {
        *value = 0;
        return true;
    }
    if (argument->is_hue) {
        return parse_hue(text, value);
    }
    bool is_percent = remove_suffix(text, "%");
    if (!number_read(text, value)) {
        return false;
    }
    if (is_percent) {
        *value = *value / 100 * argument->max;
    }
    return *value >= argument->min && *value <= argument->max;
}

/* Parses the text in the parentheses. Unlike CSS, it treats spaces, commas and slashes alike. */
static bool parse_arguments(const css_function *function, char *text, rgba *color) {
    static const char SEPARATORS[] = " \t\r\n,/";
    char *rest = NULL;
    char *word = strtok_r(text, SEPARATORS, &rest);
    double values[CSS_COMPONENT_COUNT];
    for (size_t i = 0; i < CSS_COMPONENT_COUNT; i++) {
        if (!word || !parse_argument(word, function->arguments[i], &values[i])) {
            return false;
        }
        word = strtok_r(NULL, SEPARATORS, &rest);
    }
    double alpha = 1;
    if (word) {
        bool has_extra_argument = strtok_r(NULL, SEPARATORS, &rest) != NULL;
        if (has_extra_argument || !parse_argument(word, &CSS_FRACTION, &alpha)) {
            return false;
        }
    }
    *color = function->convert(values);
    color->a = channel_to_byte(alpha);
    return true;
}

static bool parse_function(char *text, rgba *color) {
    char *parenthesis = strchr(text, '(');
    if (!parenthesis || !remove_suffix(parenthesis, ")")) {
        return false;
    }
    *parenthesis = '\0'; /* leaves the function's name in `text` */
    for (size_t i = 0; i < G_N_ELEMENTS(CSS_FUNCTIONS); i++) {
        if (name_matches(text, CSS_FUNCTIONS[i].name)) {
            return parse_arguments(&CSS_FUNCTIONS[i], parenthesis + 1, color);
        }
    }
    return false;
}

/* Parses #rgb, #rgba, #rrggbb or #rrggbbaa. The # may be left out, since in a URL it would begin
 * the fragment, and in a shell a comment. */
static bool parse_hex(const char *text, rgba *color) {
    const char *digits = text[0] == '#' ? text + 1 : text;
    size_t length = strspn(digits, "0123456789abcdef");
    if (digits[length] != '\0' || (length != 3 && length != 4 && length != 6 && length != 8)) {
        return false;
    }
    size_t digits_per_channel = length <= 4 ? 1 : 2;
    uint8_t channels[4] = {0, 0, 0, 0xff};
    for (size_t i = 0; i < length / digits_per_channel; i++) {
        const char *channel = digits + i * digits_per_channel;
        int high = g_ascii_xdigit_value(channel[0]);
        int low = g_ascii_xdigit_value(channel[digits_per_channel - 1]); /* f alone means ff */
        channels[i] = (uint8_t)(high * 16 + low);
    }
    *color = (rgba){channels[0], channels[1], channels[2], channels[3]};
    return true;
}

static bool parse_name(const char *text, rgba *color) {
    if (strcmp(text, "transparent") == 0) {
        *color = (rgba){0, 0, 0, 0};
        return true;
    }
    for (size_t i = 0; i < CSS_NAMED_COLOR_COUNT; i++) {
        if (strcmp(text, CSS_NAMED_COLORS[i].name) == 0) {
            *color = (rgba)RGBA_HEX(CSS_NAMED_COLORS[i].hex);
            return true;
        }
    }
    return false;
}

bool css_color_parse(const char *text, rgba *color) {
    g_autofree char *trimmed = name_trim(text);
    g_autofree char *lower = g_ascii_strdown(trimmed, -1);
    if (strlen(lower) > MAX_COLOR_TEXT_BYTES) {
        return false;
    }
    return parse_hex(lower, color) || parse_name(lower, color) || parse_function(lower, color);
}

json_t *css_color_json(rgba color) {
    if (color.a == 0) {
        return json_string("transparent");
    }
    if (color.a == 0xff) {
        return json_sprintf("#%02x%02x%02x", color.r, color.g, color.b);
    }
    return json_sprintf("#%02x%02x%02x%02x", color.r, color.g, color.b, color.a);
}

rgba css_color_value(const json_t *canonical) {
    rgba color = {0};
    bool is_color = css_color_parse(json_string_value(canonical), &color);
    g_assert(is_color);
    return color;
}

/* A sentence that says what to write in place of `text`, which is not a colour. `other_names`,
 * which may be NULL, are further words that would have been valid. The caller frees it. */
static char *advise_on_color(const char *text, const char *const *other_names) {
    if (strchr(text, '(')) {
        return g_strdup("Write it like rgb(228 87 46), hsl(14 77% 54%) or oklch(0.65 0.18 37), "
                        "with every value in its range.");
    }
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    for (size_t i = 0; other_names && other_names[i]; i++) {
        g_ptr_array_add(names, (gpointer)other_names[i]);
    }
    for (size_t i = 0; i < CSS_NAMED_COLOR_COUNT; i++) {
        g_ptr_array_add(names, (gpointer)CSS_NAMED_COLORS[i].name);
    }
    g_ptr_array_add(names, "transparent");
    g_ptr_array_add(names, NULL);
    bool is_near = false;
    const char *nearest = name_nearest(text, (const char *const *)names->pdata, &is_near);
    if (is_near) {
        return g_strdup_printf("Did you mean `%s`?", nearest);
    }
    const char *general = "Use a CSS colour such as `tomato`, `#e4572e` or `transparent`";
    if (!other_names) {
        return g_strdup_printf("%s.", general);
    }
    g_autofree char *list = names_join(other_names);
    return g_strdup_printf("%s, or %s.", general, list);
}

static json_t *read_color(const json_t *value, const char *const *other_names, const char *pointer,
                          gasket_error *error) {
    const char *text = json_is_string(value) ? json_string_value(value) : "";
    rgba color;
    if (css_color_parse(text, &color)) {
        return css_color_json(color);
    }
    g_autofree char *quote = field_quote(value);
    g_autofree char *advice = advise_on_color(text, other_names);
    if (json_is_string(value)) {
        error_invalid(error, pointer, "There is no colour %s. %s", quote, advice);
    } else {
        error_invalid(error, pointer, "A colour is text, not %s. %s", quote, advice);
    }
    return NULL;
}

json_t *css_color_read(const json_t *value, const char *pointer, gasket_error *error) {
    return read_color(value, NULL, pointer, error);
}

json_t *css_split_list(const char *text) {
    json_t *list = json_array();
    const char *start = text;
    int depth = 0;
    for (const char *next = text; *next; next++) {
        if (*next == '(') {
            depth++;
        } else if (*next == ')') {
            depth--;
        } else if (*next == ',' && depth == 0) {
            json_array_append_new(list, json_stringn(start, (size_t)(next - start)));
            start = next + 1;
            if (json_array_size(list) == CSS_MAX_COLORS) {
                break;
            }
        }
    }
    json_array_append_new(list, json_string(start));
    return list;
}

json_t *css_colors_read_suggesting(const json_t *value, const char *const *other_names,
                                   const char *pointer, gasket_error *error) {
    if (!json_is_string(value)) {
        return field_read_list(value, css_color_read, CSS_MAX_COLORS, pointer, error);
    }
    g_autoptr(json_t) parts = css_split_list(json_string_value(value));
    if (json_array_size(parts) > 1) {
        return field_read_list(parts, css_color_read, CSS_MAX_COLORS, pointer, error);
    }
    json_t *color = read_color(value, other_names, pointer, error);
    return color ? json_pack("[o]", color) : NULL;
}

json_t *css_colors_read(const json_t *value, const char *pointer, gasket_error *error) {
    return css_colors_read_suggesting(value, NULL, pointer, error);
}
