/* A motif ready to place and paint. */
#ifndef SHAPES_SHAPE_H
#define SHAPES_SHAPE_H

#include "base/family.h"
#include "gasket/asset.h"
#include "geometry/point_group.h"
#include "shapes/art.h"

/* The origin is the outline's centroid, the farthest point is about 1 from it, and the top points
 * to negative y. */
typedef struct shape {
    outline *outline; /* what the search keeps clear, gap included */
    art art;
    point_group symmetry; /* what outline and art share, whatever their colours */
} shape;

/* What building a shape may need, and where it leaves remarks. */
typedef struct shape_context {
    gasket_asset_source assets;
    const gasket_limits *limits;
    const char *file_root; /* NULL refuses `file` shapes */
    GPtrArray *warnings;   /* of owned sentences */
} shape_context;

void shape_free(shape *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(shape, shape_free)

void shape_pack(const shape *self, GString *out);
shape *shape_unpack(unpacker *in); /* NULL if the reader fails */

#endif
