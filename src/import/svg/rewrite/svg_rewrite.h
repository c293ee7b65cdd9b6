/* Rewriting the features that librsvg lacks or misplaces as ones that it draws rightly. Each
 * function takes a drawn element of a styled document, and leaves it alone unless it has the
 * feature. What cannot be rewritten is noted as a loss. */
#ifndef IMPORT_SVG_REWRITE_SVG_REWRITE_H
#define IMPORT_SVG_REWRITE_SVG_REWRITE_H

#include "import/svg/xml_tree.h"

/* CSS transforms and transform-origin, as one matrix. An element's children must have had their
 * turn, since its box depends on them. The other functions need every element to have had its. */
void rewrite_transform(xmlNode *element);

/* A clip-path such as circle(40%), as a <clipPath>. */
void rewrite_clip_shape(xmlNode *element);

/* A <clipPath> that is itself clipped, or whose children are not simply one path. */
void rewrite_clip_path(xmlNode *element, GHashTable *by_id);

/* Gradients of no size or of newer colours, and templates that are missing. */
void rewrite_gradient(xmlNode *element, GHashTable *by_id);

/* Gradients, patterns and clips that are sized by the bounding box of a turned element. */
void rewrite_box_units(xmlNode *element, GHashTable *by_id);

/* Filters and masks on a turned element. Returns what then has the element's clip: a new group
 * around it, or itself. */
xmlNode *rewrite_turned_effect(xmlNode *element, GHashTable *by_id);

/* Attributes that make no sense. */
void rewrite_malformed(xmlNode *element);

/* An <image> with only one side given. */
void rewrite_image(xmlNode *element);

/* Markers where a subpath ends. `budget` is how many more markers may be placed in the document. */
enum { REWRITE_MAX_MARKERS = 20000 };
void rewrite_markers(xmlNode *element, size_t *budget);

/* non-scaling-stroke and pathLength. */
void rewrite_stroke(xmlNode *element);

/* The root's background-color, as a rectangle. */
void rewrite_background(xmlNode *root);

/* <feDropShadow>, and filter functions. */
void rewrite_filter(xmlNode *element, GHashTable *by_id);

#endif
