/* A selector is a list of steps. Each tests the element, or else is a combinator, which moves on to
 * a parent or a sibling. Matching goes through them from the last to the first. */
#include "import/svg/css/css_selector.h"

#include "import/svg/css/css_text.h"

#include <string.h>

/* Specificity counts ids, then classes and the like, then names. */
#define SPECIFICITY_OF_ID (UINT64_C(1) << 32)
#define SPECIFICITY_OF_CLASS (UINT64_C(1) << 16)

enum { SELECTOR_MAX_STEPS = 256 };

typedef enum selector_step_kind {
    SELECT_NAME,
    SELECT_ATTRIBUTE,
    SELECT_POSITION,
    SELECT_ANY_OF,
    SELECT_ROOT,
    SELECT_COMBINATOR,
} selector_step_kind;

typedef struct selector_step {
    selector_step_kind kind;
    char symbol; /* a combinator, or what precedes an attribute's = */
    char *name;
    char *value;         /* NULL if the attribute need only be there */
    long period, offset; /* the a and b of a position an+b */
    bool is_from_end, is_of_type;
    GPtrArray *choices; /* of css_selector */
    bool is_negated;
} selector_step;

struct css_selector {
    GArray *steps;
    uint64_t specificity;
    char *key;
};

static void clear_step(void *data) {
    selector_step *step = data;
    g_free(step->name);
    g_free(step->value);
    g_clear_pointer(&step->choices, g_ptr_array_unref);
}

void css_selector_free(css_selector *self) {
    if (self) {
        g_array_unref(self->steps);
        g_free(self->key);
        g_free(self);
    }
}

static void add_step(css_selector *self, selector_step step, uint64_t specificity) {
    g_array_append_val(self->steps, step);
    self->specificity += specificity;
}

/* Reads a name, undoing escapes such as `\:` and `\31 `. */
static char *read_identifier(const char **text) {
    GString *name = g_string_new(NULL);
    const char *at = *text;
    while (g_ascii_isalnum(*at) || *at == '-' || *at == '_' || (*at & 0x80) ||
           (*at == '\\' && at[1])) {
        if (*at == '\\' && g_ascii_isxdigit(*++at)) {
            gunichar code = 0;
            for (int k = 0; k < 6 && g_ascii_isxdigit(*at); k++) {
                code = 16 * code + (gunichar)g_ascii_xdigit_value(*at++);
            }
            g_string_append_unichar(name, code);
            at += *at == ' ';
        } else {
            g_string_append_c(name, *at++);
        }
    }
    *text = at;
    return g_string_free(name, false);
}

static bool add_attribute_test(css_selector *self, const char *text) {
    const char *equals = strchr(text, '=');
    selector_step step = {.kind = SELECT_ATTRIBUTE, .symbol = '='};
    const char *end = equals ? equals : text + strlen(text);
    if (equals && equals > text && strchr("~|^$*", equals[-1])) {
        step.symbol = *--end;
    }
    const char *bar = memchr(text, '|', (size_t)(end - text)); /* ends a namespace */
    step.name = css_trimmed(bar ? bar + 1 : text, end);
    g_auto(GStrv) words = css_split(equals ? equals + 1 : "", CSS_WHITESPACE);
    step.value = words[0] ? css_unquoted(words[0]) : NULL;
    add_step(self, step, SPECIFICITY_OF_CLASS);
    return !words[0] || !words[1];
}

/* `name` is such as "nth-last-child" or "first-of-type", and `formula` such as "2n + 1". */
static bool add_position_test(css_selector *self, const char *name, const char *formula) {
    g_auto(GStrv) words = css_split(formula, CSS_WHITESPACE);
    g_autofree char *joined = g_strjoinv("", words);
    const char *text = css_is_one_of(joined, "odd") ? "2n+1" : joined;
    text = css_is_one_of(joined, "even") ? "2n" : text;
    selector_step step = {
        .kind = SELECT_POSITION,
        .is_from_end = strstr(name, "last") != NULL,
        .is_of_type = strstr(name, "type") != NULL,
    };
    char *end = NULL;
    const char *n = strchr(text, 'n');
    if (n) {
        step.period = CLAMP(strtol(text, &end, 10), G_MININT, G_MAXINT);
        if (end == text) {
            step.period = *text == '-' ? -1 : 1;
        }
    }
    long offset = strtol(n ? n + 1 : text, &end, 10);
    step.offset = CLAMP(offset, G_MININT, G_MAXINT);
    add_step(self, step, SPECIFICITY_OF_CLASS);
    return !*end;
}

static css_selector *parse_selector(const char *text, int depth);

static bool add_choice_test(css_selector *self, const char *name, const char *list, int depth) {
    GPtrArray *choices = g_ptr_array_new_with_free_func((GDestroyNotify)css_selector_free);
    bool is_negated = css_is_one_of(name, "not");
    add_step(self, (selector_step){SELECT_ANY_OF, .choices = choices, .is_negated = is_negated}, 0);
    g_auto(GStrv) parts = css_split(list, ",");
    uint64_t most = 0;
    for (char **part = parts; *part; part++) {
        css_selector *choice = parse_selector(*part, depth + 1);
        if (!choice) {
            return false;
        }
        most = MAX(most, choice->specificity);
        g_ptr_array_add(choices, choice);
    }
    self->specificity += css_is_one_of(name, "where") ? 0 : most;
    return true;
}

static bool add_pseudo_class(css_selector *self, const char *name, const char *argument,
                             int depth) {
    if (css_is_one_of(name, "root scope")) {
        add_step(self, (selector_step){.kind = SELECT_ROOT}, SPECIFICITY_OF_CLASS);
        return true;
    }
    if (css_is_one_of(name, "first-child last-child first-of-type last-of-type")) {
        return add_position_test(self, name, "1");
    }
    if (css_is_one_of(name, "nth-child nth-last-child nth-of-type nth-last-of-type")) {
        return add_position_test(self, name, argument);
    }
    if (css_is_one_of(name, "only-child only-of-type")) {
        add_position_test(self, name, "1");
        self->specificity -= SPECIFICITY_OF_CLASS;
        return add_position_test(self, strstr(name, "type") ? "last-of-type" : "last-child", "1");
    }
    if (css_is_one_of(name, "is where not")) {
        return add_choice_test(self, name, argument, depth);
    }
    /* What never holds in a still picture is a choice among nothing. */
    return css_is_one_of(name, "hover active focus focus-visible focus-within visited target host "
                               "checked disabled before after selection") &&
           add_choice_test(self, "is", "", depth);
}

/* What lies between the bracket at `*text` and `closing`, past which it moves. */
static char *read_bracketed(const char **text, const char *closing) {
    const char *end = css_find(*text + 1, closing);
    char *inside = css_trimmed(*text + 1, end);
    *text = *end ? end + 1 : end;
    return inside;
}

static void set_key(css_selector *self, const char *prefix, const char *name) {
    g_free(self->key);
    self->key = g_strconcat(prefix, name, NULL);
}

static bool read_step(css_selector *self, const char **text, int depth) {
    char first = **text;
    if (strchr(CSS_WHITESPACE ">+~", first)) {
        size_t length = strspn(*text, CSS_WHITESPACE ">+~");
        g_autofree char *symbol = css_trimmed(*text, *text + length);
        *text += length;
        add_step(self, (selector_step){SELECT_COMBINATOR, .symbol = *symbol}, 0);
        set_key(self, "", "*");
        return **text && strlen(symbol) <= 1;
    }
    if (first == '[') {
        g_autofree char *test = read_bracketed(text, "]");
        return add_attribute_test(self, test);
    }
    if (first == '*') {
        ++*text;
        return true;
    }
    *text += first == ':' ? strspn(*text, ":") : (size_t)(first == '.' || first == '#');
    g_autofree char *name = read_identifier(text);
    if (first == ':') {
        g_autofree char *argument = **text == '(' ? read_bracketed(text, ")") : g_strdup("");
        return add_pseudo_class(self, name, argument, depth);
    }
    if (first == '#' || first == '.') {
        bool is_id = first == '#';
        selector_step step = {SELECT_ATTRIBUTE, .symbol = is_id ? '=' : '~',
                              .name = g_strdup(is_id ? "id" : "class"), .value = g_strdup(name)};
        add_step(self, step, is_id ? SPECIFICITY_OF_ID : SPECIFICITY_OF_CLASS);
        set_key(self, is_id ? "#" : ".", name);
    } else {
        add_step(self, (selector_step){SELECT_NAME, .name = g_strdup(name)}, 1);
        set_key(self, "", name);
    }
    return *name != '\0';
}

static css_selector *parse_selector(const char *text, int depth) {
    css_selector *self = g_new0(css_selector, 1);
    self->steps = g_array_new(false, false, sizeof(selector_step));
    g_array_set_clear_func(self->steps, clear_step);
    set_key(self, "", "*");
    while (*text) {
        if (depth == CSS_MAX_NESTING || self->steps->len > SELECTOR_MAX_STEPS ||
            !read_step(self, &text, depth)) {
            css_selector_free(self);
            return NULL;
        }
    }
    return self;
}

css_selector *css_selector_parse(const char *text) {
    return parse_selector(text, 0);
}

uint64_t css_selector_specificity(const css_selector *self) {
    return self->specificity;
}

const char *css_selector_key(const css_selector *self) {
    return self->key;
}

static bool attribute_matches(const selector_step *step, const char *actual) {
    if (!actual || !step->value) {
        return actual != NULL;
    }
    size_t length = strlen(step->value);
    switch (step->symbol) {
    case '~': {
        g_auto(GStrv) words = g_strsplit_set(actual, CSS_WHITESPACE, -1);
        return g_strv_contains((const char *const *)words, step->value);
    }
    case '|':
        return g_str_has_prefix(actual, step->value) && (!actual[length] || actual[length] == '-');
    case '^':
        return length > 0 && g_str_has_prefix(actual, step->value);
    case '$':
        return length > 0 && g_str_has_suffix(actual, step->value);
    case '*':
        return length > 0 && strstr(actual, step->value);
    default:
        return g_str_equal(actual, step->value);
    }
}

static bool position_matches(const selector_step *step, xmlNode *element, int64_t *budget) {
    long beyond = -step->offset;
    for (xmlNode *sibling = element; sibling; --*budget) {
        beyond += !step->is_of_type || g_str_equal(sibling->name, element->name);
        sibling = (step->is_from_end ? xmlNextElementSibling : xmlPreviousElementSibling)(sibling);
    }
    return step->period ? beyond % step->period == 0 && beyond / step->period >= 0 : beyond == 0;
}

static bool step_matches(const selector_step *step, xmlNode *element, int64_t *budget) {
    switch (step->kind) {
    case SELECT_NAME:
        return element_is(element, step->name);
    case SELECT_ATTRIBUTE:
        return attribute_matches(step, element_attribute(element, step->name));
    case SELECT_POSITION:
        return position_matches(step, element, budget);
    case SELECT_ROOT:
        return !element_parent(element);
    default:
        for (guint k = 0; k < step->choices->len; k++) {
            if (css_selector_matches(step->choices->pdata[k], element, budget)) {
                return !step->is_negated;
            }
        }
        return step->is_negated;
    }
}

/* Whether the first `count` steps match, ending at `element`. */
static bool steps_match(const GArray *steps, guint count, xmlNode *element, int64_t *budget) {
    if (--*budget < 0 || count == 0) {
        return *budget >= 0;
    }
    const selector_step *step = &g_array_index(steps, selector_step, count - 1);
    if (step->kind != SELECT_COMBINATOR) {
        return step_matches(step, element, budget) &&
               steps_match(steps, count - 1, element, budget);
    }
    bool is_sideways = step->symbol == '+' || step->symbol == '~';
    bool is_one_move = step->symbol == '+' || step->symbol == '>';
    do {
        element = is_sideways ? xmlPreviousElementSibling(element) : element_parent(element);
        if (element && steps_match(steps, count - 1, element, budget)) {
            return true;
        }
    } while (element && !is_one_move && *budget >= 0);
    return false;
}

bool css_selector_matches(const css_selector *self, xmlNode *element, int64_t *budget) {
    return steps_match(self->steps, self->steps->len, element, budget);
}
