/* The rules of a document's style sheets, and which of their declarations apply to an element. */
#ifndef IMPORT_SVG_CSS_CSS_SHEET_H
#define IMPORT_SVG_CSS_CSS_SHEET_H

#include "import/svg/xml_tree.h"

#include <stdint.h>

typedef struct css_declaration {
    char *name; /* in lower case, unless it is a custom property */
    char *value;
    bool is_important;
} css_declaration;

typedef struct css_sheet css_sheet;

css_sheet *css_sheet_new(void);
void css_sheet_free(css_sheet *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(css_sheet, css_sheet_free)

/* Adds the rules of a <style> whose `media` may be NULL. Those that cannot be read are named in
 * `warnings`. */
void css_sheet_add(css_sheet *self, const char *text, const char *media, GPtrArray *warnings);

/* A new list of the declarations for an element, its own `style` included, from the weakest to the
 * strongest. The sheet owns them. Takes its work from `budget`. */
GPtrArray *css_sheet_match(css_sheet *self, xmlNode *element, int64_t *budget);

#endif
