/* The stored form of a tree of marks. */
#ifndef DRAWING_MARK_PACK_H
#define DRAWING_MARK_PACK_H

#include "drawing/mark.h"

/* Appends the tree to `out`. Tinted marks have no stored form, so it must have none. */
void mark_pack(const mark *self, GString *out);

/* Returns a new reference, or NULL if the unpacker fails. Whatever the bytes were, a tree that
 * comes back can be painted without putting cairo into an error state. */
mark *mark_unpack(unpacker *in);

#endif
