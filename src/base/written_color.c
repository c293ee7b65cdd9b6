/* The colour functions are rows of a table, which says what each argument accepts. */
#include "base/written_color.h"

#include "base/css_color_names.h"
#include "base/maths.h"
#include "base/names.h"
#include "base/number_text.h"

#include <glib.h>
#include <string.h>

#define ARGUMENT_SEPARATORS " \t\r\n,/"

enum { CSS_COMPONENT_COUNT = 3 }; /* the arguments of a colour function, before its alpha */

/* What one argument of a colour function accepts. */
typedef struct css_argument {
    double min;
    double max;      /* also the value of 100% */
    double divisor;  /* from what is written to the unit of the colour's space */
    bool is_clamped; /* or else it may go beyond its range */
    bool is_hue;     /* an angle, which has no range */
} css_argument;

static const css_argument CSS_BYTE = {.max = 255, .divisor = 255, .is_clamped = true};
static const css_argument CSS_PERCENT = {.max = 100, .divisor = 1, .is_clamped = true};
static const css_argument CSS_FRACTION = {.max = 1, .divisor = 1, .is_clamped = true};
static const css_argument CSS_CHANNEL = {.max = 1, .divisor = 1};
static const css_argument CSS_OKLAB_AXIS = {.min = -0.4, .max = 0.4, .divisor = 1};
static const css_argument CSS_OKLAB_CHROMA = {.max = 0.4, .divisor = 1};
static const css_argument CSS_LAB_AXIS = {.min = -125, .max = 125, .divisor = 1};
static const css_argument CSS_LAB_CHROMA = {.max = 150, .divisor = 1};
static const css_argument CSS_HUE = {.is_hue = true};

static const struct css_function {
    const char *name;
    const char *space; /* NULL if the first argument names it */
    const css_argument *arguments[CSS_COMPONENT_COUNT];
} CSS_FUNCTIONS[] = {
    {"rgb", "srgb", {&CSS_BYTE, &CSS_BYTE, &CSS_BYTE}},
    {"rgba", "srgb", {&CSS_BYTE, &CSS_BYTE, &CSS_BYTE}},
    {"hsl", "hsl", {&CSS_HUE, &CSS_PERCENT, &CSS_PERCENT}},
    {"hsla", "hsl", {&CSS_HUE, &CSS_PERCENT, &CSS_PERCENT}},
    {"hwb", "hwb", {&CSS_HUE, &CSS_PERCENT, &CSS_PERCENT}},
    {"lab", "lab", {&CSS_PERCENT, &CSS_LAB_AXIS, &CSS_LAB_AXIS}},
    {"lch", "lch", {&CSS_PERCENT, &CSS_LAB_CHROMA, &CSS_HUE}},
    {"oklab", "oklab", {&CSS_FRACTION, &CSS_OKLAB_AXIS, &CSS_OKLAB_AXIS}},
    {"oklch", "oklch", {&CSS_FRACTION, &CSS_OKLAB_CHROMA, &CSS_HUE}},
    {"color", NULL, {&CSS_CHANNEL, &CSS_CHANNEL, &CSS_CHANNEL}},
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

/* `text` is NULL if the argument is missing. Clears `is_in_range` if the value is not. */
static bool parse_argument(char *text, const css_argument *argument, double *value,
                           bool *is_in_range) {
    *value = 0;
    if (!text || strcmp(text, "none") == 0) {
        return text != NULL;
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
    *is_in_range &= *value >= argument->min && *value <= argument->max;
    if (argument->is_clamped) {
        *value = maths_clamp(*value, argument->min, argument->max);
    }
    *value /= argument->divisor;
    return true;
}

/* Parses the text in the parentheses. */
static bool parse_arguments(const struct css_function *function, char *text, written_color *color) {
    char *rest = NULL;
    char *word = strtok_r(text, ARGUMENT_SEPARATORS, &rest);
    const char *space = function->space;
    if (word && !space) {
        space = word;
        word = strtok_r(NULL, ARGUMENT_SEPARATORS, &rest);
    }
    *color = (written_color){.alpha = 1, .is_in_range = true};
    double values[CSS_COMPONENT_COUNT];
    for (size_t i = 0; i < CSS_COMPONENT_COUNT; i++) {
        if (!parse_argument(word, function->arguments[i], &values[i], &color->is_in_range)) {
            return false;
        }
        word = strtok_r(NULL, ARGUMENT_SEPARATORS, &rest);
    }
    if (word && (strtok_r(NULL, ARGUMENT_SEPARATORS, &rest) ||
                 !parse_argument(word, &CSS_FRACTION, &color->alpha, &color->is_in_range))) {
        return false;
    }
    color->space = color_space_find(space);
    color->components = (color_triple){values[0], values[1], values[2]};
    return color->space != NULL;
}

static bool parse_function(char *text, written_color *color) {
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

bool written_color_parse(const char *text, written_color *color) {
    g_autofree char *lower = g_ascii_strdown(text, -1);
    rgba bytes;
    if (!parse_hex(lower, &bytes) && !parse_name(lower, &bytes)) {
        return parse_function(lower, color);
    }
    *color = (written_color){
        .space = color_space_find("srgb"),
        .components = {bytes.r / 255.0, bytes.g / 255.0, bytes.b / 255.0},
        .alpha = bytes.a / 255.0,
        .is_in_range = true,
    };
    return true;
}

rgba written_color_clip(const written_color *color) {
    color_triple srgb = color->space->to_srgb(color->components);
    return (rgba){channel_to_byte(srgb.x), channel_to_byte(srgb.y), channel_to_byte(srgb.z),
                  channel_to_byte(color->alpha)};
}
