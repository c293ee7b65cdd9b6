/* A bitmap is a raster image inside a drawing. It never changes, and threads may share one.
 *
 * It has two forms: pixels, for painting, and a PNG or JPEG file, for storing and for SVG. It
 * starts with one and makes the other when that is first needed, so loading a drawing decodes
 * nothing. */
#ifndef DRAWING_BITMAP_H
#define DRAWING_BITMAP_H

#include "base/pack.h"
#include "drawing/pixels.h"

enum { BITMAP_MAX_SIDE = 3072 }; /* pixels */

typedef struct bitmap bitmap;

/* Takes ownership of `source`, and halves it until it fits BITMAP_MAX_SIDE. `to_drawing` is the
 * caller's transform from pixels to the drawing, and is adjusted for each halving. Like the next
 * function, it returns a reference that the caller releases. */
bitmap *bitmap_new(pixels *source, transform *to_drawing);

/* The same image with a JPEG as its file, and that JPEG's pixels. `source` must be opaque. */
bitmap *bitmap_new_jpeg(bitmap *source);

bitmap *bitmap_ref(bitmap *self);
void bitmap_unref(bitmap *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(bitmap, bitmap_unref)

/* The width and height in pixels. */
vec2 bitmap_size(const bitmap *self);

/* The pixels at full size. The bitmap owns them. */
const pixels *bitmap_pixels(bitmap *self);

/* A new cairo pattern, made to suit the surface and the current transform of `cr`, that shows the
 * bitmap from (0, 0) to its size in user space. The caller must clip to that rectangle, since the
 * edge pixels may extend beyond it, and must destroy the pattern. */
cairo_pattern_t *bitmap_new_pattern(bitmap *self, cairo_t *cr);

/* Appends the file as a base64 data: URL. */
void bitmap_append_data_url(bitmap *self, GString *out);

/* The stored form is the file. bitmap_unpack returns a new reference, or NULL if the unpacker
 * fails. */
void bitmap_pack(bitmap *self, GString *out);
bitmap *bitmap_unpack(unpacker *in);

#endif
