/* A colour in sRGB, 8 bits a channel, with alpha that is not premultiplied. */
#ifndef BASE_RGBA_H
#define BASE_RGBA_H

#include <stdint.h>

typedef struct rgba {
    uint8_t r, g, b, a;
} rgba;

/* The initialiser of an opaque colour, from 0xRRGGBB. */
#define RGBA_HEX(hex) \
    { ((hex) >> 16) & 0xff, ((hex) >> 8) & 0xff, (hex)&0xff, 0xff }

#endif
