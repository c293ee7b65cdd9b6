/* librsvg cannot be stopped once it has begun, so what is plainly too much is refused beforehand.
 */
#include "drawing/codec.h"
#include "import/file_decoder.h"
#include "import/svg/svg_parse.h"

#include <string.h>

enum { MOST_ELEMENTS = 100000, MOST_NESTING = 120 };

typedef struct census {
    GHashTable *by_id;
    size_t elements; /* with each copy that a <use> makes */
    bool too_deep;
    const xmlNode *open[MOST_NESTING]; /* the elements being counted, outermost first */
} census;

static bool is_open(const census *self, const xmlNode *element, int depth) {
    for (int k = 0; k < depth; k++) {
        if (self->open[k] == element) {
            return true;
        }
    }
    return false;
}

/* A <use> of its own ancestor draws nothing. */
static void count(census *self, xmlNode *element, int depth) {
    self->too_deep = self->too_deep || depth == MOST_NESTING;
    if (self->too_deep || ++self->elements > MOST_ELEMENTS || is_open(self, element, depth)) {
        return;
    }
    self->open[depth] = element;
    const char *link = element_is(element, "use") ? element_attribute(element, "href") : NULL;
    xmlNode *used = link && *link == '#' ? g_hash_table_lookup(self->by_id, link + 1) : NULL;
    if (used) {
        count(self, used, depth + 1);
    }
    for (xmlNode *child = xmlFirstElementChild(element); child && self->elements <= MOST_ELEMENTS;
         child = xmlNextElementSibling(child)) {
        count(self, child, depth + 1);
    }
}

static bool check_extent(xmlDoc *document, gasket_error *error) {
    g_autoptr(GHashTable) by_id = elements_by_id(document);
    census found = {.by_id = by_id};
    count(&found, xmlDocGetRootElement(document), 0);
    if (found.too_deep) {
        return error_set(error, GASKET_TOO_LARGE, "too_complex", NULL,
                         "The SVG nests elements more than %d deep. Ungroup them.", MOST_NESTING);
    }
    return found.elements <= MOST_ELEMENTS ||
           error_set(error, GASKET_TOO_LARGE, "too_complex", NULL,
                     "The SVG has more than %d elements, counting each copy that <use> makes. "
                     "Simplify it, or export it as PNG.",
                     MOST_ELEMENTS);
}

/* Embedded pictures share the limit on pixels. */
static bool check_embedded(const char *url, uint64_t *pixels_left, gasket_error *error) {
    g_autoptr(GBytes) file = data_url_bytes(url);
    size_t size = 0;
    const void *bytes = file ? g_bytes_get_data(file, &size) : NULL;
    vec2 claimed = {0};
    if (codec_format(bytes, size) &&
        !codec_check_size(bytes, size, *pixels_left, &claimed, error)) {
        return false;
    }
    *pixels_left -= (uint64_t)(claimed.x * claimed.y);
    return true;
}

static bool loads_a_link(const xmlNode *element) {
    return element_is(element, "image") || element_is(element, "feImage") ||
           element_is(element, "use") || element_is(element, "include");
}

static void remark_on(const xmlNode *element, json_t *warnings) {
    if (element_is(element, "script")) {
        import_warn(warnings, "The SVG's scripts were left out.");
    } else if (element_is(element, "text")) {
        import_warn(warnings, "The SVG has live text, which was set in the fonts installed here. "
                              "Convert text to paths to keep your own font.");
    } else if (element_is(element, "flowRoot")) {
        import_warn(warnings, "The SVG's flowed text, if any, was left out. Convert it to paths.");
    }
}

/* librsvg would not follow the link either; without it, that does not rest on librsvg alone. */
static void cut_link(xmlNode *element, json_t *warnings) {
    for (xmlAttr *item = element->properties, *next = NULL; item; item = next) {
        next = item->next;
        const char *url = item->children ? (const char *)item->children->content : "";
        bool inside = *url == '#' || g_str_has_prefix(url, "data:");
        if (g_str_equal(item->name, "href") && *url && !inside) {
            xmlRemoveProp(item);
            import_warn(warnings, "The SVG links to other files, which were left out. "
                                  "Embed them instead.");
        }
    }
}

bool svg_source_vet(xmlDoc *document, const gasket_limits *limits, json_t *warnings,
                    gasket_error *error) {
    uint64_t pixels_left = limits->upload_pixels;
    bool sound = check_extent(document, error);
    for (xmlNode *item = xmlDocGetRootElement(document); sound && item; item = element_next(item)) {
        remark_on(item, warnings);
        if (loads_a_link(item)) {
            cut_link(item, warnings);
            sound = check_embedded(element_attribute(item, "href"), &pixels_left, error);
        }
    }
    return sound;
}

static bool has_effect(const xmlNode *element) {
    const char *style = element_attribute(element, "style");
    return element_attribute(element, "filter") || element_attribute(element, "mask") ||
           (style && (strstr(style, "filter:url") || strstr(style, "mask:url")));
}

static double passes_of(const xmlNode *element) {
    if (element_is(element, "feMorphology") || element_is(element, "feConvolveMatrix")) {
        return 100; /* these look at a whole neighbourhood of each pixel */
    }
    bool step = g_str_has_prefix((const char *)element->name, "fe") || element_is(element, "mask");
    return step + 2 * has_effect(element);
}

double svg_source_effect_passes(xmlDoc *document) {
    double passes = 0;
    for (xmlNode *item = xmlDocGetRootElement(document); item; item = element_next(item)) {
        passes += passes_of(item);
    }
    return passes;
}
