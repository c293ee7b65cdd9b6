/* Pixels that never change. A bitmap has two forms, pixels and a PNG or JPEG file, and makes either
 * from the other when first asked, so that loading decodes nothing. Threads may share one. */
#ifndef DRAWING_BITMAP_H
#define DRAWING_BITMAP_H

#include "base/pack.h"
#include "drawing/pixels.h"

enum { BITMAP_MOST_SIDE = 3072 };

typedef struct bitmap bitmap;

/* Takes `source`, which is halved until it fits BITMAP_MOST_SIDE. `placing` is changed to suit. */
bitmap *bitmap_new(pixels *source, transform *placing);

/* The same picture, kept as a JPEG. It must be opaque. */
bitmap *bitmap_new_photograph(bitmap *source);

bitmap *bitmap_ref(bitmap *self);
void bitmap_unref(bitmap *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(bitmap, bitmap_unref)

vec2 bitmap_size(const bitmap *self);
const pixels *bitmap_pixels(bitmap *self);

/* Paints it from (0, 0) to its size, where the caller must have clipped. With `as_mask`, paints the
 * context's source through it. */
void bitmap_paint(bitmap *self, cairo_t *cr, bool as_mask);

void bitmap_append_data_uri(bitmap *self, GString *out);

void bitmap_pack(bitmap *self, GString *out);
bitmap *bitmap_unpack(unpacker *in); /* NULL if the reader fails */

#endif
