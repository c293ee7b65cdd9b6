/* Without perspective, a turn about the x or y axis only foreshortens, and depth has no effect. */
#include "import/svg/css/css_transform.h"

#include "import/svg/css/css_text.h"

#include <string.h>

enum { TRANSFORM_MAX_ARGUMENTS = 6 };

static double tangent_of_degrees(double degrees) {
    vec2 unit = vec2_from_turns(degrees / 360);
    return unit.y / unit.x;
}

/* `v` has `count` arguments, and zeros after them. */
static bool make_transform(const char *name, const double *v, size_t count, transform *t) {
    *t = TRANSFORM_IDENTITY;
    vec2 turn = vec2_from_turns(v[0] / 360);
    if (css_is_one_of(name, "matrix") && count == 6) {
        *t = (transform){v[0], v[1], v[2], v[3], v[4], v[5]};
    } else if (css_is_one_of(name, "translate translateX translate3d") && count <= 3) {
        *t = transform_translate(*t, (vec2){v[0], v[1]});
    } else if (css_is_one_of(name, "translateY")) {
        t->f = v[0];
    } else if (css_is_one_of(name, "scale scale3d") && count <= 3) {
        *t = (transform){.a = v[0], .d = count > 1 ? v[1] : v[0]};
    } else if (css_is_one_of(name, "scaleX rotateY")) {
        t->a = css_is_one_of(name, "scaleX") ? v[0] : turn.x;
    } else if (css_is_one_of(name, "scaleY rotateX")) {
        t->d = css_is_one_of(name, "scaleY") ? v[0] : turn.x;
    } else if (css_is_one_of(name, "rotate rotateZ") && (count == 1 || count == 3)) {
        vec2 center = {v[1], v[2]};
        *t = transform_similarity(vec2_sub(center, vec2_rotate(center, turn)), turn, 1);
    } else if (css_is_one_of(name, "skew skewX")) {
        *t = (transform){1, tangent_of_degrees(v[1]), tangent_of_degrees(v[0]), 1, 0, 0};
    } else if (css_is_one_of(name, "skewY")) {
        t->b = tangent_of_degrees(v[0]);
    } else {
        return css_is_one_of(name, "translateZ scaleZ");
    }
    return true;
}

/* SVG lets a number follow another directly, as in "1-2" or ".5.5". */
static const char *argument_end(const char *text) {
    const char *end = text + css_number_length(text);
    return end > text && *end && strchr("+-.", *end) ? end : css_find(text, CSS_WHITESPACE ",");
}

static bool read_function(const char *name, const char *text, vec2 size, css_units units,
                          transform *result) {
    double values[TRANSFORM_MAX_ARGUMENTS] = {0};
    size_t count = 0;
    for (; *text && count < TRANSFORM_MAX_ARGUMENTS; count++) {
        const char *end = argument_end(text);
        g_autofree char *word = css_trimmed(text, end);
        units.whole = count == 1 || css_is_one_of(name, "translateY") ? size.y : size.x;
        if (g_ascii_strncasecmp(name, "scale", strlen("scale")) == 0) {
            units.whole = 1;
        }
        if (!css_number_parse(word, &units, &values[count])) {
            return false;
        }
        text = end + strspn(end, CSS_WHITESPACE ",");
    }
    return !*text && count > 0 && make_transform(name, values, count, result);
}

bool css_transform_parse(const char *text, vec2 size, css_units units, transform *result) {
    transform whole = TRANSFORM_IDENTITY;
    while (*text && !css_is_one_of(text, "none")) {
        const char *open = strchr(text, '(');
        const char *close = open ? css_find(open + 1, ")") : "";
        if (!*close) {
            return false;
        }
        g_autofree char *name = css_trimmed(text, open);
        g_autofree char *arguments = css_trimmed(open + 1, close);
        transform step;
        if (!read_function(name, arguments, size, units, &step)) {
            return false;
        }
        whole = transform_then(step, whole);
        text = close + 1 + strspn(close + 1, CSS_WHITESPACE ",");
    }
    *result = whole;
    return true;
}

static bool read_coordinate(const char *word, double side, css_units units, double *value) {
    units.whole = side;
    if (css_is_one_of(word, "left top")) {
        word = "0";
    } else if (css_is_one_of(word, "center")) {
        word = "50%";
    } else if (css_is_one_of(word, "right bottom")) {
        word = "100%";
    }
    return css_number_parse(word, &units, value);
}

bool css_position_parse(const char *text, vec2 size, css_units units, vec2 *result) {
    g_auto(GStrv) words = css_split(text, CSS_WHITESPACE);
    guint count = g_strv_length(words); /* a third is the depth */
    if (count == 0 || count > 3) {
        return false;
    }
    const char *first = words[0];
    const char *second = count > 1 ? words[1] : "center";
    bool is_swapped = css_is_one_of(first, "top bottom") || css_is_one_of(second, "left right");
    return read_coordinate(is_swapped ? second : first, size.x, units, &result->x) &&
           read_coordinate(is_swapped ? first : second, size.y, units, &result->y);
}
