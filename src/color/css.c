#include "color/css.h"

#include "base/maths.h"
#include "base/names.h"
#include "base/number_text.h"
#include "color/css_names.h"
#include "color/oklab.h"

#include <string.h>

enum { LONGEST_COLOR = 120, MOST_ARGUMENTS = 4 };

/* A plain number runs from `least` to `most`, and 100% is `most`. */
typedef struct argument {
    double least, most;
    bool is_hue;
} argument;

typedef struct function {
    const char *name;
    argument arguments[3];
    rgba (*make)(const double *values); /* hues come in turns, from 0 to 1 */
} function;

static rgba make_rgb(const double *values) {
    return (rgba){channel_to_byte(values[0] / 255), channel_to_byte(values[1] / 255),
                  channel_to_byte(values[2] / 255), 0};
}

/* The pure hue, squeezed between the channel values `low` and `high`. */
static rgba make_hue(double turns, double low, double high) {
    double channels[3];
    for (int i = 0; i < 3; i++) {
        double apart = fabs(turns - i / 3.0);
        double pure = maths_clamp(2 - 6 * maths_min(apart, 1 - apart), 0, 1);
        channels[i] = (low + (high - low) * pure) * 255;
    }
    return make_rgb(channels);
}

static rgba make_hsl(const double *values) {
    double lightness = values[2] / 100;
    double reach = values[1] / 100 * maths_min(lightness, 1 - lightness);
    return make_hue(values[0], lightness - reach, lightness + reach);
}

static rgba make_hwb(const double *values) {
    double total = maths_max(values[1] + values[2], 100);
    return make_hue(values[0], values[1] / total, 1 - values[2] / total);
}

static rgba make_oklab(const double *values) {
    return oklab_to_rgba((oklab){values[0], values[1], values[2], 1});
}

static rgba make_oklch(const double *values) {
    double sine = 0;
    double cosine = 0;
    maths_sincos_turns(values[2], &sine, &cosine);
    return make_oklab((double[]){values[0], values[1] * cosine, values[1] * sine});
}

/* clang-format off */
#define BYTE    {0, 255, false}
#define PERCENT {0, 100, false}
#define UNIT    {0, 1, false}
#define HUE     {0, 0, true}

static const function FUNCTIONS[] = {
    {"rgb",   {BYTE, BYTE, BYTE},                             make_rgb},
    {"rgba",  {BYTE, BYTE, BYTE},                             make_rgb},
    {"hsl",   {HUE, PERCENT, PERCENT},                        make_hsl},
    {"hsla",  {HUE, PERCENT, PERCENT},                        make_hsl},
    {"hwb",   {HUE, PERCENT, PERCENT},                        make_hwb},
    {"oklab", {UNIT, {-0.4, 0.4, false}, {-0.4, 0.4, false}}, make_oklab},
    {"oklch", {UNIT, {0, 0.4, false}, HUE},                   make_oklch},
};
/* clang-format on */

/* Cuts `unit` off the end of `text`, if it is there. */
static bool cut_unit(char *text, const char *unit) {
    if (!g_str_has_suffix(text, unit)) {
        return false;
    }
    text[strlen(text) - strlen(unit)] = '\0';
    return true;
}

static bool parse_hue(char *text, double *turns) {
    static const struct {
        const char *name;
        double per_turn;
    } UNITS[] = {{"deg", 360}, {"grad", 400}, {"rad", MATHS_TAU}, {"turn", 1}, {"", 360}};
    size_t unit = 0;
    while (!cut_unit(text, UNITS[unit].name)) {
        unit++;
    }
    if (!number_read(text, turns)) {
        return false;
    }
    *turns /= UNITS[unit].per_turn;
    *turns -= floor(*turns);
    return true;
}

static bool parse_argument(char *text, argument form, double *value) {
    if (strcmp(text, "none") == 0) {
        *value = 0;
        return true;
    }
    if (form.is_hue) {
        return parse_hue(text, value);
    }
    bool is_percent = cut_unit(text, "%");
    if (!number_read(text, value)) {
        return false;
    }
    *value = is_percent ? *value / 100 * form.most : *value;
    return *value >= form.least && *value <= form.most;
}

static bool parse_arguments(const function *form, char *text, rgba *color) {
    static const char BETWEEN[] = " \t\r\n,/";
    double values[MOST_ARGUMENTS] = {0, 0, 0, 1};
    size_t count = 0;
    char *rest = NULL;
    for (char *word = strtok_r(text, BETWEEN, &rest); word; word = strtok_r(NULL, BETWEEN, &rest)) {
        argument wanted = count < 3 ? form->arguments[count] : (argument)UNIT;
        if (count == MOST_ARGUMENTS || !parse_argument(word, wanted, &values[count++])) {
            return false;
        }
    }
    *color = form->make(values);
    color->a = channel_to_byte(values[3]);
    return count >= 3;
}

static bool parse_function(char *text, rgba *color) {
    char *open = strchr(text, '(');
    if (!open || !cut_unit(open, ")")) {
        return false;
    }
    *open = '\0';
    for (size_t i = 0; i < G_N_ELEMENTS(FUNCTIONS); i++) {
        if (name_matches(text, FUNCTIONS[i].name)) {
            return parse_arguments(&FUNCTIONS[i], open + 1, color);
        }
    }
    return false;
}

/* The # may be left out, since it would end a URL or begin a shell's comment. */
static bool parse_hex(const char *text, rgba *color) {
    text += *text == '#';
    size_t length = strspn(text, "0123456789abcdef");
    if (text[length] || (length != 3 && length != 4 && length != 6 && length != 8)) {
        return false;
    }
    size_t width = length <= 4 ? 1 : 2;
    uint8_t channels[4] = {0, 0, 0, 0xff};
    for (size_t i = 0; i < length / width; i++) {
        channels[i] = (uint8_t)(g_ascii_xdigit_value(text[i * width]) * 16 +
                                g_ascii_xdigit_value(text[i * width + width - 1]));
    }
    *color = (rgba){channels[0], channels[1], channels[2], channels[3]};
    return true;
}

static bool parse_name(const char *text, rgba *color) {
    if (strcmp(text, "transparent") == 0) {
        *color = (rgba){0, 0, 0, 0};
        return true;
    }
    for (size_t i = 0; i < CSS_NAME_COUNT; i++) {
        if (strcmp(text, CSS_NAMES[i].name) == 0) {
            *color = (rgba)RGBA_HEX(CSS_NAMES[i].hex);
            return true;
        }
    }
    return false;
}

bool css_color_parse(const char *text, rgba *color) {
    g_autofree char *trimmed = name_trim(text);
    g_autofree char *lower = g_ascii_strdown(trimmed, -1);
    return strlen(lower) <= LONGEST_COLOR &&
           (parse_hex(lower, color) || parse_name(lower, color) || parse_function(lower, color));
}

json_t *css_color_json(rgba color) {
    if (color.a == 0) {
        return json_string("transparent");
    }
    return color.a == 0xff ? json_sprintf("#%02x%02x%02x", color.r, color.g, color.b)
                           : json_sprintf("#%02x%02x%02x%02x", color.r, color.g, color.b, color.a);
}

rgba css_color_value(const json_t *canonical) {
    rgba color = {0};
    css_color_parse(json_string_value(canonical), &color);
    return color;
}

static char *advise_on_color(const char *text, const char *const *others) {
    if (strchr(text, '(')) {
        return g_strdup("Write it like rgb(228 87 46), hsl(14 77% 54%) or oklch(0.65 0.18 37), "
                        "with every value in its range.");
    }
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    for (size_t i = 0; others && others[i]; i++) {
        g_ptr_array_add(names, (gpointer)others[i]);
    }
    for (size_t i = 0; i < CSS_NAME_COUNT; i++) {
        g_ptr_array_add(names, (gpointer)CSS_NAMES[i].name);
    }
    g_ptr_array_add(names, "transparent");
    g_ptr_array_add(names, NULL);
    bool is_near = false;
    const char *nearest = name_nearest(text, (const char *const *)names->pdata, &is_near);
    if (is_near) {
        return g_strdup_printf("Did you mean `%s`?", nearest);
    }
    g_autofree char *list = others ? names_join(others) : NULL;
    return g_strdup_printf("Use a CSS colour such as `tomato`, `#e4572e` or `transparent`%s%s.",
                           list ? ", or " : "", list ? list : "");
}

static json_t *read_color(const json_t *value, const char *const *others, const char *pointer,
                          gasket_error *error) {
    const char *text = json_is_string(value) ? json_string_value(value) : "";
    rgba color;
    if (css_color_parse(text, &color)) {
        return css_color_json(color);
    }
    g_autofree char *quote = field_quote(value);
    g_autofree char *advice = advise_on_color(text, others);
    error_invalid(error, pointer, "%s %s. %s",
                  json_is_string(value) ? "There is no colour" : "A colour is text, not", quote,
                  advice);
    return NULL;
}

json_t *css_color_read(const json_t *value, const char *pointer, gasket_error *error) {
    return read_color(value, NULL, pointer, error);
}

/* Splits at the commas that are not inside parentheses, until the list is too long anyway. */
static json_t *split_colors(const char *text) {
    json_t *list = json_array();
    const char *start = text;
    for (int depth = 0; *text && json_array_size(list) < CSS_MAX_COLORS; text++) {
        depth += (*text == '(') - (*text == ')');
        if (*text == ',' && depth == 0) {
            json_array_append_new(list, json_stringn(start, (size_t)(text - start)));
            start = text + 1;
        }
    }
    json_array_append_new(list, json_string(start));
    return list;
}

json_t *css_colors_read_among(const json_t *value, const char *const *others, const char *pointer,
                              gasket_error *error) {
    g_autoptr(json_t) split = json_is_string(value) ? split_colors(json_string_value(value)) : NULL;
    if (json_array_size(split) == 1) {
        json_t *only = read_color(value, others, pointer, error);
        return only ? json_pack("[o]", only) : NULL;
    }
    return field_read_list(split ? split : value, css_color_read, CSS_MAX_COLORS, pointer, error);
}

json_t *css_colors_read(const json_t *value, const char *pointer, gasket_error *error) {
    return css_colors_read_among(value, NULL, pointer, error);
}
