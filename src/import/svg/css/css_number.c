/* A recursive descent through sums, products and terms. A fault gives NaN, which spreads to the
 * result, so only that is checked. */
#include "import/svg/css/css_number.h"

#include "import/svg/css/css_text.h"

#include <string.h>

typedef struct calc_parser {
    const char *cursor;
    const css_units *units;
    int depth;
} calc_parser;

size_t css_number_length(const char *text) {
    static const char DIGITS[] = "0123456789";
    const char *start = text + (*text == '+' || *text == '-');
    const char *end = start + strspn(start, DIGITS);
    if (*end == '.' && g_ascii_isdigit(end[1])) {
        end += 1 + strspn(end + 1, DIGITS);
    }
    if (end == start) {
        return 0;
    }
    if (*end == 'e' || *end == 'E') {
        const char *exponent = end + 1 + (end[1] == '+' || end[1] == '-');
        end = g_ascii_isdigit(*exponent) ? exponent + strspn(exponent, DIGITS) : end;
    }
    return (size_t)(end - text);
}

static double unit_size(const char *name, const css_units *units) {
    vec2 page = vec2_scale(units->page, 0.01);
    /* clang-format off */
    const struct {
        const char *name;
        double size;
    } sizes[] = {
        {"", 1}, {"px", 1}, {"%", units->whole / 100}, {"pt", 96 / 72.0}, {"pc", 16}, {"in", 96},
        {"cm", 96 / 2.54}, {"mm", 96 / 25.4}, {"q", 24 / 25.4},
        {"em", units->em}, {"ex", units->em / 2}, {"ch", units->em / 2},
        {"rem", CSS_DEFAULT_FONT_SIZE}, {"vw", page.x}, {"vh", page.y},
        {"vmin", maths_min(page.x, page.y)}, {"vmax", maths_max(page.x, page.y)},
        {"deg", 1}, {"grad", 0.9}, {"rad", 360 / MATHS_TAU}, {"turn", 360},
    };
    /* clang-format on */
    for (size_t i = 0; i < G_N_ELEMENTS(sizes); i++) {
        if (g_ascii_strcasecmp(name, sizes[i].name) == 0) {
            return sizes[i].size;
        }
    }
    return NAN;
}

/* Passes over white space, and then over `expected` if that is next. */
static bool accept_symbol(calc_parser *self, char expected) {
    self->cursor += strspn(self->cursor, CSS_WHITESPACE);
    bool is_next = *self->cursor == expected;
    self->cursor += is_next;
    return is_next;
}

static char *read_word(calc_parser *self) {
    const char *start = self->cursor;
    while (g_ascii_isalpha(*self->cursor) || *self->cursor == '%') {
        self->cursor++;
    }
    return g_ascii_strdown(start, self->cursor - start);
}

static double read_sum(calc_parser *self);

/* Reads on from the opening bracket. clamp(a, b, c) is min(max(a, b), c). */
static double read_call(calc_parser *self, const char *name) {
    double result = read_sum(self);
    for (int k = 1; !isnan(result) && accept_symbol(self, ','); k++) {
        double next = read_sum(self);
        bool is_max = g_str_equal(name, "max") || (g_str_equal(name, "clamp") && k == 1);
        result = is_max ? maths_max(result, next) : maths_min(result, next);
    }
    bool is_known = !*name || css_is_one_of(name, "calc min max clamp");
    return is_known && accept_symbol(self, ')') ? result : NAN;
}

static double read_term(calc_parser *self) {
    self->cursor += strspn(self->cursor, CSS_WHITESPACE);
    g_autofree char *digits = g_strndup(self->cursor, css_number_length(self->cursor));
    self->cursor += strlen(digits);
    g_autofree char *word = read_word(self);
    if (*digits) {
        return g_ascii_strtod(digits, NULL) * unit_size(word, self->units);
    }
    if (self->depth == CSS_MAX_NESTING || !accept_symbol(self, '(')) {
        return NAN;
    }
    self->depth++;
    double result = read_call(self, word);
    self->depth--;
    return result;
}

static double read_product(calc_parser *self) {
    double product = read_term(self);
    while (true) {
        if (accept_symbol(self, '*')) {
            product *= read_term(self);
        } else if (accept_symbol(self, '/')) {
            product /= read_term(self);
        } else {
            return product;
        }
    }
}

static double read_sum(calc_parser *self) {
    double sum = read_product(self);
    while (true) {
        if (accept_symbol(self, '+')) {
            sum += read_product(self);
        } else if (accept_symbol(self, '-')) {
            sum -= read_product(self);
        } else {
            return sum;
        }
    }
}

bool css_number_parse(const char *text, const css_units *units, double *value) {
    calc_parser parser = {.cursor = text ? text : "", .units = units};
    double result = read_term(&parser);
    if (!isfinite(result) || parser.cursor[strspn(parser.cursor, CSS_WHITESPACE)]) {
        return false;
    }
    *value = result;
    return true;
}

double css_number_or(const char *text, const css_units *units, double fallback) {
    css_number_parse(text, units, &fallback);
    return fallback;
}
