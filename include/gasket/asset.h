/* An asset is a user's own art, ready to use as a motif: an SVG or a bitmap that has been decoded
 * and given an outline. A spec names one by an id, {"type":"asset","id":"..."}, and the caller
 * decides what ids mean by supplying a gasket_asset_source. */
#ifndef GASKET_ASSET_H
#define GASKET_ASSET_H

#include "gasket/common.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct gasket_asset gasket_asset;

/* Finds the asset that a spec names by id. `open` returns a new asset, which the library frees, or
 * NULL after filling in `error`. If `open` is NULL, every id is unknown. */
typedef struct gasket_asset_source {
    gasket_asset *(*open)(void *context, const char *id, gasket_error *error);
    void *context;
} gasket_asset_source;

/* Makes an asset from a file's bytes. A hostile SVG can take any time to decode, so import
 * untrusted files in a process that can be killed. */
gasket_asset *gasket_asset_import(const void *bytes, size_t size, const gasket_limits *limits,
                                  gasket_error *error);

/* A JSON object with `format`, `width`, `height`, `colors`, `pieces` and `warnings`, which the
 * asset owns. */
const char *gasket_asset_json(const gasket_asset *asset);

/* Saving writes a versioned form, which loads without the work of importing. */
bool gasket_asset_save(const gasket_asset *asset, gasket_sink sink, gasket_error *error);
gasket_asset *gasket_asset_load(const void *bytes, size_t size, gasket_error *error);

void gasket_asset_free(gasket_asset *asset);

#ifdef __cplusplus
}
#endif

#endif
