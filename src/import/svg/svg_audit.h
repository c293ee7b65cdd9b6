/* Telling the user what is in an SVG's picture that will not be drawn as its author saw it. */
#ifndef IMPORT_SVG_SVG_AUDIT_H
#define IMPORT_SVG_SVG_AUDIT_H

#include "import/svg/xml_tree.h"

/* Adds to `warnings` each feature of the `drawn` elements that is neither drawn rightly nor
 * rewritten. Hidden and unused elements earn none. */
void svg_audit(const GPtrArray *drawn, GPtrArray *warnings);

/* What a picture has that can only be kept as a bitmap, such as "filters and masks", as new text.
 * It is empty if there is none. */
char *svg_audit_bitmap_causes(const GPtrArray *drawn, GHashTable *by_id);

#endif
