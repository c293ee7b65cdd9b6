/* The named colours of CSS. */
#ifndef COLOR_CSS_NAMES_H
#define COLOR_CSS_NAMES_H

#include <stdint.h>

typedef struct css_name {
    const char *name;
    uint32_t hex;
} css_name;

enum { CSS_NAME_COUNT = 148 };

extern const css_name CSS_NAMES[CSS_NAME_COUNT];

#endif
