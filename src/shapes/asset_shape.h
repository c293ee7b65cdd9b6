/* Uploads and files in a spec: opening the asset that a spec names, and making a shape of it. A
 * `context` says where uploads and files come from, and collects warnings. */
#ifndef SHAPES_ASSET_SHAPE_H
#define SHAPES_ASSET_SHAPE_H

#include "import/asset.h"
#include "shapes/shape.h"

/* The parameters of the `asset` and `file` shapes. */
extern const field ASSET_FIELDS[];
extern const field FILE_FIELDS[];

/* A new table for a context's `open_assets`, so that a spec opens each asset only once. */
GHashTable *asset_cache_new(void);

/* Opens the asset that a canonical object names by its `id` or its `path`. `pointer` is the
 * object's JSON pointer, for errors. The caller frees the asset. Returns NULL with an error. */
gasket_asset *asset_open(const json_t *canonical, const shape_context *context, const char *pointer,
                         gasket_error *error);

/* Builds the shape of a canonical `asset` or `file`, and adds the import's warnings to the
 * context's. The shape is still in its drawing's coordinates, with no gap or decoration. Returns a
 * shape that the caller frees, or NULL with an error. */
shape *asset_build_shape(const json_t *canonical, const shape_context *context, const char *pointer,
                         gasket_error *error);

#endif
