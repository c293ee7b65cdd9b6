/* The properties and attributes that are drawn as Chromium draws them, and the values that they may
 * have. Any other property that an SVG sets is noted as a loss, and ends in a warning. */
#ifndef IMPORT_SVG_SVG_PROPERTIES_H
#define IMPORT_SVG_SVG_PROPERTIES_H

#include "import/svg/xml_tree.h"

typedef enum value_kind {
    VALUE_KEYWORD, /* only the property's keywords */
    VALUE_ANY,     /* checked by whatever reads it */
    VALUE_COLOR,
    VALUE_PAINT,
    VALUE_URL,
    VALUE_FRACTION, /* a number or a percentage */
    VALUE_LENGTH,   /* whose percentage is of the viewport's diagonal */
    VALUE_LENGTH_X,
    VALUE_LENGTH_Y,
    VALUE_LENGTHS,
    VALUE_FONT_SIZE,
    VALUE_TRANSFORM,
    VALUE_FILTER,
} value_kind;

typedef enum property_flag {
    IS_ATTRIBUTE_ONLY = 1,
    IS_CSS_ONLY = 2,      /* kept under PRIVATE(name), since an attribute may have its name */
    IS_READ_IN_STYLE = 4, /* librsvg needs it in `style` */
    IS_GEOMETRY = 8,      /* a property only of shapes and images */
    IS_FOR_TEXT = 16,
    IS_NOT_NEGATIVE = 32,
} property_flag;

typedef struct svg_property {
    const char *names; /* these and `keywords` are lists with spaces between them */
    value_kind kind;
    unsigned flags;
    const char *keywords; /* allowed besides what `kind` allows */
    const char *initial;  /* NULL unless it is inherited */
} svg_property;

/* The row for a property or an attribute, or NULL. */
const svg_property *svg_property_find(const char *name);

/* Whether a CSS property changes nothing in a still SVG picture. */
bool svg_property_is_inert(const char *name);

#endif
