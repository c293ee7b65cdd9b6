/* Imported art, as the rest of the library sees it. */
#ifndef SHAPES_ASSET_H
#define SHAPES_ASSET_H

#include "shapes/shape.h"

G_DEFINE_AUTOPTR_CLEANUP_FUNC(gasket_asset, gasket_asset_free)

/* The parameters of the `asset` and `file` shapes. */
extern const field ASSET_FIELDS[];
extern const field FILE_FIELDS[];

/* Opens what a canonical object names by its `id` or its `path`. The caller frees it. */
gasket_asset *asset_open(const json_t *canonical, const shape_context *context, const char *pointer,
                         gasket_error *error);

/* The shape of a canonical `asset` or `file`, with no gap or decoration yet. */
shape *asset_build_shape(const json_t *canonical, const shape_context *context, const char *pointer,
                         gasket_error *error);

/* The colour of the whole page at `place`, which runs from 0 to 1 across and down. */
rgba asset_sample(const gasket_asset *self, vec2 place);

#endif
