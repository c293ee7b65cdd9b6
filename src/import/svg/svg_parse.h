/* An SVG as people save it, made into one that librsvg reads, and vetted on the way. */
#ifndef IMPORT_SVG_SVG_PARSE_H
#define IMPORT_SVG_SVG_PARSE_H

#include "base/error.h"
#include "base/json.h"

#include <libxml/tree.h>

G_DEFINE_AUTOPTR_CLEANUP_FUNC(xmlDoc, xmlFreeDoc)

/* Reads XML in any encoding, and expands the entities that it defines itself. It opens nothing. */
xmlDoc *svg_source_parse(const void *bytes, size_t size, gasket_error *error);

/* The last step of parsing. */
void svg_source_mend(xmlNode *root);

/* Refuses a document that would grow without bound, and warns of what will be left out. */
bool svg_source_vet(xmlDoc *document, const gasket_limits *limits, json_t *warnings,
                    gasket_error *error);

/* A rough count of the passes over the page that its filters and masks take. */
double svg_source_effect_passes(xmlDoc *document);

/* The root element as UTF-8. */
GBytes *svg_source_text(xmlDoc *document);

static inline bool element_is(const xmlNode *element, const char *name) {
    return g_str_equal(element->name, name);
}

/* The value of an attribute in any namespace, or NULL. The document owns it. */
const char *element_attribute(const xmlNode *element, const char *name);

/* The element after `element` in the order of the text, or NULL. */
xmlNode *element_next(xmlNode *element);

/* A table from each id to its element. */
GHashTable *elements_by_id(xmlDoc *document);

/* The bytes that a base64 data: URL holds, or NULL. */
GBytes *data_url_bytes(const char *url);

#endif
