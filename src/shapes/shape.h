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

extern const family SHAPES;

/* What any shape also takes as a motif, and as a region. */
extern const field MOTIF_FIELDS[];
extern const field REGION_FIELDS[];

/* Check a spec's motif (which may have `decoration` and `decorate_first`) or region (which also
 * takes the `extra` fields). They are quick: no font, file or asset is opened. Each returns a new
 * reference to the canonical form, or NULL with an error. */
json_t *shape_read_motif(const json_t *value, const char *pointer, gasket_error *error);
json_t *shape_read_region(const json_t *value, const field *extra, const char *pointer,
                          gasket_error *error);

/* Builds a canonical motif, with its decoration only if `decorated`. The outline is the same either
 * way. `gap` is the clear margin, as a share of the motif's size. */
shape *shape_build(const json_t *motif, bool decorated, double gap, const shape_context *context,
                   const char *pointer, gasket_error *error);

/* Builds a list of canonical regions and arranges them, apart, in a tile `tile_width` wide with its
 * corner at the origin. Returns their outlines, or NULL with an error. */
GPtrArray *regions_build(const json_t *regions, double tile_width, double *tile_height,
                         const shape_context *context, gasket_error *error);

/* A new {"box","layers":[{"d","ink","even_odd"}]} that pictures the shape called `name` with its
 * default parameters, for the catalog. NULL if some parameter has no default. */
json_t *shape_icon(const char *name);

void shape_free(shape *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(shape, shape_free)

void shape_pack(const shape *self, GString *out);
shape *shape_unpack(unpacker *in); /* NULL if the reader fails */

#endif
