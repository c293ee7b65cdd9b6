/* CSS selectors, matched against the elements of a picture that nobody points at. */
#ifndef IMPORT_SVG_CSS_CSS_SELECTOR_H
#define IMPORT_SVG_CSS_CSS_SELECTOR_H

#include "import/svg/xml_tree.h"

#include <stdint.h>

typedef struct css_selector css_selector;

/* Parses one selector, not a list. Returns NULL if it is malformed or uses what is not known. */
css_selector *css_selector_parse(const char *text);
void css_selector_free(css_selector *self);

uint64_t css_selector_specificity(const css_selector *self);

/* What any element that matches must have: "#id", ".class" or a name, or else "*". */
const char *css_selector_key(const css_selector *self);

/* Takes its work from `budget`, and matches nothing once that is below zero. */
bool css_selector_matches(const css_selector *self, xmlNode *element, int64_t *budget);

#endif
