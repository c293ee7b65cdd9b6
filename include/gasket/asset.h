/* A user's own art: an SVG, PNG or JPEG, decoded and outlined. */
#ifndef GASKET_ASSET_H
#define GASKET_ASSET_H

#include "gasket/common.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct gasket_asset gasket_asset;

/* Finds the asset that a spec names by id. `open` returns one that its caller frees, or NULL with
 * an error. With no `open`, every id is unknown. */
typedef struct gasket_asset_source {
    gasket_asset *(*open)(void *context, const char *id, gasket_error *error);
    void *context;
} gasket_asset_source;

/* Decodes a file's bytes. A hostile SVG can take any time, so run untrusted files in a process that
 * can be killed. */
gasket_asset *gasket_asset_import(const void *bytes, size_t size, const gasket_limits *limits,
                                  gasket_error *error);

/* A JSON object with `format`, `width`, `height`, `colors` and `warnings`. The asset owns it. */
const char *gasket_asset_json(const gasket_asset *asset);

/* A versioned form that loads without the work of importing. */
bool gasket_asset_save(const gasket_asset *asset, gasket_sink sink, gasket_error *error);
gasket_asset *gasket_asset_load(const void *bytes, size_t size, gasket_error *error);

void gasket_asset_free(gasket_asset *asset);

#ifdef __cplusplus
}
#endif

#endif
