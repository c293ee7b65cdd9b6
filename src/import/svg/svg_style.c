/* An element's attributes are its style. Declarations are written over them from the weakest to the
 * strongest, and one that is not understood leaves the value before it, and a note of the loss. A
 * custom property is an attribute too, and a value with var() waits until it can be resolved. */
#include "import/svg/svg_style.h"

#include "import/svg/css/css_sheet.h"
#include "import/svg/css/css_text.h"
#include "import/svg/svg_shorthands.h"
#include "import/svg/svg_values.h"

#include <string.h>

/* Rules times elements, or variables that each name another twice, can be endless work. Work is
 * counted in steps of matching and bytes of values. */
#define STYLE_WORK_BUDGET 100000000

/* The work of writing an attribute, besides its bytes, and that of one var(). */
enum { STYLE_WORK_PER_WRITE = 20 };

/* The name under which a declaration with var() waits. */
#define PENDING_PREFIX PRIVATE("pending-")

static bool fail_if_spent(int64_t budget, gasket_error *error) {
    return budget >= 0 || error_set(error, GASKET_TOO_LARGE, "too_complex", NULL,
                                    "The SVG's styles are too much work to apply. Save it as plain "
                                    "SVG, with attributes in place of style sheets.");
}

static char *attribute_name_for(const char *name, const svg_property *property) {
    return g_strconcat(property->flags & IS_CSS_ONLY ? PRIVATE("") : "", name, NULL);
}

/* Text has lists of positions, which its layout reads. */
static const svg_property *find_for_element(const xmlNode *element, const char *name) {
    bool is_list = css_is_one_of(name, "x y") && element_is_one_of(element, "text tspan");
    return is_list ? NULL : svg_property_find(name);
}

static void note_value(xmlNode *element, const char *name, const char *value, bool is_for_text) {
    g_autofree char *key = g_strconcat(is_for_text ? TEXT_LOSS_KEY : "", name, NULL);
    g_autofree char *loss = value ? g_strdup_printf("`%s: %s`", name, value) : NULL;
    element_note_loss(element, key, loss);
}

/* Sets a property that is no shorthand. Returns false if it cannot have the value. */
static bool set_longhand(xmlNode *element, const char *name, const svg_property *property,
                         const char *value) {
    g_autofree char *attribute = attribute_name_for(name, property);
    bool is_default = css_is_one_of(value, "unset revert revert-layer") ||
                      (property->flags & IS_GEOMETRY && css_is_one_of(value, "auto")) ||
                      (g_str_equal(name, "color") && css_is_one_of(value, "currentColor"));
    if (css_is_one_of(value, "initial")) {
        element_set(element, attribute, property->initial);
    } else if (is_default || (property->initial && css_is_one_of(value, "inherit"))) {
        element_set(element, attribute, NULL);
    } else {
        g_autofree char *computed = svg_value_compute(element, property, value);
        if (!computed && !css_is_one_of(value, "inherit")) {
            return false;
        }
        element_set(element, attribute, value);
    }
    return true;
}

static void declare(xmlNode *element, const char *name, const char *value) {
    g_autofree char *pending = g_strconcat(PENDING_PREFIX, name, NULL);
    bool is_custom = g_str_has_prefix(name, "--");
    if (is_custom || strstr(value, "var(")) {
        element_set(element, is_custom ? name : pending, value);
        return;
    }
    if (!*value || svg_shorthand_expand(element, name, value, declare)) {
        return;
    }
    element_set(element, pending, NULL);
    const svg_property *property = svg_property_find(name);
    if (!property) {
        bool is_neutral = css_is_one_of(value, "none normal auto 0 0px initial inherit unset");
        bool is_lost = !is_neutral && !svg_property_is_inert(name);
        bool is_for_text = strstr(name, "text") || strstr(name, "font");
        note_value(element, name, is_lost ? value : NULL, is_for_text);
        return;
    }
    bool is_set = set_longhand(element, name, property, value);
    note_value(element, name, is_set ? NULL : value, property->flags & IS_FOR_TEXT);
}

static void declare_from_css(xmlNode *element, const css_declaration *declaration) {
    const svg_property *property = svg_property_find(declaration->name);
    unsigned flags = property ? property->flags : 0;
    bool has_geometry = element_is_one_of(element, "rect circle ellipse path image");
    if (flags & IS_ATTRIBUTE_ONLY || (flags & IS_GEOMETRY && !has_geometry)) {
        return;
    }
    if (g_str_equal(declaration->name, "d")) {
        g_autofree char *quoted = css_arguments(declaration->value, "path");
        g_autofree char *data = quoted ? css_unquoted(quoted) : NULL;
        declare(element, "d", data ? data : declaration->value);
    } else {
        declare(element, declaration->name, declaration->value);
    }
}

/* A new list of the names of an element's attributes, which stays whole while they change. */
static GStrv attribute_names(const xmlNode *element) {
    g_autoptr(GStrvBuilder) names = g_strv_builder_new();
    for (const xmlAttr *attribute = element->properties; attribute; attribute = attribute->next) {
        g_strv_builder_add(names, (const char *)attribute->name);
    }
    return g_strv_builder_end(names);
}

/* librsvg leaves out an element that has a bad attribute, where a browser ignores the attribute. */
static void declare_attributes(xmlNode *element) {
    g_auto(GStrv) names = attribute_names(element);
    for (char **name = names; *name; name++) {
        const svg_property *property = find_for_element(element, *name);
        if (property && !(property->flags & IS_CSS_ONLY)) {
            g_autofree char *value = g_strstrip(g_strdup(element_attribute_or(element, *name, "")));
            element_set(element, *name, NULL);
            declare(element, *name, value);
        }
    }
}

static void read_sheets(xmlNode *root, css_sheet *sheet, GPtrArray *warnings) {
    for (xmlNode *element = root; element; element = element_next(element)) {
        const char *type = element_attribute_or(element, "type", "");
        if (element_is(element, "style") && (!*type || css_is_one_of(type, "text/css"))) {
            g_autofree char *text = element_text(element);
            css_sheet_add(sheet, text, element_attribute(element, "media"), warnings);
        }
    }
}

static int64_t count_attributes(const xmlNode *element) {
    int64_t count = 0;
    for (const xmlAttr *attribute = element->properties; attribute; attribute = attribute->next) {
        count++;
    }
    return count;
}

bool svg_style_cascade(xmlDoc *document, GPtrArray *warnings, gasket_error *error) {
    xmlNode *root = xmlDocGetRootElement(document);
    g_autoptr(css_sheet) sheet = css_sheet_new();
    read_sheets(root, sheet, warnings);
    /* Selectors see attributes as they were written, so all are matched before any is changed. */
    int64_t budget = STYLE_WORK_BUDGET;
    g_autoptr(GPtrArray) lists = g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref);
    for (xmlNode *element = root; element && budget >= 0; element = element_next(element)) {
        g_ptr_array_add(lists, css_sheet_match(sheet, element, &budget));
    }
    guint index = 0;
    for (xmlNode *element = root; element && budget >= 0; element = element_next(element)) {
        const GPtrArray *declarations = lists->pdata[index++];
        element_set(element, "style", NULL);
        declare_attributes(element);
        for (guint k = 0; k < declarations->len && budget >= 0; k++) {
            const css_declaration *declaration = declarations->pdata[k];
            declare_from_css(element, declaration);
            budget -= STYLE_WORK_PER_WRITE + count_attributes(element) +
                      (int64_t)strlen(declaration->value);
        }
        if (element_is(element, "style")) {
            element_rename(element, "metadata");
        }
    }
    return fail_if_spent(budget, error);
}

/* Appends `text` with each var() replaced. Returns false if one has neither value nor fallback. */
static bool substitute(const xmlNode *element, const char *text, int depth, int64_t *budget,
                       GString *out) {
    *budget -= STYLE_WORK_PER_WRITE + (int64_t)strlen(text);
    if (depth == CSS_MAX_NESTING || *budget < 0) {
        return false;
    }
    for (const char *call = strstr(text, "var("); call; call = strstr(text, "var(")) {
        g_string_append_len(out, text, call - text);
        const char *start = call + strlen("var(");
        const char *comma = css_find(start, ",)");
        const char *end = css_find(comma, ")");
        g_autofree char *name = css_trimmed(start, comma);
        g_autofree char *fallback = *comma == ',' ? css_trimmed(comma + 1, end) : NULL;
        /* A variable's own variables are those of the element that sets it. */
        const xmlNode *owner = element_with_attribute(element, name);
        const char *value = owner ? element_attribute(owner, name) : "initial";
        gsize length = out->len;
        if (g_str_equal(value, "initial") || !substitute(owner, value, depth + 1, budget, out)) {
            g_string_truncate(out, length);
            if (!fallback || !substitute(element, fallback, depth + 1, budget, out)) {
                return false;
            }
        }
        text = *end ? end + 1 : end;
    }
    g_string_append(out, text);
    return true;
}

static void resolve_variables(xmlNode *element, int64_t *budget) {
    g_auto(GStrv) names = attribute_names(element);
    for (char **pending = names; *pending; pending++) {
        const char *text = element_attribute(element, *pending);
        if (!text || !g_str_has_prefix(*pending, PENDING_PREFIX)) {
            continue;
        }
        const char *name = *pending + strlen(PENDING_PREFIX);
        g_autoptr(GString) value = g_string_new(NULL);
        bool is_resolved = substitute(element, text, 0, budget, value);
        declare(element, name, "unset");
        if (is_resolved) {
            declare(element, name, g_strstrip(value->str));
        }
    }
}

static void compute_attribute(xmlNode *element, const char *attribute) {
    bool is_private = g_str_has_prefix(attribute, PRIVATE(""));
    const char *name = attribute + (is_private ? strlen(PRIVATE("")) : 0);
    const svg_property *property = find_for_element(element, name);
    const char *value = element_attribute(element, attribute);
    if (!value || !property || is_private != !!(property->flags & IS_CSS_ONLY)) {
        return;
    }
    if (css_is_one_of(value, "inherit")) {
        const xmlNode *parent = element_parent(element);
        element_set(element, attribute, parent ? element_attribute(parent, attribute) : NULL);
    } else if (property->kind != VALUE_ANY && property->kind != VALUE_TRANSFORM) {
        g_autofree char *computed = svg_value_compute(element, property, value);
        element_set(element, attribute, computed);
    }
}

bool svg_style_compute(xmlDoc *document, gasket_error *error) {
    int64_t budget = STYLE_WORK_BUDGET;
    xmlNode *root = xmlDocGetRootElement(document);
    if (!element_attribute(root, "font-size")) {
        element_set(root, "font-size", "medium"); /* librsvg's own default is smaller */
    }
    for (xmlNode *element = root; element && budget >= 0; element = element_next(element)) {
        resolve_variables(element, &budget);
        /* Other values are relative to these two. */
        compute_attribute(element, "font-size");
        compute_attribute(element, "color");
        /* Clipping it to sRGB loses what a gradient needs to know of it. */
        element_set(element, PRIVATE("written-color"), element_attribute(element, "stop-color"));
        g_auto(GStrv) names = attribute_names(element);
        for (char **name = names; *name; name++) {
            compute_attribute(element, *name);
        }
    }
    return fail_if_spent(budget, error);
}

void svg_style_finish(xmlDoc *document) {
    xmlNode *root = xmlDocGetRootElement(document);
    for (xmlNode *element = root; element; element = element_next(element)) {
        g_autoptr(GString) style = g_string_new(NULL);
        g_auto(GStrv) attributes = attribute_names(element);
        for (char **attribute = attributes; *attribute; attribute++) {
            bool is_private = g_str_has_prefix(*attribute, PRIVATE(""));
            const char *name = *attribute + (is_private ? strlen(PRIVATE("")) : 0);
            const svg_property *property = svg_property_find(name);
            if (property && property->flags & IS_READ_IN_STYLE &&
                is_private == !!(property->flags & IS_CSS_ONLY)) {
                g_string_append_printf(style, "%s:%s;", name,
                                       element_attribute_or(element, *attribute, ""));
            }
            if (is_private || g_str_has_prefix(name, "--")) {
                element_set(element, *attribute, NULL);
            }
        }
        element_set(element, "style", style->len > 0 ? style->str : NULL);
    }
}
