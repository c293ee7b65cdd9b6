/* Rules are filed under their selector's key, so that an element is tried against only a few. An
 * editor may write thousands of classes. */
#include "import/svg/css/css_sheet.h"

#include "import/svg/css/css_selector.h"
#include "import/svg/css/css_text.h"
#include "import/warnings.h"

#include <string.h>

enum { RULE_MAX_WARNINGS = 5 }; /* more would tell the user nothing new */

typedef struct css_rule {
    css_selector *selector;
    GPtrArray *declarations;
    bool is_in_layer; /* and so weaker than any rule outside one */
    guint order;
} css_rule;

struct css_sheet {
    GHashTable *rules_by_key; /* of arrays of css_rule */
    GPtrArray *blocks;        /* owns every list of declarations */
    guint rule_count;
};

static void free_declaration(void *data) {
    css_declaration *declaration = data;
    g_free(declaration->name);
    g_free(declaration->value);
    g_free(declaration);
}

static void free_rule(void *data) {
    css_selector_free(((css_rule *)data)->selector);
    g_free(data);
}

css_sheet *css_sheet_new(void) {
    GDestroyNotify free_array = (GDestroyNotify)g_ptr_array_unref;
    css_sheet *self = g_new0(css_sheet, 1);
    self->rules_by_key = g_hash_table_new_full(g_str_hash, g_str_equal, NULL, free_array);
    self->blocks = g_ptr_array_new_with_free_func(free_array);
    return self;
}

void css_sheet_free(css_sheet *self) {
    g_hash_table_unref(self->rules_by_key);
    g_ptr_array_unref(self->blocks);
    g_free(self);
}

static css_declaration *parse_declaration(const char *text, const char *colon) {
    const char *end = css_find(colon, "!");
    g_autofree char *name = css_trimmed(text, colon);
    css_declaration *declaration = g_new(css_declaration, 1);
    *declaration = (css_declaration){
        .name = g_str_has_prefix(name, "--") ? g_strdup(name) : g_ascii_strdown(name, -1),
        .value = css_trimmed(colon + 1, end),
        .is_important = *end == '!',
    };
    return declaration;
}

/* The sheet owns the result. */
static GPtrArray *parse_block(css_sheet *self, const char *text) {
    GPtrArray *declarations = g_ptr_array_new_with_free_func(free_declaration);
    g_ptr_array_add(self->blocks, declarations);
    g_auto(GStrv) parts = css_split(text, ";");
    for (char **part = parts; *part; part++) {
        const char *colon = css_find(*part, ":");
        if (*colon) {
            g_ptr_array_add(declarations, parse_declaration(*part, colon));
        }
    }
    return declarations;
}

static void warn_of_rule(const char *prelude, GPtrArray *warnings) {
    g_autofree char *quote = g_utf8_make_valid(prelude, (gssize)strnlen(prelude, 60));
    g_autofree char *sentence = g_strdup_printf(
        "The SVG's style rule `%s` is not understood, and was left out. Save it as plain SVG.",
        quote);
    if (warnings->len < RULE_MAX_WARNINGS) {
        warnings_add_once(warnings, sentence);
    }
}

static void add_rule(css_sheet *self, const char *prelude, const char *body, bool is_in_layer,
                     GPtrArray *warnings) {
    const char *nested = css_find(body, "{");
    g_autofree char *own = css_trimmed(body, nested);
    if (*nested) {
        g_autofree char *description = g_strconcat(prelude, " { ... { ... } }", NULL);
        warn_of_rule(description, warnings);
    }
    GPtrArray *declarations = parse_block(self, own);
    g_auto(GStrv) selectors = css_split(prelude, ",");
    for (char **text = selectors; *text && declarations->len > 0; text++) {
        css_rule rule = {css_selector_parse(*text), declarations, is_in_layer, self->rule_count++};
        if (!rule.selector) {
            warn_of_rule(*text, warnings);
            continue;
        }
        const char *key = css_selector_key(rule.selector);
        GPtrArray *rules = g_hash_table_lookup(self->rules_by_key, key);
        if (!rules) {
            rules = g_ptr_array_new_with_free_func(free_rule);
            g_hash_table_insert(self->rules_by_key, (void *)key, rules);
        }
        g_ptr_array_add(rules, g_memdup2(&rule, sizeof rule));
    }
}

/* Whether a media query holds for a light screen. One that goes by size has no answer, since a
 * motif is drawn at many. */
static bool media_query_holds(const char *query, GPtrArray *warnings) {
    g_auto(GStrv) words = css_split(query, CSS_WHITESPACE);
    bool is_negated = css_is_one_of(words[0], "not");
    for (char **word = words; *word; word++) {
        bool is_preference = strstr(*word, "prefers-") || strstr(*word, "forced-colors");
        if (is_preference ? !strstr(*word, "light") && !strstr(*word, "no-preference")
                          : css_is_one_of(*word, "print speech")) {
            return is_negated;
        }
        if (!is_preference && !css_is_one_of(*word, "not only and all screen")) {
            g_autofree char *rule = g_strconcat("@media ", query, NULL);
            warn_of_rule(rule, warnings);
            return false;
        }
    }
    return !is_negated;
}

static bool media_holds(const char *list, GPtrArray *warnings) {
    g_auto(GStrv) queries = css_split(list, ",");
    bool holds = !queries[0];
    for (char **query = queries; *query && !holds; query++) {
        holds = media_query_holds(*query, warnings);
    }
    return holds;
}

/* Whether the rules inside an at-rule apply. Fonts and animations are warned of where they are
 * used. */
static bool at_rule_applies(const char *prelude, GPtrArray *warnings) {
    const char *end = prelude + strcspn(prelude, CSS_WHITESPACE "('\"");
    g_autofree char *name = css_trimmed(prelude, end);
    if (css_is_one_of(name, "@media")) {
        return media_holds(end, warnings);
    }
    if (css_is_one_of(name, "@layer @supports")) {
        return !g_str_has_prefix(end, " not");
    }
    bool is_font = strstr(prelude, "font") != NULL;
    if (!is_font && !strstr(name, "keyframes") &&
        !css_is_one_of(name, "@charset @namespace @page")) {
        warn_of_rule(prelude, warnings);
    }
    return false;
}

static void add_rules(css_sheet *self, const char *text, bool is_in_layer, int depth,
                      GPtrArray *warnings) {
    while (*(text += strspn(text, CSS_WHITESPACE "<!->"))) { /* <!-- and --> mean nothing */
        const char *open = css_find(text, *text == '@' ? "{;" : "{");
        const char *close = *open == '{' ? css_find(open + 1, "}") : open;
        g_autofree char *prelude = css_trimmed(text, open);
        g_autofree char *body = css_trimmed(MIN(open + 1, close), close);
        if (*text != '@') {
            add_rule(self, prelude, body, is_in_layer, warnings);
        } else if (depth < CSS_MAX_NESTING && at_rule_applies(prelude, warnings)) {
            bool is_layer = g_str_has_prefix(prelude, "@layer");
            add_rules(self, body, is_in_layer || is_layer, depth + 1, warnings);
        }
        text = *close ? close + 1 : close;
    }
}

void css_sheet_add(css_sheet *self, const char *text, const char *media, GPtrArray *warnings) {
    if (!media || media_holds(media, warnings)) {
        g_autofree char *rules = css_without_comments(text);
        add_rules(self, rules, false, 0, warnings);
    }
}

static int compare_strength(const void *first, const void *second) {
    const css_rule *p = *(css_rule *const *)first;
    const css_rule *q = *(css_rule *const *)second;
    uint64_t of_p = css_selector_specificity(p->selector);
    uint64_t of_q = css_selector_specificity(q->selector);
    if (p->is_in_layer != q->is_in_layer) {
        return p->is_in_layer ? -1 : 1;
    }
    return of_p != of_q ? (of_p > of_q) - (of_p < of_q) : (int)p->order - (int)q->order;
}

/* Adds to `matched` the rules that match among those filed under `prefix` and any of `names`. */
static void match_keys(const css_sheet *self, const char *prefix, const char *names,
                       xmlNode *element, int64_t *budget, GPtrArray *matched) {
    g_auto(GStrv) words = g_strsplit_set(names ? names : "", CSS_WHITESPACE, -1);
    for (char **word = words; *word && *budget >= 0; word++) {
        g_autofree char *key = g_strconcat(prefix, *word, NULL);
        GPtrArray *rules = g_hash_table_lookup(self->rules_by_key, key);
        for (guint k = 0; rules && k < rules->len; k++) {
            css_rule *rule = rules->pdata[k];
            if (css_selector_matches(rule->selector, element, budget)) {
                g_ptr_array_add(matched, rule);
                *budget -= rule->declarations->len;
            }
        }
    }
}

static void add_declarations(GPtrArray *list, const GPtrArray *block, bool are_important) {
    for (guint k = 0; k < block->len; k++) {
        if (((css_declaration *)block->pdata[k])->is_important == are_important) {
            g_ptr_array_add(list, block->pdata[k]);
        }
    }
}

GPtrArray *css_sheet_match(css_sheet *self, xmlNode *element, int64_t *budget) {
    g_autoptr(GPtrArray) matched = g_ptr_array_new();
    if (self->rule_count > 0) {
        match_keys(self, "", "*", element, budget, matched);
        match_keys(self, "", element_name(element), element, budget, matched);
        match_keys(self, ".", element_attribute(element, "class"), element, budget, matched);
        match_keys(self, "#", element_attribute(element, "id"), element, budget, matched);
        g_ptr_array_sort(matched, compare_strength);
    }
    g_autofree char *style = css_without_comments(element_attribute_or(element, "style", ""));
    GPtrArray *own = parse_block(self, style);
    GPtrArray *list = g_ptr_array_new();
    for (int are_important = 0; are_important <= 1; are_important++) {
        for (guint k = 0; k < matched->len; k++) {
            add_declarations(list, ((css_rule *)matched->pdata[k])->declarations, are_important);
        }
        add_declarations(list, own, are_important);
    }
    return list;
}
