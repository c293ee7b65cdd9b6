/* The named colours of CSS, such as `tomato`. `transparent` is not among them. */
#ifndef BASE_CSS_COLOR_NAMES_H
#define BASE_CSS_COLOR_NAMES_H

#include <stdint.h>

typedef struct css_named_color {
    const char *name; /* in lower case */
    uint32_t hex;     /* 0xRRGGBB */
} css_named_color;

enum { CSS_NAMED_COLOR_COUNT = 148 };

extern const css_named_color CSS_NAMED_COLORS[CSS_NAMED_COLOR_COUNT];

#endif
